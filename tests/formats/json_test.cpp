#include <gmock/gmock.h>

#include "formats/json/model_writer.hpp"
#include "formats/json_strategy.hpp"
#include "formats/load.hpp"
#include "formats/text.hpp"

namespace winmp {
namespace {

using testing::HasSubstr;

constexpr std::string_view kModel = R"({
"payoffs": ["x", "y"],
"vertices": [
{"id": "café", "pay": [1, "1/3"], "next": ["café", "b"], "memory": 2, "position": [1, 2.5]},
{"id": "b", "pay": {"y": -2}, "next": {"b": 0.25, "c": 0.75}},
{"id": "c", "actions": [{"name": "go", "pay": [0.5], "next": "café"}]}
],
"constants": {"goal": 2, "total": "goal * d"},
"eval": "total - x",
"window": 3, "search": {"seed": 7}
})";

std::string edited(std::string_view from, std::string_view to, std::string_view text = kModel) {
  return std::string(text).replace(text.find(from), from.size(), to);
}

std::string canonical(std::string_view bytes) { return write_model(load_model({bytes})); }

template <class Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return (error.kind == Error::Kind::kLimit ? "limit " : "") +
           std::to_string(error.location.line) + ": " + error.what();
  }
  return "no error";
}

TEST(JsonModel, OverridesWinAndConstantsFollowThem) {
  Overrides overrides;
  overrides.window = "5";
  overrides.constants["goal"] = "1/2";
  overrides.search["steps"] = "9";
  const LoadedModel model = load_model({kModel}, overrides);
  EXPECT_EQ(model.constants.at("total"), 2.5);
  EXPECT_EQ(model.search.steps, 9);
  EXPECT_EQ(model.search.seed, 7);
  EXPECT_EQ(model.problem.mdp.payoffs[1].text(0), "1/3");
  EXPECT_EQ(model.problem.memory_of(0), 2);
}

TEST(JsonModel, WhatIsWrittenReadsBack) {
  EXPECT_EQ(canonical(canonical(kModel)), canonical(kModel));
}

TEST(JsonModel, AHashCommentDoesNotMakeItAnExplicitFile) {
  EXPECT_EQ(canonical("# A note\n" + std::string(kModel)), canonical(kModel));
}

TEST(JsonModel, FilesAsPeopleSaveThemAreTheSameModel) {
  const std::string latin = edited("é", "\xE9", edited("é", "\xE9", edited("é", "\xE9")));
  EXPECT_EQ(load_model({latin}).warnings.size(), 1);
  EXPECT_TRUE(load_model({kModel}).warnings.empty());
  std::string little = "\xFF\xFE";
  std::string big;
  std::string crlf;
  for (const char c : latin) {
    little += {c, '\0'};
    big += {'\0', c};
    crlf += c == '\n' ? "\r\n" : std::string(1, c);
  }
  for (const std::string& text :
       {latin, little, big, crlf, edited("{", "\xEF\xBB\xBF// note\n{ /* more */"),
        edited("7}", "7,},"), edited(": 3", ": 3.0"), edited("0.25", "\"0.25\""),
        edited("é", "\\u00e9"), edited("[0.5]", "[0.5000000000000001]")}) {
    EXPECT_EQ(canonical(text), canonical(kModel));
  }
}

