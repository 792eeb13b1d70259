// Workers and files in a browser. Bundlers look for exactly these `new URL` forms.

import type { Platform } from "../workers/protocol.js";

export const platform: Platform = {
  cores: () => navigator.hardwareConcurrency || 2,

  async readCore() {
    const response = await fetch(new URL("../core.wasm", import.meta.url));
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    return response.arrayBuffer();
  },

  spawn(events) {
    const worker = new Worker(new URL("./browser-worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => {
      if (typeof data !== "string") return events.message(data);
      void navigator.locks.request(data, () => events.death("the browser ended it"));
    };
    worker.onmessageerror = () => events.death("its message could not be read");
    worker.onerror = (event) => {
      event.preventDefault();
      events.death(event.message || "it could not be loaded");
    };
    return {
      post: (request) => worker.postMessage(request),
      keepAlive() {},
      terminate: () => worker.terminate(),
    };
  },
};
