import { type Browser, expect, type Page } from "@playwright/test";
import { api, button, expectAccessible, press, region, ring, shoot, test } from "./studio";

const unique = (name: string) => `${name} ${Date.now() % 100_000}`;

async function invite(host: Page, browser: Browser, name: string, role: string): Promise<Page> {
  await host.goto("/#/settings/access");
  await button(host, "Invite").click();
  await host.getByLabel("Name").fill(name);
  await host.getByLabel("Role").selectOption(role);
  await button(host, "Create").click();
  const link = await host.getByRole("textbox", { name: "Invitation link" }).inputValue();
  await host.keyboard.press("Escape");
  const guest = await browser.newPage();
  await guest.goto(link);
  return guest;
}

async function revoke(host: Page, name: string, guest: Page): Promise<void> {
  await button(host.getByRole("row", { name }), "Revoke").click();
  await host.waitForTimeout(300);
  await button(host, "Revoke?").click();
  await expect(guest.getByRole("heading", { name: "Sign in to Open Lines" })).toBeVisible();
}

const statusOf = (page: Page, method: string, url: string) =>
  page.evaluate(async (request) => (await fetch(request.url, request)).status, { method, url });

test("a producer screens and chats, a viewer only watches, and both can be put out", async ({ page, browser }) => {
  const aired = await ring({ name: "Ines" });
  const waiting = await ring({ name: "Hugo", notes: "Asked not to be named" });
  await api("POST", `/api/queue/take/${aired.sid}`);

  const producerName = unique("Producer");
  const producer = await invite(page, browser, producerName, "producer");
  await expect(region(producer, "Lines")).toContainText(waiting.from);
  await press(producer, "B");
  await expect(producer.getByRole("status", { name: "Notices" })).toContainText("Hugo is back on hold");
  await button(producer, "Audio off").click();
  await expect(button(producer, "Audio on")).toBeVisible();
  await press(producer, "B");
  await expect(region(producer, "Lines").locator(".card")).toContainText("Talkback");
  await press(producer, "B");
  await press(producer, "P");
  await expect(region(producer, "Lines").locator(".card")).toContainText("priority");
  await press(producer, "I");
  await producer.keyboard.type("Hugo is ready\n");
  await expect(region(producer, "Studio chat")).toContainText(`${producerName} Hugo is ready`);
  await region(producer, "On air").getByRole("button", { name: /Ines/ }).click();
  await expect(button(producer, "Hang up")).toBeDisabled();
  await expect(button(producer, /^(Take|Next|Drop and next|DUMP)/)).toHaveCount(0);
  expect(await statusOf(producer, "POST", `/api/queue/take/${waiting.sid}`)).toBe(403);
  expect(await statusOf(producer, "POST", `/api/queue/drop/${aired.sid}`)).toBe(403);
  await shoot(producer, "producer");
  await region(producer, "Lines").getByRole("button", { name: /Hugo/ }).click();
  await press(producer, "B");
  await expect(region(producer, "Lines").locator(".card")).toContainText("Talkback");
  await revoke(page, producerName, producer);
  await expect.poll(() => api("GET", `/api/calls/${waiting.sid}`)).toMatchObject({ state: "holding" });
  await expectAccessible(producer);
  await shoot(producer, "sign-in");
  await producer.close();

  const viewerName = unique("Viewer");
  const viewer = await invite(page, browser, viewerName, "viewer");
  await expect(region(viewer, "On air")).toContainText("Ines");
  await expect(region(viewer, "Lines")).toContainText("Hugo");
  for (const secret of [waiting.from, "Asked not to be named", "Hugo is ready"])
    await expect(viewer.locator("body")).not.toContainText(secret);
  await expect(button(viewer, "Hang up")).toHaveCount(0);
  expect(await statusOf(viewer, "POST", `/api/queue/drop/${waiting.sid}`)).toBe(403);
  await shoot(viewer, "viewer");
  await revoke(page, viewerName, viewer);
  await viewer.close();

  await page.goto("/#/live");
  await expect(region(page, "Lines")).toContainText(waiting.from);
  await press(page, "Shift+N");
  await expect(region(page, "Lines")).toContainText(`•••• ${waiting.from.slice(-2)}`);
  await expect(page.locator("body")).not.toContainText(aired.from.slice(-7));
});