TEST(JsonModel, ErrorsGiveTheLineAndTheCause) {
  const std::vector<std::array<std::string, 4>> faults{
      {R"(["café", "b"])", "[]", "4: ", "no way on from vertex \"café\""},
      {"\"window\"", "\"windwo\"", "10: ", "Did you mean \"window\""},
      {"[0.5]", "[1, 2, 3]", "6: ", "action \"go\" of vertex \"c\" has 3 numbers"},
      {R"("id": "c")", R"("id": "b")", "6: ", "\"b\" is used twice"},
      {"0.75", "0.85", "5: ", "vertex \"b\" sum to 1.1"},
      {"total - x", "total - z", "9: ", "\"z\""},
      {"{\"y\"", "{\"z\"", "5: ", "Unknown payoff \"z\""},
      {"\"b\"]", "\"e\"]", "4: ", "Unknown vertex \"e\""},
      {"\"window\"", "\"eval\"", "10: ", "given twice"},
      {"\"eval\"", "“eval”", "9: ", "curly quote"},
      {"\"eval\"", "'eval'", "9: ", "single quotes"},
      {"0.25", "0,25", "5: ", "decimal comma"},
      {"0.25", "1/4", "5: ", "fraction needs double quotes"},
      {"7}\n}", "7", "10: ", "cut short"},
      {"{", "{\"version\": 2, \"new\": 1,", "1: ", "newer winmp"},
      {": 3", ": 2.5", "10: ", "whole number"},
      {": 3", ": 1e9", "limit 10: ", "100000 at most"},
      {"[0.5]", std::string(100'000, '['), "limit 6: ", "nesting"}};
  for (const auto& fault : faults) {
    EXPECT_THAT(error_of([&] { canonical(edited(fault[0], fault[1])); }),
                testing::AllOf(testing::StartsWith(fault[2]), HasSubstr(fault[3])));
  }
}

// With 1,000 payoffs the limit is 40,000 choices. Reading them would find their unknown vertex.
TEST(JsonModel, ALargeModelIsRefusedBeforeItIsBuilt) {
  const auto error_with = [](int successors) {
    std::string text = R"({"payoffs": [)";
    for (int i = 0; i < 1000; ++i) text += "\"p" + std::to_string(i) + "\",";
    text += R"(], "vertices": [{"id": "a", "next": [)";
    for (int i = 0; i < successors; ++i) text += std::to_string(i) + ",";
    text += R"(]}, {"id": "b", "actions": [{"name": "go", "next": {"a": 0.5, "b": 0.5}}]}]})";
    return error_of([&] { canonical(text); });
  };
  EXPECT_THAT(error_with(39'999), HasSubstr("Unknown vertex"));
  EXPECT_THAT(error_with(40'000), HasSubstr("payoff entries"));
}

TEST(JsonModel, NoPrefixOfAModelIsAModel) {
  for (std::size_t size = 0; size < kModel.size(); ++size) {
    EXPECT_THROW(canonical(kModel.substr(0, size)), Error) << size;
  }
}

TEST(Text, ColumnsCountAsEditorsDo) {
  const Location place = locate("a\né😀xy", 8, 2);
  EXPECT_EQ(place.line, 2);
  EXPECT_EQ(place.column, 4);
  EXPECT_EQ(place.length, 2);
}

TEST(JsonStrategy, RefusesWhatTheModelDoesNotAllow) {
  constexpr std::string_view kStrategy = R"({"start": ["café", 0], "moves": [
{"from": ["café", 0], "to": ["b", 0], "p": 1},
{"from": ["b", 0], "to": ["b", 0], "p": 0.25}, {"from": ["b", 0], "to": ["c", 4], "p": 0.75},
{"from": ["c", 4], "to": ["café", 0], "action": "go", "p": 1}]})";
  const Problem problem = load_model({kModel}).problem;
  const auto error = [&](const std::string& text) {
    return error_of([&] { read_strategy(text, problem); });
  };
  EXPECT_EQ(read_strategy(kStrategy, problem).memory(), 5);
  EXPECT_THAT(error(edited("0.25", "0.5", kStrategy)), HasSubstr("sum to 1.25"));
  EXPECT_THAT(error(edited("0.75", "0.5", edited("0.25", "0.5", kStrategy))),
              HasSubstr("the model has 0.25"));
  EXPECT_THAT(error(edited("4]", "3]", kStrategy)), HasSubstr("has no moves"));
  EXPECT_THAT(error(edited("\"go\"", "\"no\"", kStrategy)), HasSubstr("Unknown action"));
  EXPECT_THAT(error(edited("[\"b\", 0]", "[\"c\", 4]", kStrategy)), HasSubstr("Unknown successor"));
}

}  // namespace
}  // namespace winmp
