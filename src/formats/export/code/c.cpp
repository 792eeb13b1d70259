// A controller as one file of C99, without allocation.
#include <algorithm>
#include <array>
#include <cstdio>

#include "formats/export/code/tables.hpp"
#include "formats/export/export.hpp"

namespace winmp {
namespace {

// Words in @ are filled in.
constexpr std::string_view kCHead =
    R"c(/* A controller from winmp: C99, with no allocation and no calls to a library.
 *
 * Size: @TABLES@ bytes of constant tables, @NAMES@ bytes of names with pointers of 4 bytes, and
 * @STATE@ bytes for each winmp_controller. A linker that drops unused data drops the names unless
 * winmp_vertex or a function for a name is used.
 *
 *     winmp_controller controller;
 *     int vertex = WINMP_START;
 *     winmp_init(&controller, 1);
 *     for (;;) {
 *         int choice = winmp_act(&controller, vertex, NULL);
 *         vertex = winmp_vertex(my_system_step(winmp_choice_name(choice)));
 *     }
 *
 * Include this file in one of yours. Any other includes it after #define WINMP_DECLARATIONS_ONLY.
 */
#ifndef WINMP_CONTROLLER
#define WINMP_CONTROLLER

#include <math.h>
#include <stddef.h>
#include <stdint.h>

@MACROS@
#define WINMP_CHANCE (-1)    /* Only chance moves here. */
#define WINMP_RULED_OUT (-2) /* The model rules out this vertex or pay. The state is as it was. */
#define WINMP_NEEDS_PAY (-3) /* Several outcomes lead to this vertex. The state is as it was. */

typedef struct {
    uint32_t random;
    int32_t vertex, choice;
@MEMBERS@} winmp_controller;

#ifdef __cplusplus
extern "C" {
#endif

/* Begins a run at WINMP_START. */
void winmp_init(winmp_controller *self, uint32_t seed);

/* The number of an action's name or a successor's id, or one of the three values above. `pay` has
 * the last step's WINMP_PAYOFF_COUNT payoffs, in the model's order. It may be NULL unless two
 * outcomes of the last choice lead to this vertex. */
int winmp_act(winmp_controller *self, int vertex, const double *pay);

/* A vertex's number, or -1: by its id, or by the values of its WINMP_VARIABLE_COUNT variables in
 * the order of the id, with 1 for true. Both try the vertices one by one. */
int winmp_vertex(const char *id);
int winmp_vertex_of(const int32_t *values);

/* NULL for a number that has none. */
const char *winmp_choice_name(int choice);
const char *winmp_vertex_name(int vertex);
const char *winmp_payoff_name(int payoff);
const char *winmp_variable_name(int variable);

#ifdef __cplusplus
}
#endif

#ifndef WINMP_DECLARATIONS_ONLY

)c";

constexpr std::string_view kCMovesMembers = "    int32_t pair, option;\n";
constexpr std::string_view kCSlidingMembers =
    "    int32_t steps;                   /* So many open windows are older than 0. */\n"
    "    @CELL@ cells[WINMP_LAYERS + 1]; /* By layer: the cell of the window of that age. */\n";

constexpr std::string_view kCMoves = R"c(
static void winmp_begin(winmp_controller *self) {
    self->pair = WINMP_START_PAIR;
    self->option = 0;
}

/* A counter, scrambled by the finaliser of MurmurHash3. */
static double winmp_uniform(winmp_controller *self) {
    uint32_t x = self->random += 0x9E3779B9u;
    x = (x ^ x >> 16) * 0x85EBCA6Bu;
    x = (x ^ x >> 13) * 0xC2B2AE35u;
    return (x ^ x >> 16) / 4294967296.0;
}

static int32_t winmp_draw(winmp_controller *self, const double *shares, int32_t first, int32_t end) {
    const double u = end - first > 1 ? winmp_uniform(self) : 0;
    while (first + 1 < end && u >= shares[first]) ++first;
    return first;
}

static int32_t winmp_choose(winmp_controller *self) {
    self->option = winmp_draw(self, WINMP_OPTION_SHARE, WINMP_FIRST_OPTION[self->pair],
                              WINMP_FIRST_OPTION[self->pair + 1]);
    return WINMP_OPTION_CHOICE[self->option];
}

static void winmp_advance(winmp_controller *self, int32_t outcome) {
    const int32_t branch =
        WINMP_FIRST_BRANCH[self->option] + (outcome - WINMP_FIRST_OUTCOME[self->choice]);
    self->pair = WINMP_NEXT_PAIR[winmp_draw(self, WINMP_NEXT_SHARE, WINMP_FIRST_NEXT[branch],
                                            WINMP_FIRST_NEXT[branch + 1])];
}
)c";

