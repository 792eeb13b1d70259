// A worker's entry point in a browser.

import { answer } from "../workers/worker.js";

self.onmessage = (event) => answer(event.data, (response) => self.postMessage(response));

// The browser frees this lock when the worker ends, which tells the page of a silent death.
const lock = `winmp-worker-${Math.random()}`;
void navigator.locks
  ?.request(lock, () => {
    self.postMessage(lock);
    return new Promise(() => {});
  })
  .catch(() => {});
