// A controller as one JavaScript module.
#include "formats/export/code/tables.hpp"
#include "formats/export/export.hpp"
#include "formats/json/document.hpp"

namespace winmp {
namespace {

constexpr std::string_view kScriptHead =
    R"js(// A controller from winmp, as a module without dependencies.
//
//   const controller = new Controller({ seed: 1 });
//   let [vertex, pay] = [controller.start, null];
//   for (;;) {
//     const choice = controller.act(vertex, pay);
//     [vertex, pay] = mySystem.step(choice);
//   }

)js";

constexpr std::string_view kScriptCommon = R"js(
export { PAYOFFS, VARIABLES };

const BY_ID = new Map(VERTICES.map((id, v) => [id, v]));
const BY_VALUES = new Map();
for (let v = 0; VARIABLES.length > 0 && v < VERTICES.length; ++v) {
  if (DRAWS_START && v === START) continue;
  BY_VALUES.set(VALUES.slice(v * VARIABLES.length, (v + 1) * VARIABLES.length).join(), v);
}

function find(vertex) {
  if (typeof vertex !== "object" || vertex === null) return BY_ID.get(String(vertex));
  return BY_VALUES.get(VARIABLES.map((name) => Number(vertex[name])).join());
}

function distance(pay, row) {
  let sum = pay.length === PAYOFFS.length ? 0 : Infinity;
  for (let i = 0; i < PAYOFFS.length; ++i) {
    const own = PAYS[row * PAYOFFS.length + i];
    sum += Math.abs(pay[i] - own) / (Math.abs(pay[i]) + Math.abs(own) + PAY_TOLERANCE[1]);
  }
  return sum;
}

export class Controller {
  start = VERTICES[START];
  #random;
  #vertex;
  #choice;

  /** Takes a seed, or { seed }. */
  constructor(options = {}) {
    this.#random = (typeof options === "number" ? options : (options.seed ?? 1)) >>> 0;
    this.reset();
  }

  /** Forgets the run, so that the next one can begin at `start`. */
  reset() {
    this.#vertex = START;
    this.#begin();
    this.#choice = null;
  }

  /**
   * Returns an action's name, a successor's id, or null where only chance moves.
   *
   * `vertex` is where the system is: its id, or an object with the values of VARIABLES. `pay` has the
   * last step's payoffs, in the order of PAYOFFS. It may be left out unless two outcomes of the last
   * choice lead to this vertex. What the model rules out throws an Error.
   */
  act(vertex, pay = null) {
    const v = find(vertex);
    if (this.#choice === null && v !== START) {
      if (!DRAWS_START) {
        const [own, given] = [JSON.stringify(this.start), JSON.stringify(vertex)];
        throw new Error(`This controller starts at ${own}, not at ${given}.`);
      }
      [this.#choice, pay] = [this.#choose(), null];
    }
    if (this.#choice !== null) {
      this.#advance(this.#outcome(vertex, v, typeof pay === "number" ? [pay] : pay));
      this.#vertex = v;
    }
    this.#choice = this.#choose();
    return NAMES[NAME[this.#choice]] ?? null;
  }

  #outcome(vertex, v, pay) {
    const c = this.#choice;
    let [found, count, least] = [-1, 0, PAY_TOLERANCE[0]];
    for (let o = FIRST_OUTCOME[c]; o < FIRST_OUTCOME[c + 1]; ++o) {
      if (TARGET[o] !== v) continue;
      ++count;
      const off = pay === null ? 0 : distance(pay, PAY_ROW[o]);
      if (off <= least) [found, least] = [o, off];
    }
    if (found >= 0 && (pay !== null || count === 1)) return found;
    const text = JSON.stringify;
    let step = `the step from ${text(VERTICES[this.#vertex])} to ${text(vertex)}`;
    if (NAME[c] >= 0) step += ` by ${text(NAMES[NAME[c]])}`;
    if (found >= 0) throw new Error(`Give the pay of ${step}: several outcomes lead there.`);
    throw new Error(`The model rules out ${step}${pay === null ? "" : ` with the pay ${text(pay)}`}.`);
  }
)js";

constexpr std::string_view kScriptMoves = R"js(
  #pair;
  #option;

  #begin() {
    this.#pair = START_PAIR;
  }

