#include "api/session.hpp"

#include <algorithm>
#include <map>
#include <new>
#include <nlohmann/json.hpp>
#include <optional>
#include <utility>

#include "api/api.hpp"
#include "api/views.hpp"
#include "formats/export/export.hpp"
#include "formats/json/model_writer.hpp"
#include "formats/json/result.hpp"
#include "formats/json/strategy.hpp"
#include "formats/load.hpp"
#include "formats/text.hpp"
#include "settings/option_table.hpp"

namespace winmp::api {
namespace {

using nlohmann::json;

// Browsers kill tabs that take much more.
constexpr int kMemoryBudgetMib = 1024;

std::string dump(const json& value) {
  return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

// A setting as a user would type it, which is how the loader takes it.
std::string text_of(const json& value, const std::string& name) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number()) return dump(value);
  throw input_error(quote(name) + " must be a finite number or a string.");
}

std::string parameter(const json& parameters, const std::string& name) {
  return text_of(parameters.value(name, json()), name);
}

Overrides overrides_of(const json& settings) {
  Overrides overrides;
  std::vector<std::string> known{"memory", "window", "eval", "round", "constants"};
  for (const SearchOption& option : search_option_table()) known.emplace_back(option.name);
  for (const auto& setting : settings.items()) {
    const std::string& name = setting.key();
    const json& value = setting.value();
    if (std::find(known.begin(), known.end(), name) == known.end()) {
      throw input_error("There is no option " + quote(name) + ". " + suggest(name, known));
    }
    if (name == "constants") {
      if (!value.is_object()) throw input_error("\"constants\" must be an object, such as {N: 4}.");
      for (const auto& constant : value.items()) {
        const json& given = constant.value();
        overrides.constants[constant.key()] =
            given.is_boolean() ? dump(given) : text_of(given, constant.key());
      }
    } else if (name == "memory") {
      overrides.memory = text_of(value, name);
    } else if (name == "window") {
      overrides.window = text_of(value, name);
    } else if (name == "eval") {
      overrides.eval = text_of(value, name);
    } else if (name == "round") {
      overrides.round = text_of(value, name);
    } else {
      overrides.search[name] = text_of(value, name);
    }
  }
  return overrides;
}

}  // namespace

class Session::State {
 public:
  // Wraps the JSON text that `work` gives, or its error.
  std::string guard(const std::function<std::string()>& work) {
    try {
      return "{\"value\":" + work() + "}";
    } catch (const UndefinedConstants& error) {
      return refusal(error, error.names);
    } catch (const Error& error) {
      return refusal(error);
    } catch (const std::bad_alloc&) {
      return refusal(limit_error("Memory ran out. Try a shorter window or a smaller model."));
    } catch (const std::exception& error) {
      json failure = diagnostic_view(std::string("The solver failed: ") + error.what(), {});
      failure["kind"] = "internal";
      return "{\"error\":" + dump(failure) + "}";
    }
  }

  std::string call(const std::string& name, const json& parameters, const std::string& data) {
    if (name == "open") {
      source_ = data;
      name_ = parameter(parameters, "name");
      overrides_ = overrides_of(parameters.at("settings"));
      return "null";
    }
    if (name == "decode") {
      reading_ = name_;
      json view;
      view["text"] = decode_text(source_);
      json& warnings = view["warnings"] = json::array();
      if (const auto doubt = encoding_doubt(source_))
        warnings.push_back(diagnostic_view(*doubt, {}));
      return dump(view);
    }
    if (name == "convert") return dump(write_model(model()));
    if (name == "check") {
      if (model().has_window && !model().eval.empty()) check(problem());
      return dump(check_view(model()));
    }
    if (name == "start") {
      check(problem());
      search_.emplace(problem(), model().search);
      json budget;
      budget["threads"] = model().search.threads;
      budget["time_limit"] = model().search.time_limit;
      return dump(budget);
    }
    return search_ ? drive(name, parameters, data) : study(name, parameters, read(data));
  }

  std::string run(const Message& task, const TaskRunner::Heartbeat& heartbeat) {
    if (!runner_) runner_.emplace(problem(), model().search);
    message = runner_->run(task, heartbeat);
    return "null";
  }

