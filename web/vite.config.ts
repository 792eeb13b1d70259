import { defineConfig } from "vite";
import { help } from "./plugins/help.ts";
import { offline } from "./plugins/offline.ts";

export default defineConfig({
  root: import.meta.dirname,
  // Relative addresses let the site live in any folder of any host.
  base: "./",
  worker: { format: "es" },
  plugins: [help(), offline()],
  build: {
    outDir: "../build/site",
    emptyOutDir: true,
    license: { fileName: "licenses.md" },
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    chunkSizeWarningLimit: 1000,
  },
});