constexpr std::string_view kCSliding = R"c(
static void winmp_begin(winmp_controller *self) {
    self->steps = 0;
    for (int32_t layer = 0; layer <= WINMP_LAYERS; ++layer) self->cells[layer] = 0;
}

static int32_t winmp_last_open(const winmp_controller *self, int32_t table) {
    const int32_t oldest = WINMP_FIRST_LAYER[table] + self->steps;
    return oldest < WINMP_FIRST_LAYER[table + 1] ? oldest : WINMP_FIRST_LAYER[table + 1] - 1;
}

static int32_t winmp_moved(const winmp_controller *self, int32_t table, int32_t layer, int32_t outcome) {
    return WINMP_NEXT[WINMP_NEXT_AT[layer] + (int32_t)self->cells[layer] * WINMP_LETTERS[table] +
                      WINMP_LETTER[WINMP_LETTER_AT[table] + outcome]];
}

static double winmp_score(const winmp_controller *self, int32_t outcome) {
    const int32_t part = WINMP_PART[self->vertex], to = WINMP_TARGET[outcome];
    double least = INFINITY;
    for (int32_t pair = WINMP_FIRST_PAIR[to]; pair < WINMP_FIRST_PAIR[to + 1]; ++pair) {
        double score = WINMP_BIAS[pair];
        for (int32_t table = WINMP_FIRST_TABLE[part]; table < WINMP_FIRST_TABLE[part + 1]; ++table) {
            const int32_t last = winmp_last_open(self, table);
            for (int32_t layer = WINMP_FIRST_LAYER[table]; layer <= last; ++layer) {
                score += WINMP_SCORE[WINMP_SCORE_AT[layer] + pair * WINMP_WIDTH[layer] +
                                     winmp_moved(self, table, layer, outcome)];
            }
        }
        if (score < least) least = score;
    }
    return least;
}

static int32_t winmp_choose(winmp_controller *self) {
    const int32_t first = WINMP_FIRST_CHOICE[self->vertex], end = WINMP_FIRST_CHOICE[self->vertex + 1];
    int32_t best = first;
    double least = INFINITY;
    for (int32_t c = first; c < end && end - first > 1; ++c) {
        double score = WINMP_COST[c];
        for (int32_t o = WINMP_FIRST_OUTCOME[c]; o < WINMP_FIRST_OUTCOME[c + 1]; ++o) {
            /* Rounded by itself, as in winmp, so that near ties fall in the same way. */
            const volatile double share = WINMP_PROBABILITY[o] * winmp_score(self, o);
            score += share;
        }
        if (score < least) {
            best = c;
            least = score;
        }
    }
    return best;
}

static void winmp_advance(winmp_controller *self, int32_t outcome) {
    const int32_t part = WINMP_PART[self->vertex];
    if (WINMP_PART[WINMP_TARGET[outcome]] != part) {
        winmp_begin(self);
        return;
    }
    for (int32_t table = WINMP_FIRST_TABLE[part]; table < WINMP_FIRST_TABLE[part + 1]; ++table) {
        for (int32_t layer = winmp_last_open(self, table); layer >= WINMP_FIRST_LAYER[table]; --layer) {
            if (layer + 1 < WINMP_FIRST_LAYER[table + 1])
                self->cells[layer + 1] = (@CELL@)winmp_moved(self, table, layer, outcome);
        }
    }
    if (self->steps < WINMP_LAYERS) ++self->steps;
}
)c";

