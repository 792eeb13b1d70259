#include "api/session.hpp"

#include <algorithm>
#include <chrono>
#include <climits>
#include <map>
#include <new>
#include <nlohmann/json.hpp>
#include <optional>
#include <utility>

#include "api/parameters.hpp"
#include "api/results.hpp"
#include "api/views/views.hpp"
#include "formats/export/export.hpp"
#include "formats/json/model_writer.hpp"
#include "formats/strategies/strategy_file.hpp"
#include "formats/text.hpp"
#include "settings/option_table.hpp"

namespace winmp::api {
namespace {

using nlohmann::json;

// Browsers kill tabs that take much more.
constexpr int kMemoryBudgetMib = 1024;
constexpr int kLongestRun = 100'000;
constexpr std::chrono::milliseconds kBetweenReports{100};

json setting_view(const SettingError::Place& place) {
  json view;
  view["name"] = place.name;
  if (place.index >= 0) view["index"] = place.index;
  if (!place.constant.empty()) view["constant"] = place.constant;
  if (place.inside.column > 0) {
    const std::string_view before = std::string_view(place.text).substr(0, place.inside.column - 1);
    view["column"] = 1 + utf16_length(before);
    view["length"] = utf16_length(place.text.substr(before.size(), place.inside.length));
  }
  return view;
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
    } catch (const SettingError& error) {
      return refusal(error, {}, setting_view(error.place));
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
    if (name == "catalogue") return dump(catalogue_view());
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
      if (model().has_objective()) check(problem());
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
    return search_ ? drive(name, parameters, data) : study(name, parameters, strategy_in(data));
  }

  std::string run(const Message& task, const TaskRunner::Heartbeat& heartbeat) {
    if (!runner_) runner_.emplace(problem(), model().search);
    message = runner_->run(task, heartbeat);
    return "null";
  }

  std::map<std::string, std::string> files;
  Message message;
  std::function<void(const std::string&)> watcher;

 private:
  // Loaded on first use, since a result may still supply settings.
  const LoadedModel& model() {
    if (!model_) {
      const auto sibling = [this](const std::string& name) {
        const auto file = files.find(name);
        return file == files.end() ? std::nullopt : std::optional(file->second);
      };
      reading_ = name_;
      model_ =
          load_model({source_, name_, sibling, [this](int vertices) { report_loading(vertices); }},
                     overrides_);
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

  // The model is loaded again under the settings of each new result.
  const AnyStrategy& strategy_in(const std::string& text) {
    if (strategy_ && text == strategy_text_) return *strategy_;
    strategy_.reset();
    reading_ = "strategy";
    const StrategyFile file(text);
    overrides_.result = file.settings();
    model_.reset();
    const LoadedModel& loaded = model();
    reading_ = "strategy";
    strategy_ = file.read(
        {loaded.problem, loaded.written_payoffs(), loaded.has_objective(), evaluation_options()},
        model_->warnings);
    strategy_text_ = text;
    reading_ = name_;
    return *strategy_;
  }

  std::string result(const Report& done) { return write_result(result_parts(model(), done)); }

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

  std::string study(const std::string& name, const json& parameters, const AnyStrategy& strategy) {
    if (name == "evaluate") {
      require_objective(model());
      std::string text = result(api::evaluate(model(), strategy));
      if (model().warnings.empty()) return text;
      return text.insert(1, "\"warnings\":" + dump(warnings_view(model().warnings)) + ",");
    }
    if (name == "export")
      return dump(
          export_strategy(exporter_named(parameter(parameters, "format")), model(), strategy));
    if (name == "simulate" || name == "walk") {
      const bool by_hand = name == "walk";
      const std::string length =
          by_hand && !parameters.contains("length") ? "0" : parameter(parameters, "length");
      const auto steps = parse_whole(length, "the length of a run", by_hand ? 0 : 1, kLongestRun);
      std::vector<int> path;
      for (const std::string& option : texts_of(parameters.value("path", json::array()), "path"))
        path.push_back(static_cast<int>(parse_whole(option, "an option of the path", 0, INT_MAX)));
      parse_whole(std::to_string(path.size()), "the length of a path", 0, kLongestRun);
      const json walk =
          walk_view(problem(), strategy, path, static_cast<int>(steps), model().search.seed);
      return dump(by_hand ? walk : walk.at("steps"));
    }
    if (name == "policy") {
      if (!strategy.sliding && parameters.value("by_total", json()) != true)
        return dump(rules_view(model().problem.mdp, strategy.moves));
      std::optional<int> payoff;
      if (parameters.contains("payoff"))
        payoff = payoff_index(problem().mdp, parameter(parameters, "payoff"));
      return dump(habits_view(
          problem(), strategy, payoff,
          whole_parameter(parameters, "steps", "the steps of a total", 0, limits::kWindow)));
    }
    if (name == "frequencies") return dump(frequency_view(model().problem, strategy));
    if (name != "joint") throw std::invalid_argument("no call " + name);
    return dump(joint_view(problem(), strategy, evaluation_options(), parameter(parameters, "x"),
                           parameter(parameters, "y")));
  }

  void report_loading(int vertices) {
    const auto now = std::chrono::steady_clock::now();
    if (!watcher || now < next_report_) return;
    next_report_ = now + kBetweenReports;
    watcher("{\"vertices\":" + std::to_string(vertices) + "}");
  }

  std::string refusal(const Error& error, const std::vector<std::string>& undefined = {},
                      const json& setting = {}) {
    const bool in_eval = error.kind == Error::Kind::kEval && model_;
    const Location location = in_eval ? model_->eval_location : error.location;
    json failure = diagnostic_view(error.what(), location);
    failure["kind"] = error.kind == Error::Kind::kLimit ? "limit" : "input";
    failure["formatted"] = describe(error.what(), location, in_eval ? name_ : reading_);
    failure["undefined_constants"] = undefined;
    if (!setting.is_null()) failure["setting"] = setting;
    if (in_eval && location.line == 0) failure["setting"] = setting_view({"eval"});
    return "{\"error\":" + dump(failure) + "}";
  }

  std::string source_;
  std::string name_;
  std::string reading_;  // What an error's location refers to.
  Overrides overrides_;
  std::optional<LoadedModel> model_;
  std::string strategy_text_;
  std::optional<AnyStrategy> strategy_;
  std::chrono::steady_clock::time_point next_report_{};
  std::optional<Search> search_;
  std::optional<TaskRunner> runner_;
};

Session::Session() : state_(std::make_unique<State>()) {}

Session::~Session() = default;

void Session::add_file(const std::string& name, const std::string& content) {
  state_->files[name] = content;
}

void Session::watch(std::function<void(const std::string& json)> watcher) {
  state_->watcher = std::move(watcher);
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
