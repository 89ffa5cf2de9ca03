import axe from "axe-core";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

const {
  OPENLINES_E2E_CONSOLE: consoleUrl,
  OPENLINES_E2E_TOKEN: token,
  OPENLINES_E2E_PHONES: phonesUrl,
  OPENLINES_E2E_SHOTS: shots,
} = process.env;

async function request<T>(url: string, init: RequestInit): Promise<T> {
  const response = await fetch(url, init);
  const text = await response.text();
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${text}`);
  return (text ? JSON.parse(text) : undefined) as T;
}

/** The API, as the host. */
export function api<T>(method: string, path: string, body?: object): Promise<T> {
  const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
  return request(`${consoleUrl}${path}`, { method, headers, body: body && JSON.stringify(body) });
}

/** The simulator's phones: see `Phones` in system-tests. Each call returns once what it asks for has happened. */
export function phones<T>(action: string, body: object = {}): Promise<T> {
  return request(`${phonesUrl}/${action}`, { method: "POST", body: JSON.stringify(body) });
}

export interface Caller {
  sid: string;
  from: string;
}

export async function ring(card: object): Promise<Caller> {
  const caller = await phones<Caller>("call");
  await api("PATCH", `/api/calls/${caller.sid}`, card);
  return caller;
}

/** The page is signed in as the host. Any script error, dialog or breach of the content policy fails the test. */
export const test = base.extend({
  page: async ({ page }, run) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(`A script opened a dialog: ${dialog.message()}`));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    await page.goto(`/sign-in?token=${token}`);
    await run(page);
    await phones("reset");
    expect(faults).toEqual([]);
  },
});

export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: true });

/** Presses a key once its control is ready for it. */
export async function press(page: Page, key: string): Promise<void> {
  await expect(page.locator(`[aria-keyshortcuts="${key}"]:enabled:not([aria-busy=true])`)).toBeAttached();
  await page.keyboard.press(key.replace("↑", "ArrowUp").replace("↓", "ArrowDown"));
}

/** Presses a guarded key twice, slowly enough not to count as a bounce. */
export async function confirm(page: Page, key: string): Promise<void> {
  await press(page, key);
  await expect(page.locator(".armed")).toBeVisible();
  await page.waitForTimeout(300);
  await page.keyboard.press(key);
}

export async function expectAccessible(page: Page): Promise<void> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ["violations"] }),
  );
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect
    .soft(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      page.url(),
    )
    .toEqual([]);
}

/** Saves a picture where `OPENLINES_E2E_SHOTS` names a folder. */
export async function shoot(page: Page, name: string): Promise<void> {
  if (shots) await page.screenshot({ path: `${shots}/${name.replaceAll("/", "-")}.png` });
}
