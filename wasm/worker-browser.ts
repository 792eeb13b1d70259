// A worker's entry point in a browser.

import { answer } from "./worker.js";

self.onmessage = (event) => answer(event.data, (response) => self.postMessage(response));
