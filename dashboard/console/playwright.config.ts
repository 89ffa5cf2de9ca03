import { defineConfig } from "@playwright/test";

// ConsoleTest in system-tests runs these against its studio, and sets the variables.
const {
  OPENLINES_E2E_CONSOLE: baseURL,
  OPENLINES_E2E_BROWSER: executablePath,
  OPENLINES_E2E_MICROPHONE: microphone = "",
} = process.env;
if (!baseURL) throw new Error("These tests need a studio. Run them with ./openlines test, or see docs/console.md.");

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