  std::map<std::string, std::string> files;
  Message message;

 private:
  // Loaded on first use, since a strategy may still supply the window.
  const LoadedModel& model() {
    if (!model_) {
      const auto sibling = [this](const std::string& name) {
        const auto file = files.find(name);
        return file == files.end() ? std::nullopt : std::optional(file->second);
      };
      reading_ = name_;
      model_ = load_model({source_, name_, sibling}, overrides_);
      int& budget = model_->search.memory_budget_mib;
      budget = std::min(budget, kMemoryBudgetMib);
    }
    return *model_;
  }

  const Problem& problem() {
    require_objective(model());
    return model().problem;
  }

  EvaluationOptions evaluation_options() {
    return {.memory_budget_mib = model().search.memory_budget_mib};
  }

  Strategy read(const std::string& text) {
    reading_ = "strategy";
    if (!overrides_.window) overrides_.window = read_result_window(text);
    const Problem& judged = problem();
    reading_ = "strategy";
    Strategy strategy = read_strategy(text, judged, evaluation_options());
    reading_ = name_;
    return strategy;
  }

  std::string result(const Report& done) {
    return write_result(model(), done.solution, done.evaluation, done.histograms);
  }

  std::string drive(const std::string& name, const json& parameters, const std::string& data) {
    if (name == "take") {
      std::optional<Message> task = search_->take();
      if (!task) return "false";
      message = std::move(*task);
      return "true";
    }
    if (name == "give") {
      search_->give({data.begin(), data.end()});
      return "null";
    }
    if (name == "status") return dump(status_view(*search_));
    if (name != "finish") throw std::invalid_argument("no call " + name + " during a search");
    const bool timed_out = parameters.at("timed_out").get<bool>();
    const StopReason reason = timed_out ? StopReason::kTimeLimit : StopReason::kCancelled;
    return result(report(problem(), search_->finish(reason), model().search));
  }

  std::string study(const std::string& name, const json& parameters, const Strategy& strategy) {
    if (name == "evaluate") return result(api::evaluate(problem(), strategy, evaluation_options()));
    if (name == "export") {
      return dump(export_strategy(problem().mdp, strategy, parameter(parameters, "format")));
    }
    if (name == "simulate") {
      return dump(simulation_view(problem(), strategy, model().search.seed,
                                  parameter(parameters, "length")));
    }
    const Evaluation evaluation = winmp::evaluate(problem(), strategy, evaluation_options());
    if (name == "frequencies") return dump(frequency_view(problem().mdp, strategy, evaluation));
    if (name != "joint") throw std::invalid_argument("no call " + name);
    return dump(joint_view(problem(), strategy, evaluation, parameter(parameters, "x"),
                           parameter(parameters, "y")));
  }

  std::string refusal(const Error& error, const std::vector<std::string>& undefined = {}) {
    const bool in_eval = error.kind == Error::Kind::kEval && model_;
    const Location location = in_eval ? model_->eval_location : error.location;
    json failure = diagnostic_view(error.what(), location);
    failure["kind"] = error.kind == Error::Kind::kLimit ? "limit" : "input";
    failure["formatted"] = describe(error.what(), location, in_eval ? name_ : reading_);
    failure["undefined_constants"] = undefined;
    return "{\"error\":" + dump(failure) + "}";
  }

  std::string source_;
  std::string name_;
  std::string reading_;  // What an error's location refers to.
  Overrides overrides_;
  std::optional<LoadedModel> model_;
  std::optional<Search> search_;
  std::optional<TaskRunner> runner_;
};

Session::Session() : state_(std::make_unique<State>()) {}

Session::~Session() = default;

void Session::add_file(const std::string& name, const std::string& content) {
  state_->files[name] = content;
}

std::string Session::call(const std::string& name, const std::string& parameters,
                          const std::string& data) {
  return state_->guard([&] { return state_->call(name, json::parse(parameters), data); });
}

std::string Session::run(const Message& task, const TaskRunner::Heartbeat& heartbeat) {
  return state_->guard([&] { return state_->run(task, heartbeat); });
}

const Message& Session::message() const { return state_->message; }

}  // namespace winmp::api