constexpr std::string_view kCCommon = R"c(
static double winmp_size(double x) { return x < 0 ? -x : x; }

static int32_t winmp_outcome(int32_t choice, int vertex, const double *pay) {
    int32_t found = WINMP_RULED_OUT;
    double least = WINMP_PAY_TOLERANCE[0];
    for (int32_t o = WINMP_FIRST_OUTCOME[choice]; o < WINMP_FIRST_OUTCOME[choice + 1]; ++o) {
        double off = 0;
        if (vertex < 0 || WINMP_TARGET[o] != vertex) continue;
        if (!pay && found >= 0) return WINMP_NEEDS_PAY;
        for (int32_t i = 0; pay && i < WINMP_PAYOFF_COUNT; ++i) {
            const double own = WINMP_PAYS[(int32_t)WINMP_PAY_ROW[o] * WINMP_PAYOFF_COUNT + i];
            off += winmp_size(pay[i] - own) / (winmp_size(pay[i]) + winmp_size(own) + WINMP_PAY_TOLERANCE[1]);
        }
        if (off <= least) {
            found = o;
            least = off;
        }
    }
    return found;
}

void winmp_init(winmp_controller *self, uint32_t seed) {
    self->random = seed;
    self->vertex = WINMP_START;
    self->choice = -1;
    winmp_begin(self);
}

int winmp_act(winmp_controller *self, int vertex, const double *pay) {
    if (self->choice < 0 && vertex != WINMP_START) {
        if (!WINMP_DRAWS_START) return WINMP_RULED_OUT;
        self->choice = winmp_choose(self);
        pay = NULL;
    }
    if (self->choice >= 0) {
        const int32_t outcome = winmp_outcome(self->choice, vertex, pay);
        if (outcome < 0) return (int)outcome;
        winmp_advance(self, outcome);
        self->vertex = vertex;
    }
    self->choice = winmp_choose(self);
    return (int)WINMP_NAME[self->choice];
}

int winmp_vertex(const char *id) {
    for (int v = 0; id && v < WINMP_VERTEX_COUNT; ++v) {
        size_t i = 0;
        while (id[i] && id[i] == WINMP_VERTICES[v][i]) ++i;
        if (id[i] == WINMP_VERTICES[v][i]) return v;
    }
    return -1;
}

int winmp_vertex_of(const int32_t *values) {
    for (int v = 0; WINMP_VARIABLE_COUNT > 0 && v < WINMP_VERTEX_COUNT; ++v) {
        int i = 0;
        while (i < WINMP_VARIABLE_COUNT && values[i] == WINMP_VALUES[(int32_t)v * WINMP_VARIABLE_COUNT + i]) ++i;
        if (i == WINMP_VARIABLE_COUNT && !(WINMP_DRAWS_START && v == WINMP_START)) return v;
    }
    return -1;
}

static const char *winmp_name(const char *const *names, int count, int i) {
    return i >= 0 && i < count ? names[i] : NULL;
}

const char *winmp_choice_name(int i) { return winmp_name(WINMP_NAMES, WINMP_NAME_COUNT, i); }
const char *winmp_vertex_name(int i) { return winmp_name(WINMP_VERTICES, WINMP_VERTEX_COUNT, i); }
const char *winmp_payoff_name(int i) { return winmp_name(WINMP_PAYOFFS, WINMP_PAYOFF_COUNT, i); }
const char *winmp_variable_name(int i) { return winmp_name(WINMP_VARIABLES, WINMP_VARIABLE_COUNT, i); }

