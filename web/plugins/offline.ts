// Writes offline.js, the service worker, with the list of the site's files.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { Plugin } from "vite";

/** The manual's pages on winmp's own making. They would take the first load past a megabyte. */
const ONLINE_ONLY =
  /^help\/(?:(?:architecture|cpp|development|evaluator|performance|reproduction)\.html|.*\.svg)$/;

export function offline(): Plugin {
  return {
    name: "offline",
    writeBundle({ dir = "" }) {
      const paths = readdirSync(dir, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
        .sort();
      const version = createHash("sha256");
      for (const path of paths) version.update(readFileSync(path));
      const files = paths
        .map((path) => relative(dir, path).replaceAll(sep, "/"))
        .filter((file) => !ONLINE_ONLY.test(file));
      const site = { version: version.digest("hex").slice(0, 12), files };
      const worker = readFileSync(new URL("./service-worker.js", import.meta.url), "utf8");
      writeFileSync(join(dir, "offline.js"), `const SITE = ${JSON.stringify(site)};\n${worker}`);
    },
  };
}
