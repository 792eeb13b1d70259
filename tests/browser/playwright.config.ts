// Runs the built site in the machine's Chromium, from a sub-folder of a plain static server.
// firefox.spec.ts starts its own browser.
import { defineConfig } from "@playwright/test";
import { onPath } from "./support/programs.ts";

const port = Number(process.env.WINMP_TEST_PORT ?? 4917);
const executablePath = onPath("chromium", "chromium-browser", "google-chrome");

export default defineConfig({
  outputDir: "../../build/browser-tests",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL: `http://localhost:${port}/site/`,
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    // Only the test of working offline waits for a copy of the whole site.
    serviceWorkers: "block",
    launchOptions: { executablePath },
  },
  webServer: {
    command: `node dist/serve.js ${port} build`,
    cwd: "../..",
    url: `http://localhost:${port}/site/index.html`,
  },
});
