import { defineConfig } from "vite";

export default defineConfig({
  root: import.meta.dirname,
  // Relative addresses let the site live in any folder of any host.
  base: "./",
  worker: { format: "es" },
  build: {
    outDir: "../build/site",
    emptyOutDir: true,
    license: { fileName: "licenses.md" },
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    chunkSizeWarningLimit: 1000,
  },
});
