// A controller as one Python module.
#include "formats/export/code/tables.hpp"
#include "formats/export/export.hpp"
#include "formats/json/document.hpp"

namespace winmp {
namespace {

constexpr std::string_view kPythonHead =
    R"py("""A controller from winmp. It needs nothing but Python 3.

    controller = Controller(seed=1)
    vertex, pay = controller.start, None
    while True:
        choice = controller.act(vertex, pay)
        vertex, pay = my_system.step(choice)
"""

import random

INFINITY = float("inf")

)py";

constexpr std::string_view kPythonCommon = R"py(
_BY_ID = {name: v for v, name in enumerate(VERTICES)}
_BY_VALUES = {
    tuple(VALUES[v * len(VARIABLES) : (v + 1) * len(VARIABLES)]): v
    for v in range(len(VERTICES))
    if VARIABLES and not (DRAWS_START and v == START)
}


def _find(vertex):
    if isinstance(vertex, dict):
        return _BY_VALUES.get(tuple(vertex.get(name) for name in VARIABLES))
    return _BY_ID.get(str(vertex))


def _distance(pay, row):
    if len(pay) != len(PAYOFFS):
        return INFINITY
    own = PAYS[row * len(pay) : (row + 1) * len(pay)]
    return sum(abs(a - b) / (abs(a) + abs(b) + PAY_TOLERANCE[1]) for a, b in zip(pay, own))


class Controller:
    start = VERTICES[START]

    def __init__(self, seed=1):
        self._random = random.Random(seed)
        self.reset()

    def reset(self):
        """Forgets the run, so that the next one can begin at `start`."""
        self._vertex = START
        self._begin()
        self._choice = None

    def act(self, vertex, pay=None):
        """Returns an action's name, a successor's id, or None where only chance moves.

        `vertex` is where the system is: its id, or a dict with the values of VARIABLES. `pay` has the
        last step's payoffs, in the order of PAYOFFS. It may be left out unless two outcomes of the
        last choice lead to this vertex. What the model rules out raises a ValueError.
        """
        v = _find(vertex)
        if self._choice is None and v != START:
            if not DRAWS_START:
                raise ValueError(f"This controller starts at {self.start!r}, not at {vertex!r}.")
            self._choice, pay = self._choose(), None
        if self._choice is not None:
            self._advance(self._outcome(vertex, v, pay))
            self._vertex = v
        self._choice = self._choose()
        return NAMES[NAME[self._choice]] if NAME[self._choice] >= 0 else None

    def _outcome(self, vertex, v, pay):
        c = self._choice
        found = [o for o in range(FIRST_OUTCOME[c], FIRST_OUTCOME[c + 1]) if TARGET[o] == v]
        if found and pay is not None:
            paid = pay if hasattr(pay, "__len__") else [pay]
            distance, nearest = min((_distance(paid, PAY_ROW[o]), o) for o in found)
            found = [nearest] if distance <= PAY_TOLERANCE[0] else []
        if len(found) == 1:
            return found[0]
        step = f"the step from {VERTICES[self._vertex]!r} to {vertex!r}"
        step += f" by {NAMES[NAME[c]]!r}" if NAME[c] >= 0 else ""
        if found:
            raise ValueError(f"Give the pay of {step}: several outcomes lead there.")
        raise ValueError(f"The model rules out {step}" + ("." if pay is None else f" with the pay {pay!r}."))
)py";

constexpr std::string_view kPythonMoves = R"py(
    def _begin(self):
        self._pair = START_PAIR

    def _draw(self, shares, first, end):
        u = self._random.random() if end - first > 1 else 0
        while first + 1 < end and u >= shares[first]:
            first += 1
        return first

    def _choose(self):
        self._option = self._draw(OPTION_SHARE, FIRST_OPTION[self._pair], FIRST_OPTION[self._pair + 1])
        return OPTION_CHOICE[self._option]

    def _advance(self, outcome):
        branch = FIRST_BRANCH[self._option] + outcome - FIRST_OUTCOME[self._choice]
        self._pair = NEXT_PAIR[self._draw(NEXT_SHARE, FIRST_NEXT[branch], FIRST_NEXT[branch + 1])]
)py";

constexpr std::string_view kPythonSliding = R"py(
    # Each table keeps the cell of every open window, by its age.
    def _begin(self):
        self._cells = {}

    def _moved(self, table, outcome):
        letters, letter = LETTERS[table], LETTER[LETTER_AT[table] + outcome]
        layers = range(FIRST_LAYER[table], FIRST_LAYER[table + 1])
        cells = self._cells.get(table, [0])
        return [NEXT[NEXT_AT[layer] + cell * letters + letter] for layer, cell in zip(layers, cells)]

    def _tables(self):
        return range(FIRST_TABLE[PART[self._vertex]], FIRST_TABLE[PART[self._vertex] + 1])

    def _score(self, outcome):
        moved = [(FIRST_LAYER[table], self._moved(table, outcome)) for table in self._tables()]
        least = INFINITY
        for pair in range(FIRST_PAIR[TARGET[outcome]], FIRST_PAIR[TARGET[outcome] + 1]):
            score = BIAS[pair]
            for first, cells in moved:
                for layer, cell in enumerate(cells, first):
                    score += SCORE[SCORE_AT[layer] + pair * WIDTH[layer] + cell]
            least = min(least, score)
        return least

    def _choose(self):
        choices = range(FIRST_CHOICE[self._vertex], FIRST_CHOICE[self._vertex + 1])
        best, least = choices[0], INFINITY
        for c in choices if len(choices) > 1 else ():
            score = COST[c]
            for o in range(FIRST_OUTCOME[c], FIRST_OUTCOME[c + 1]):
                score += PROBABILITY[o] * self._score(o)
            if score < least:
                best, least = c, score
        return best

    def _advance(self, outcome):
        stays = PART[TARGET[outcome]] == PART[self._vertex]
        self._cells = {table: [0] + self._moved(table, outcome) for table in self._tables() if stays}
)py";

std::string write_python(const LoadedModel& model, const AnyStrategy& strategy) {
  return std::string(kPythonHead)
      .append(
          table_assignments(controller_tables(model, strategy), {"INFINITY", json_string}, "", ""))
      .append(kPythonCommon)
      .append(strategy.sliding ? kPythonSliding : kPythonMoves);
}

}  // namespace

Exporter python_exporter() {
  return {"python", "Controller in Python", {".py"}, "text/x-python", true, write_python};
}

}  // namespace winmp
