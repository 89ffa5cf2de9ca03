import { expect, test, type Page } from "@playwright/test";
import { levelAt, tapHeadphones } from "./ears";
import { api, button, expectAccessible, phones, shoot } from "./studio";

declare global {
  interface Window {
    socket?: WebSocket;
  }
}

const { OPENLINES_E2E_CONSOLE: consoleUrl = "" } = process.env;
const gateway = consoleUrl.replace(/\d+(?=\/?$)/, (port) => String(Number(port) + 1));

/** The pitch of the fake microphone. */
const MICROPHONE_HZ = 530;

test.use({ baseURL: gateway, viewport: { width: 375, height: 667 } });
test.afterEach(() => phones("reset"));

async function open(page: Page, name: string): Promise<void> {
  const { token } = await api<{ token: string }>("POST", "/api/call-in/invitations", { name, hours: 1 });
  await tapHeadphones(page);
  await page.addInitScript(() => {
    window.WebSocket = class extends WebSocket {
      constructor(url: string | URL) {
        super(url);
        window.socket = this;
      }
    };
  });
  await page.goto(`/call-in?invitation=${token}`);
  await page.getByLabel("Your name").fill(name);
}

async function look(page: Page, name: string): Promise<void> {
  await shoot(page, `call-in-${name}`);
  expect(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight)).toBe(true);
}

const standing = (page: Page, name: string | RegExp) => expect(page.getByRole("heading", { name })).toBeVisible();

test("call-in: two listeners wait, reconnect, go on air and hear each other", async ({ page, context }) => {
  const faults: Error[] = [];
  context.on("weberror", (fault) => faults.push(fault.error()));
  await open(page, "Zoë");
  await button(page, "Check microphone").click();
  await expect(page.getByText("We can hear you")).toBeVisible();
  await look(page, "setup");
  await expectAccessible(page);
  await button(page, "Call the studio").click();
  await standing(page, "You are next");

  const second = await context.newPage();
  await open(second, "Sam");
  await button(second, "Call the studio").click();
  await expect(second.getByText("#2")).toBeVisible();
  await expect(second.locator("#caption")).toContainText("recorded");
  await look(second, "waiting");
  await button(second, "Keypad").click();
  await look(second, "keypad");
  const { queue } = await api<{ queue: { call_sid: string }[] }>("GET", "/api/queue");

  await second.reload();
  await button(second, "Go back to your call").click();
  await expect(second.getByText("#2")).toBeVisible();
  await button(second, "Mute").click();
  const dropped = await page.evaluateHandle(() => (window.socket?.close(), window.socket));
  await page.waitForFunction((old) => window.socket !== old, dropped);
  await standing(page, "You are next");

  expect(queue).toHaveLength(2);
  for (const { call_sid } of queue) await api("POST", `/api/queue/take/${call_sid}`);
  await standing(page, "You are on the air");
  await standing(second, "You are on the air");
  await look(page, "on-air");
  const [speaker, listener] = [() => levelAt(page, MICROPHONE_HZ), () => levelAt(second, MICROPHONE_HZ)];
  await expect.poll(async () => (await speaker()) < -110 && (await listener()) > -80, { timeout: 30_000 }).toBe(true);

  await api("POST", `/api/mixer/legs/${queue[0]?.call_sid}/mute`);
  await standing(page, "The studio has muted you");
  await look(page, "muted");
  await button(page, "Hang up").click();
  await standing(page, /You have hung up/);
  await api("POST", `/api/calls/${queue[1]?.call_sid}/block`);
  await standing(second, /The call has ended/);
  await look(second, "ended");
  await open(second, "Not Sam");
  await button(second, "Call the studio").click();
  await standing(second, /can't take your call/);
  const { numbers } = await api<{ numbers: { id: string; phone?: string }[] }>("GET", "/api/blocklist");
  await api("DELETE", `/api/blocklist/${numbers.find(({ phone }) => phone === "browser")?.id}`);
  expect(faults).toEqual([]);
});

test("call-in: a blocked microphone is explained", async ({ page }) => {
  await page.addInitScript(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException("", "NotAllowedError"));
  });
  await open(page, "Sam");
  await button(page, "Call the studio").click();
  await expect(page.getByRole("alert")).toContainText("The microphone is blocked");
  await look(page, "blocked");
});
