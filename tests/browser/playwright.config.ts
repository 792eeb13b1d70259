// Runs the built site in the machine's Chromium, from a sub-folder of a plain static server.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const port = Number(process.env.WINMP_TEST_PORT ?? 4917);
const names = ["chromium", "chromium-browser", "google-chrome"];
const folders = (process.env.PATH ?? "").split(delimiter);
const executablePath = names
  .flatMap((name) => folders.map((folder) => join(folder, name)))
  .find(existsSync);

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
    launchOptions: { executablePath },
  },
  webServer: {
    command: `node dist/serve.js ${port} build`,
    cwd: "../..",
    url: `http://localhost:${port}/site/index.html`,
  },
});