  // A counter, scrambled by the finaliser of MurmurHash3.
  #uniform() {
    let x = (this.#random = (this.#random + 0x9e3779b9) >>> 0);
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
  }

  #draw(shares, first, end) {
    const u = end - first > 1 ? this.#uniform() : 0;
    while (first + 1 < end && u >= shares[first]) ++first;
    return first;
  }

  #choose() {
    this.#option = this.#draw(OPTION_SHARE, FIRST_OPTION[this.#pair], FIRST_OPTION[this.#pair + 1]);
    return OPTION_CHOICE[this.#option];
  }

  #advance(outcome) {
    const branch = FIRST_BRANCH[this.#option] + outcome - FIRST_OUTCOME[this.#choice];
    this.#pair = NEXT_PAIR[this.#draw(NEXT_SHARE, FIRST_NEXT[branch], FIRST_NEXT[branch + 1])];
  }
}
)js";

constexpr std::string_view kScriptSliding = R"js(
  // By layer: the cell of the open window of that age. #steps windows are older than 0.
  #cells = new Int32Array(LAYERS);
  #steps;

  #begin() {
    this.#steps = 0;
  }

  #lastOpen(table) {
    return Math.min(FIRST_LAYER[table] + this.#steps, FIRST_LAYER[table + 1] - 1);
  }

  #moved(table, layer, outcome) {
    const letter = LETTER[LETTER_AT[table] + outcome];
    return NEXT[NEXT_AT[layer] + this.#cells[layer] * LETTERS[table] + letter];
  }

  #score(outcome) {
    const part = PART[this.#vertex];
    let least = Infinity;
    for (let pair = FIRST_PAIR[TARGET[outcome]]; pair < FIRST_PAIR[TARGET[outcome] + 1]; ++pair) {
      let score = BIAS[pair];
      for (let table = FIRST_TABLE[part]; table < FIRST_TABLE[part + 1]; ++table) {
        for (let layer = FIRST_LAYER[table], last = this.#lastOpen(table); layer <= last; ++layer)
          score += SCORE[SCORE_AT[layer] + pair * WIDTH[layer] + this.#moved(table, layer, outcome)];
      }
      least = Math.min(least, score);
    }
    return least;
  }

  #choose() {
    const [first, end] = [FIRST_CHOICE[this.#vertex], FIRST_CHOICE[this.#vertex + 1]];
    let [best, least] = [first, Infinity];
    for (let c = first; c < end && end - first > 1; ++c) {
      let score = COST[c];
      for (let o = FIRST_OUTCOME[c]; o < FIRST_OUTCOME[c + 1]; ++o)
        score += PROBABILITY[o] * this.#score(o);
      if (score < least) [best, least] = [c, score];
    }
    return best;
  }

  #advance(outcome) {
    const part = PART[this.#vertex];
    if (PART[TARGET[outcome]] !== part) return this.#begin();
    for (let table = FIRST_TABLE[part]; table < FIRST_TABLE[part + 1]; ++table) {
      const oldest = Math.min(this.#lastOpen(table), FIRST_LAYER[table + 1] - 2);
      for (let layer = oldest; layer >= FIRST_LAYER[table]; --layer)
        this.#cells[layer + 1] = this.#moved(table, layer, outcome);
    }
    this.#steps = Math.min(this.#steps + 1, LAYERS);
  }
}
)js";

// With no "<", so that a name cannot end a script in a web page.
std::string script_string(std::string_view text) {
  std::string escaped;
  for (const char c : json_string(text)) escaped += c == '<' ? "\\u003c" : std::string(1, c);
  return escaped;
}

std::string write_javascript(const LoadedModel& model, const AnyStrategy& strategy) {
  return std::string(kScriptHead)
      .append(table_assignments(controller_tables(model, strategy), {"Infinity", script_string},
                                "const ", ";"))
      .append(kScriptCommon)
      .append(strategy.sliding ? kScriptSliding : kScriptMoves);
}

}  // namespace

Exporter javascript_exporter() {
  return {
      "js", "Controller in JavaScript", {".mjs", ".js"}, "text/javascript", true, write_javascript};
}

}  // namespace winmp
