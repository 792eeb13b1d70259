#!/usr/bin/env node
// Serves the playground, or another folder of static files, to this machine only.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

const DEFAULT_PORT = 8080;
const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const [port, folder = fileURLToPath(new URL("../build/site", import.meta.url))] =
  process.argv.slice(2);
if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
  console.error("Usage: winmp-playground [PORT] [FOLDER]");
  process.exit(port === "--help" ? 0 : 2);
}

const server = createServer(async (request, response) => {
  try {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    // Normalising an absolute path drops every ".." that would leave the folder.
    const path = normalize(decodeURIComponent(pathname.replace(/\/$/, "/index.html")));
    const body = await readFile(join(folder, path));
    response.writeHead(200, {
      "Content-Type": TYPES[extname(path)] ?? "text/plain; charset=utf-8",
      "Cache-Control": "no-cache",
    });
    response.end(body);
  } catch {
    response.writeHead(404).end("Not found");
  }
});

server.on("listening", () => {
  const address = `http://localhost:${(server.address() as AddressInfo).port}/`;
  console.log(`The playground is at ${address} (Ctrl-C stops it).`);
});
server.on("error", (error: NodeJS.ErrnoException) => {
  if (port === undefined && error.code === "EADDRINUSE") return server.listen(0, "127.0.0.1");
  console.error(`Cannot serve the playground: ${error.message}. Choose another port.`);
  process.exit(2);
});
server.listen(Number(port ?? DEFAULT_PORT), "127.0.0.1");
