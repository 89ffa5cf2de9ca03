import { expect } from "@playwright/test";
import { api, button, expectAccessible, phones, region, ring, shoot, test } from "./studio";

const MARKUP = "<img src=x onerror=alert(1)>";
const FORMULA = "=1+1";

const PAGES = [
  ...["shows", "voicemail", "status", "first-run"],
  ...["callers", "blocked", "privacy", "audit-log"].map((part) => `people/${part}`),
  ...["agents", "calls", "outbound", "inbox"].map((part) => `agents/${part}`),
  ...[
    "lines",
    "ways-in",
    "audio",
    "sounds",
    "delay-and-stream",
    "personas",
    "providers",
    "voices-and-words",
    "costs",
    "access",
  ].map((part) => `settings/${part}`),
];

test("hostile names stay text on air, in the log and in exports", async ({ page }) => {
  const { show } = await api<{ show: { id: string } }>("POST", "/api/session/reset", { name: MARKUP });
  const callers = [await ring({ name: MARKUP, topic: MARKUP, place: MARKUP }), await ring({ name: FORMULA })];
  await expect(region(page, "Lines")).toContainText(MARKUP);
  for (const caller of callers) await api("POST", `/api/queue/take/${caller.sid}`);
  await phones("say", { ...callers[0], text: "There are many beautiful flowers in my garden." });
  await expect(region(page, "Transcript")).toContainText(MARKUP);
  await expect(page.locator("img")).toHaveCount(0);
  await phones("reset");

  for (const route of [`shows/${show.id}`, "shows", "people"]) {
    await page.goto(`/#/${route}`);
    await expect(page.getByRole("main").getByRole("cell", { name: MARKUP }).first()).toBeVisible();
    await expect(page.locator("img")).toHaveCount(0);
  }

  const exported = async (file: string) => {
    const url = `/api/shows/${show.id}/export/${file}`;
    await expect.poll(async () => (await page.request.get(url)).status()).toBe(200);
    return (await page.request.get(url)).text();
  };
  // The caller may have hung up in mid-turn, whose words are stored a moment later.
  await expect.poll(() => exported("transcript.vtt")).toContain("&lt;img");
  expect(await exported("transcript.srt")).not.toContain("<img");
  expect(await exported("notes.md")).not.toMatch(/(?<!\\)<img/);
  expect(await exported("calls.csv")).toContain(`'${FORMULA}`);
  await api("POST", "/api/session/reset");
});

test("every page loads whole and is accessible", async ({ page }) => {
  for (const route of PAGES) {
    await page.goto(`/#/${route}`);
    await expect(page.getByRole("main").getByRole("heading").first()).toBeVisible();
    await expect(page.getByText("Loading…")).toHaveCount(0);
    expect.soft(await page.getByRole("main").getByRole("alert").allTextContents(), route).toEqual([]);
    await shoot(page, route);
    await expectAccessible(page);
  }
});

test("forms save, and a refusal names its field and keeps what was typed", async ({ page }) => {
  await page.goto("/#/agents");
  await button(page, "New agent").click();
  const name = `Desk ${Date.now()}`;
  await page.getByLabel("Name", { exact: true }).fill(name);
  await page.getByLabel("Prompt", { exact: true }).fill("Take messages.");
  await page.getByLabel("Seconds of silence").fill("1");
  await button(page, "Save").click();
  await expect(page.getByLabel("Seconds of silence")).toHaveAccessibleDescription(/from 3 to 300/);
  await shoot(page, "agent-form");
  await page.getByLabel("Seconds of silence").fill("12");
  await button(page, "Save").click();
  await expect(page.getByRole("row", { name })).toBeVisible();
  const { agents } = await api<{ agents: { id: string; name: string }[] }>("GET", "/api/agents");
  const agent = agents.find((each) => each.name === name);
  expect(agent).toMatchObject({ system_prompt: "Take messages.", idle_seconds: 12 });
  await api("DELETE", `/api/agents/${agent?.id}`);

  await page.goto("/#/settings/sounds");
  await region(page, "Music")
    .locator("input[type=file]")
    .setInputFiles({ name: "not a song.mp3", mimeType: "audio/mpeg", buffer: Buffer.alloc(2 << 20, "words") });
  await expect(page.getByRole("status", { name: "Notices" })).toContainText("not a song.mp3");

  await page.goto("/#/settings/voices-and-words");
  const csv = Buffer.from("\ufeffword;spoken\r\nSiobhán;shiv-awn\r\nDuluth;\r\n", "utf16le");
  await page.locator("input[type=file]").setInputFiles({ name: "words.csv", mimeType: "text/csv", buffer: csv });
  await expect(page.getByRole("dialog", { name: "1 row imported" }).getByRole("cell").first()).toHaveText("3");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("row", { name: "Siobhán shiv-awn" })).toBeVisible();
  await api("DELETE", `/api/pronunciations?word=${encodeURIComponent("Siobhán")}`);

  await page.goto("/#/first-run");
  await button(page, "Test: say a few words").click();
  await expect(region(page, "1. Microphone")).toContainText("Heard you");
  await button(page, "Test the model").click();
  await expect(region(page, "5. A language model")).toContainText("answered in");
  await button(page, "Test the carriers").click();
  await expect(region(page, "6. A carrier")).toContainText("Reached Twilio");
});