#endif /* WINMP_DECLARATIONS_ONLY */
#endif /* WINMP_CONTROLLER */
)c";

constexpr std::size_t kPointerBytes = 4;
constexpr std::size_t kWordBytes = 4;

// Octal escapes end after three digits, unlike hexadecimal ones. "?" could begin a trigraph.
std::string c_string(std::string_view text) {
  std::string escaped = "\"";
  for (const char c : text) {
    std::array<char, 8> code{c};
    if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '?')
      std::snprintf(code.data(), code.size(), "\\%03o", static_cast<unsigned char>(c));
    escaped += code.data();
  }
  return escaped + '"';
}

// Signed, so that no comparison mixes signs.
std::size_t bytes_for(const CodeTable::Wholes& numbers) {
  std::int64_t size = 0;
  for (const std::int64_t x : numbers) size = std::max(size, x < 0 ? -x : x);
  return size <= INT8_MAX ? 1 : size <= INT16_MAX ? 2 : 4;
}

std::string whole_type(std::size_t bytes) { return "int" + std::to_string(8 * bytes) + "_t"; }

void fill_in(std::string& text, const std::string& word, const std::string& value) {
  for (std::size_t at = 0; (at = text.find('@' + word + '@', at)) != text.npos; at += value.size())
    text.replace(at, word.size() + 2, value);
}

std::string write_c(const LoadedModel& model, const AnyStrategy& strategy) {
  std::string macros, arrays;
  std::size_t table_bytes = 0, name_bytes = 0, cell_bytes = 0, layers = 0;
  for (const CodeTable& table : controller_tables(model, strategy)) {
    if (const auto* single = std::get_if<std::int64_t>(&table.content)) {
      macros += "#define WINMP_" + table.name + ' ' + std::to_string(*single) + '\n';
      if (table.name == "LAYERS") layers = *single;
      continue;
    }
    std::string type = "double";
    if (const auto* wholes = std::get_if<CodeTable::Wholes>(&table.content)) {
      type = whole_type(bytes_for(*wholes));
      table_bytes += bytes_for(*wholes) * wholes->size();
      if (table.name == "NEXT") cell_bytes = bytes_for(*wholes);
    } else if (const auto* strings = std::get_if<CodeTable::Strings>(&table.content)) {
      type = "char *const";
      for (const std::string& text : *strings) name_bytes += text.size() + 1 + kPointerBytes;
      const std::string one =
          table.name == "VERTICES" ? "VERTEX" : table.name.substr(0, table.name.size() - 1);
      macros += "#define WINMP_" + one + "_COUNT " + std::to_string(strings->size()) + '\n';
    } else {
      table_bytes += sizeof(double) * std::get<CodeTable::Reals>(table.content).size();
    }
    const std::string items = table_items(table, {"INFINITY", c_string});
    arrays += "static const " + type + " WINMP_" + table.name + "[] = {" +
              (items.empty() ? "0" : items) + "};\n";
  }
  const std::size_t words =
      strategy.sliding ? 4 + ((layers + 1) * cell_bytes + kWordBytes - 1) / kWordBytes : 5;
  std::string head(kCHead);
  std::string steps(strategy.sliding ? kCSliding : kCMoves);
  fill_in(head, "TABLES", std::to_string(table_bytes));
  fill_in(head, "NAMES", std::to_string(name_bytes));
  fill_in(head, "STATE", std::to_string(words * kWordBytes));
  fill_in(head, "MACROS", macros);
  fill_in(head, "MEMBERS", std::string(strategy.sliding ? kCSlidingMembers : kCMovesMembers));
  for (std::string* text : {&head, &steps}) fill_in(*text, "CELL", whole_type(cell_bytes));
  return head.append(arrays).append(steps).append(kCCommon);
}

}  // namespace

Exporter c_exporter() {
  return {"c", "Controller in C99", {".c", ".h"}, "text/x-c", true, write_c};
}

}  // namespace winmp
