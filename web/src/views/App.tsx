// The page: the question on the left, the answer on the right.
import { checked } from "../state/input.ts";
import { outcome } from "../state/solving/search.ts";
import { ModelGraph } from "./figures/ModelGraph.tsx";
import { Header } from "./frame/Header.tsx";
import { Headline } from "./frame/Headline.tsx";
import { Notices } from "./frame/Notices.tsx";
import { paneSizes, Splitter } from "./frame/Splitter.tsx";
import { Tabs } from "./frame/Tabs.tsx";
import { Controls } from "./question/Controls.tsx";
import { ModelText } from "./question/ModelText.tsx";
import { Sources } from "./question/Sources.tsx";

export function App() {
  const model = checked.value?.model;
  return (
    <>
      <Header />
      <Notices />
      <main style={paneSizes.value}>
        <div class="left">
          <section class="question stack">
            <Sources />
            <Controls />
          </section>
          <Splitter pane="top" label="Height of the controls" />
          <ModelText />
        </div>
        <Splitter pane="left" label="Width of the input" />
        <section class="results stack">
          <Headline />
          {outcome.value ? (
            <Tabs outcome={outcome.value} />
          ) : (
            model && (
              <div class="card">
                <ModelGraph model={model} />
              </div>
            )
          )}
        </section>
      </main>
    </>
  );
}
