import { expect, type Page } from "@playwright/test";
import { api, button, expectAccessible, phones, press, region, ring, shoot, test } from "./studio";

/** What the fake microphone plays. */
const HOST_HZ = 530;

async function audioOn(page: Page): Promise<void> {
  // Echo cancellation would take a steady tone for noise.
  await page.evaluate(() => localStorage.setItem("devices", '{"microphone":"","headphones":"","speakers":false}'));
  await page.reload();
  await button(page, "Audio off").click();
  await expect(region(page, "On air")).toContainText("Host");
}

const stateOf = async (sid: string) => (await api<{ state: string }>("GET", `/api/calls/${sid}`)).state;

test("trust: talkback stays private until the host ends it or unmutes", async ({ page }) => {
  await audioOn(page);
  const aired = await ring({ name: "Ines" });
  await api("POST", `/api/queue/take/${aired.sid}`);
  await api("POST", `/api/calls/${aired.sid}/lock`);
  const [first, second, third] = [
    await ring({ name: "Hugo" }),
    await ring({ name: "Bea" }),
    await ring({ name: "Cy" }),
  ];
  const banner = page.locator(".microphone");

  await expect(button(page, "Take Hugo")).toBeVisible();
  await press(page, "B");
  await expect(banner).toContainText("only Hugo hears you");
  await press(page, "S");
  await expect(button(page, "Screened")).toHaveAttribute("aria-pressed", "true");
  expect(await stateOf(first.sid)).toBe("talkback");

  await phones("hang-up", first);
  await expect(banner).toContainText("your microphone is muted");
  await phones("hears-no", { ...aired, hz: HOST_HZ });
  await shoot(page, "talkback-muted");
  await expectAccessible(page);
  await page.reload();
  await expect(banner).toContainText("your microphone is muted");
  await press(page, "M");
  await expect(banner).toHaveCount(0);
  await phones("hears", { ...aired, hz: HOST_HZ });

  await region(page, "Lines").getByRole("button", { name: /Cy/ }).click();
  await press(page, "B");
  await expect(banner).toContainText("only Cy hears you");
  await press(page, "N");
  await phones("hears", { ...second, hz: HOST_HZ });
  expect(await stateOf(third.sid)).toBe("holding");
  await expect(banner).toHaveCount(0);
});

test("trust: a card outlives its caller, Dump works in it, and a caller can be erased", async ({ page }) => {
  const { show } = await api<{ show: { id: string } }>("POST", "/api/session/reset");
  const leaving = await ring({ name: "Hugo" });
  const waiting = await ring({ name: "Bea" });
  await api("POST", "/api/delay", { seconds: 4 });
  await expect(page.locator(".dump.ready")).toBeVisible();
  await press(page, "E");
  await page.getByLabel("Notes").fill("Wants ");
  await phones("hang-up", leaving);
  await expect(region(page, "Lines")).not.toContainText("Hugo");
  await page.keyboard.type("to talk next time");
  await page.keyboard.press("F8");
  await expect(page.locator(".toasts")).toContainText("Dumped");
  await api("POST", "/api/delay", { seconds: 0 });
  await expect(page.getByLabel("Notes")).toHaveValue("Wants to talk next time");
  await button(page, "Save").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect(await stateOf(waiting.sid)).toBe("holding");
  expect(await api("GET", `/api/shows/${show.id}/calls`)).toMatchObject({
    calls: [{ name: "Hugo", notes: "Wants to talk next time" }],
  });

  await page.goto("/#/people");
  await button(page, "Add").click();
  await page.getByLabel("Number", { exact: true }).fill(leaving.from);
  await page.getByLabel("Name", { exact: true }).fill("Hugh");
  await button(page, "Save").click();
  await expect(page.getByRole("dialog").getByRole("row", { name: "Name Hugo Hugh" })).toBeVisible();
  await shoot(page, "known-number");
  await button(page, "Use the new names and places").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await page.goto(`/#/shows/${show.id}`);
  await button(page.getByRole("row", { name: "Hugh" }), "Erase").click();
  await page.getByLabel("This call alone").check();
  await expect(button(page, "Erase the call for good")).toBeEnabled();
  await shoot(page, "erase");
  await expectAccessible(page);
  await button(page, "Erase the call for good").click();
  await expect(page.getByRole("dialog")).toContainText("Erase the person to remove those", { timeout: 30_000 });
  await shoot(page, "erased");
});

test("trust: signing out in one tab ends the other tab's microphone and the cookie", async ({ page, context }) => {
  await audioOn(page);
  const cookie = (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  const other = await context.newPage();
  await other.goto("/");
  await button(other, "Sign out").click();
  await other.waitForTimeout(300);
  await button(other, "Sign out?").click();

  await expect(page.getByRole("heading", { name: "Sign in to Open Lines" })).toBeVisible();
  await expect
    .poll(async () => (await api<{ legs: { leg: string }[] }>("GET", "/api/mixer")).legs.map(({ leg }) => leg))
    .not.toContain("host");
  expect((await fetch(new URL("/api/users/me", page.url()), { headers: { cookie } })).status).toBe(401);
});
