// The bar that is always in sight: Run, Stop and what is going on.
import { stopAll, tasks } from "../../state/activity.ts";
import { abandon, running } from "../../state/solving/search.ts";
import { runNow } from "../../state/work/actions.ts";
import { share } from "../../state/work/share.ts";

function Activity() {
  const task = tasks.value.find(({ shown }) => shown);
  if (!task) return null;
  return (
    <div class="activity row" data-testid="activity">
      <span class="hint">{task.label}…</span>
      {task.fraction === undefined ? (
        <progress key="open" aria-label="Progress" />
      ) : (
        <progress key="known" aria-label="Progress" value={task.fraction} />
      )}
    </div>
  );
}

function StopButton() {
  const busy = running.value || tasks.value.some(({ shown }) => shown);
  return (
    <button
      type="button"
      title="Ends whatever is going on. A search keeps its best strategy."
      disabled={!busy}
      onClick={tasks.value.length > 0 ? stopAll : abandon}
    >
      Stop
    </button>
  );
}

export function Header() {
  return (
    <header>
      <h1>
        <img src="./icon.svg" alt="" width="26" height="26" />
        winmp
      </h1>
      <p>Strategies for an MDP that keep its payoffs good in every window of d steps.</p>
      <Activity />
      <div class="row actions">
        <button
          type="button"
          class="primary"
          title="Searches for a strategy (Ctrl+Enter)"
          onClick={runNow}
        >
          Run
        </button>
        <StopButton />
        <button type="button" title="Copies a link to all that you see" onClick={share}>
          Share
        </button>
        <a
          href="./help/playground.html"
          target="_blank"
          rel="noopener"
          title="The manual, in a new tab"
        >
          Help
        </a>
      </div>
    </header>
  );
}
