// A policy as questions about the variables.
import type { Tree } from "winmp";
import type { Palette } from "../../drawing/palette.ts";
import { formatPercent } from "../../format.ts";
import { Scroll } from "../widgets/Scroll.tsx";
import { Picks } from "./Picks.tsx";

export function leafCount(tree: Tree): number {
  return "choices" in tree ? 1 : leafCount(tree.yes) + leafCount(tree.no);
}

/** A row of "otherwise, if" stays on one level. */
function branchesOf(tree: Tree, first = true): [string, string, Tree][] {
  if ("choices" in tree) return [[first ? "always" : "otherwise", "", tree]];
  return [[first ? "if" : "otherwise, if", tree.test, tree.yes], ...branchesOf(tree.no, false)];
}

function Branches({ tree, palette }: { tree: Tree; palette: Palette }) {
  return (
    <ul class="tree">
      {branchesOf(tree).map(([word, test, then]) => (
        <li key={`${word} ${test}`}>
          {word} {test && <b class="code">{test}</b>}{" "}
          {"choices" in then ? (
            <>
              <Picks choices={then.choices} palette={palette} />
              <span class="hint">
                {then.frequency > 0
                  ? `${formatPercent(then.frequency)} of the time`
                  : "on the way in"}
              </span>
            </>
          ) : (
            <Branches tree={then} palette={palette} />
          )}
        </li>
      ))}
    </ul>
  );
}

export function DecisionTree(props: { tree: Tree; palette: Palette }) {
  return (
    <>
      <Scroll>
        <Branches {...props} />
      </Scroll>
      <p class="hint">
        The tree speaks of the states that the strategy reaches and that leave a choice.
      </p>
    </>
  );
}
