import { render } from "preact";
import { catalogue } from "winmp";
import { known } from "./state/input.ts";
import { runNow, step } from "./state/work/actions.ts";
import { refresh, unsaved } from "./state/work/drafts.ts";
import { followPlace } from "./state/work/place.ts";
import { openAddress, openFiles } from "./state/work/sources.ts";
import { App } from "./views/App.tsx";
import "./style/base.css";
import "./style/frame.css";
import "./style/views.css";
import "./style/print.css";

addEventListener("popstate", openAddress);
addEventListener("storage", refresh);
addEventListener("beforeunload", (event) => {
  if (unsaved.value.length > 0) event.preventDefault();
});
addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  if (event.key === "Enter") runNow();
  const key = event.key.toLowerCase();
  // Fields that are no part of the document keep the browser's own Undo.
  const isForeign = (event.target as Element).matches(":is(dialog, .results) :is(input, textarea)");
  if ((key !== "z" && key !== "y") || isForeign) return;
  event.preventDefault();
  step(key === "y" || event.shiftKey ? "redo" : "undo");
});
addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  void openFiles(files);
});

await openAddress();
followPlace();
render(<App />, document.getElementById("app") as HTMLElement);

// If the core cannot be loaded, the model's check says so.
catalogue().then(
  (lists) => {
    known.value = lists;
  },
  () => {},
);
// Browsers allow this on HTTPS and on localhost. Elsewhere the page just needs its network.
navigator.serviceWorker?.register("./offline.js").catch(() => {});
