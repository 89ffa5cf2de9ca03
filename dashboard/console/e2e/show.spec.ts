import { expect } from "@playwright/test";
import { levelAt, tapHeadphones } from "./ears";
import { api, button, confirm, expectAccessible, phones, press, region, ring, shoot, test } from "./studio";

/** What the fake microphone plays. */
const HOST_HZ = 530;
const CALLER_HZ = 1230;
const AUDIBLE_DB = -60;

test("host and caller hear each other and not themselves, also after a reload and a lost connection", async ({
  page,
}) => {
  // Echo cancellation would take a steady tone for noise.
  await page.evaluate(() => localStorage.setItem("devices", '{"microphone":"","headphones":"","speakers":false}'));
  await tapHeadphones(page);
  await page.reload();
  const { sid } = await ring({ name: "Dana" });
  await button(page, "Audio off").click();
  await button(page, "Take Dana").click();
  await phones("hum", { sid, hz: CALLER_HZ });

  const loseConnection = async () => {
    await phones("kill", { text: "dashboard" });
    await expect(page.getByRole("status", { name: "On-air lamp" })).toHaveText("NO LINK");
    await phones("await-return", { text: "dashboard" });
    await expect(page.getByRole("status", { name: "On-air lamp" })).toHaveText("ON AIR");
  };
  for (const mishap of [undefined, () => page.reload(), loseConnection]) {
    await mishap?.();
    await expect(button(page, "Audio on")).toBeVisible();
    await expect(region(page, "On air")).toContainText("Dana");
    await expect.poll(() => levelAt(page, CALLER_HZ)).toBeGreaterThan(AUDIBLE_DB);
    await phones("hears", { sid, hz: HOST_HZ });
    await expect.poll(() => levelAt(page, HOST_HZ)).toBeLessThan(AUDIBLE_DB - 20);
  }

  await press(page, "M");
  await phones("hears-no", { sid, hz: HOST_HZ });
  await press(page, "M");
  await phones("hears", { sid, hz: HOST_HZ });
});

test("a whole show by keyboard, on which two consoles agree", async ({ page, context }) => {
  await api("POST", "/api/session/reset", { name: "Night Lines" });
  const lines = region(page, "Lines");
  const air = region(page, "On air");
  await expect(lines).toContainText("Nobody is waiting");
  await shoot(page, "live-empty");

  const marta = await ring({ name: "Marta", place: "Duluth", topic: "Says the lake forecast is always wrong" });
  const owen = await ring({ name: "Owen", place: "Tulsa", topic: "Grew a prize pumpkin by accident" });
  const priya = await ring({ name: "Priya", place: "Fresno", topic: "Night nurse, wants a song for her ward" });
  const last = await ring({});
  await expect(lines).toContainText("4 waiting");

  await test.step("screen and order the queue", async () => {
    await press(page, "S");
    await press(page, "↓");
    await press(page, "↓");
    await press(page, "P");
    await expect(lines.getByRole("button", { name: /NEXT/ })).toContainText("Priya");
    for (let step = 0; step < 3; step++) await press(page, "↓");
    await press(page, "E");
    for (const text of ["Walt", "Reno"]) {
      await page.keyboard.type(text);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.type("A neighbour's rooster\n");
    await expect(lines).toContainText("A neighbour's rooster");
    await press(page, "Shift+↑");
    await expect
      .poll(async () => (await api<{ queue: { call_sid: string }[] }>("GET", "/api/queue")).queue.at(-1)?.call_sid)
      .not.toBe(last.sid);
  });

  await test.step("take callers", async () => {
    await press(page, "Shift+L");
    await press(page, "N");
    await expect(air).toContainText("Priya");
    await expect(page.getByRole("status", { name: "On-air lamp" })).toHaveText("ON AIR");
    await expect(lines.getByRole("button", { name: /NEXT/ })).toContainText("Marta");
    await confirm(page, "N");
    await phones("ended", priya);
    await expect(air).toContainText("Marta");
    await phones("say", { ...marta, text: "I would like to talk about the weather today." });
    await expect(region(page, "Transcript")).toContainText(/Marta.*weather/i);
  });

  await test.step("bring in a persona", async () => {
    await phones("model-says", { text: "I stopped trusting forecasts the day it snowed on my wedding." });
    await press(page, "Shift+1");
    await press(page, "/");
    await page.keyboard.type("Do you trust the forecast?\n");
    await page.keyboard.press("Escape");
    await expect(region(page, "Transcript")).toContainText("snowed on my wedding");
  });

  await test.step("it all fits, and a second console shows the same", async () => {
    await press(page, "I");
    await page.keyboard.type("Owen is good. Take him next.\n");
    await page.keyboard.press("Escape");
    await press(page, "U");
    await expect(region(page, "Music and effects")).toContainText("♪");
    await phones("hum", { ...marta, hz: CALLER_HZ });
    const second = await context.newPage();
    await second.goto("/");
    for (const shown of ["Marta", "Owen is good", "snowed on my wedding", "2 waiting"])
      await expect(second.getByRole("main")).toContainText(shown);
    await second.close();
    await shoot(page, "live-busy");
    expect(
      await page
        .getByRole("main")
        .evaluate((main) => main.scrollHeight - main.clientHeight + main.scrollWidth - main.clientWidth),
    ).toBe(0);
    await expectAccessible(page);
    await press(page, "U");
  });

  await test.step("dump, hang up and end the show", async () => {
    await expect(page.locator(".dump.ready")).toBeVisible();
    await press(page, "?");
    await expect(page.getByRole("dialog")).toContainText("Next caller");
    await shoot(page, "keys");
    await press(page, "Shift+D");
    await expect(page.locator(".toasts")).toContainText("Dumped");
    await page.keyboard.press("Escape");
    await press(page, "Shift+L");
    await confirm(page, "Shift+X");
    await expect(air.locator(".with-ai")).toHaveCount(0);
    await confirm(page, "Z");
    await phones("ended", marta);
    await phones("hang-up", owen);
    await expect(lines).not.toContainText("Owen");
    await confirm(page, "X");
    await phones("ended", last);
    await confirm(page, "Shift+E");
    await expect(region(page, "Transcript")).not.toContainText("weather");
  });

  await test.step("find, correct and export it afterwards", async () => {
    await page.goto("/#/shows");
    await page.getByLabel("Words or a name").fill("weather");
    await page.keyboard.press("Enter");
    await region(page, "Search every show").getByRole("link").first().click();
    const turn = page.locator(".script .turn", { hasText: /weather/i });
    await expect(turn).toHaveAttribute("aria-current", "true");
    await button(turn, "Correct").click();
    await page.getByLabel("Words", { exact: true }).fill("The weather in Duluth.");
    await button(page, "Save").click();
    await expect(turn).toContainText("in Duluth");
    await turn.getByTitle("Play from here").click();
    await expect
      .poll(() => page.locator("audio").evaluate((audio: HTMLAudioElement) => audio.played.length))
      .toBeGreaterThan(0);
    await shoot(page, "show");
    await expectAccessible(page);
    const download = page.waitForEvent("download");
    await button(page, "WebVTT").click();
    expect(String(Buffer.concat(await (await (await download).createReadStream()).toArray()))).toContain("in Duluth");
  });
});

test.afterAll(async () => {
  await api("POST", "/api/delay", { seconds: 0 });
  await api("POST", "/api/media/music/stop");
  await api("POST", "/api/mixer/legs/host/unmute").catch(() => "The host has left the mixer.");
});
