#include "formats/json/model_reader.hpp"

#include "formats/json/mdp_reader.hpp"

namespace winmp {
namespace {

Written written(const JsonValue& json, const std::string& what) {
  return {json.text(what), [json](Location inside) { return json.location(inside); }};
}

void read_json_model(const ModelText& input, LoadedModel& model) {
  const JsonValue root = input.json();
  if (root.find("jani-version")) {
    root.fail(
        "This is a JANI model, which winmp does not read. Export it as DRN with Storm: storm "
        "--jani model.jani --buildfull --exportbuild model.drn.");
  }
  if (root.find("strategy") || root.find("moves")) {
    root.fail("This is a result or a strategy, not a model. Give the model first.");
  }
  const OwnSettings own = read_own_settings(root, {"payoffs", "vertices"}, model);
  apply_search_settings(own, input.overrides, model);
  define_constants(own, input.overrides, read_payoff_names(root), model);
  read_json_mdp(input, model);
  apply_objective(own, input.overrides, model);
}

}  // namespace

OwnSettings read_own_settings(const JsonValue& json, std::vector<std::string> other_keys,
                              LoadedModel& model) {
  check_format_version(json);
  other_keys.insert(other_keys.end(),
                    {"eval", "require", "window", "memory", "constants", "initial", "search",
                     "version", "name", "description", "$schema"});
  json.allow_keys(other_keys, "the model");
  const auto text = [&](const std::string& key) {
    const auto value = json.find(key);
    return value ? std::optional(written(*value, quote(key))) : std::nullopt;
  };
  const auto named = [&](const std::string& key, const std::string& kind) {
    std::vector<std::pair<Written, Written>> all;
    if (const auto object = json.find(key)) {
      for (const auto& [name, value] : object->members(quote(key)))
        all.emplace_back(written(name, kind), written(value, kind + " " + quote(name.key())));
    }
    return all;
  };
  model.name = text("name").value_or(Written{}).text;
  model.description = text("description").value_or(Written{}).text;
  OwnSettings own{
      text("window"),           text("memory"), text("eval"), {}, named("constants", "constant"),
      named("search", "option")};
  if (const auto require = json.find("require")) {
    for (const JsonValue& item :
         require->is(JsonType::kString) ? std::vector{*require} : require->list("\"require\"")) {
      own.require.push_back(written(item, "a requirement"));
    }
  }
  return own;
}

Reader json_reader() {
  return {"json",
          "winmp's JSON",
          {".json"},
          [](const ModelText& input) { return input.is_bracketed(); },
          read_json_model};
}

}  // namespace winmp
