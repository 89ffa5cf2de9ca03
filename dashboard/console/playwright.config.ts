import { defineConfig } from "@playwright/test";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

// ConsoleTest in system-tests runs these against its studio, and sets the variables.
const { OPENLINES_E2E_CONSOLE: baseURL, OPENLINES_E2E_MICROPHONE: microphone = "", PATH = "" } = process.env;
if (!baseURL) throw new Error("These tests need a studio. Run them with ./openlines test, or see docs/console.md.");

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)))
  .find((file) => existsSync(file));

export default defineConfig({
  testDir: "e2e",
  workers: 1,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    baseURL,
    viewport: { width: 1366, height: 768 },
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath,
      args: [
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        `--use-file-for-fake-audio-capture=${microphone}`,
        "--disable-gpu",
      ],
    },
  },
});
