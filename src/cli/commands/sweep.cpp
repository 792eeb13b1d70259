// `winmp sweep`: solves the cells of a grid that its file still lacks.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <future>
#include <iostream>
#include <mutex>
#include <set>
#include <thread>

#include "cli/commands/commands.hpp"
#include "cli/io/model_file.hpp"
#include "cli/io/progress_bar.hpp"
#include "cli/process.hpp"
#include "formats/json/model_writer.hpp"
#include "formats/results/findings.hpp"
#include "formats/results/sweep_file.hpp"
#include "formats/text.hpp"
#include "model/stop.hpp"
#include "search/solve.hpp"
#include "settings/option_table.hpp"

namespace winmp::cli {
namespace {

// FNV-1a, which is the same on every platform.
std::string digest_of(const std::string& text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001B3;
  return std::to_string(hash);
}

class Sweep {
 public:
  explicit Sweep(const Arguments& arguments) : arguments_(arguments) {
    const std::string& shard = arguments.shard;
    const std::size_t slash = shard.find('/');
    if (slash == shard.npos) throw input_error("Write --shard as I/N, such as 0/3.");
    const auto index = parse_whole(shard.substr(0, slash), "I in --shard I/N", 0, 1'000'000);
    const auto count = parse_whole(shard.substr(slash + 1),
                                   "N in --shard I/N, where I counts from 0", index + 1, 1'000'000);
    const std::set<std::string> paths(arguments.files.begin(), arguments.files.end());
    std::int64_t number = 0;
    for (const std::string& path : paths) {
      for (Cell& cell : add_model(path, static_cast<int>(paths.size())).cells(path)) {
        if (number++ % count == index) cells_.push_back(std::move(cell));
      }
    }
    if (resumes_) skip_finished();
  }

  int run() {
    catch_interrupts();
    {
      ProgressBar bar(true);
      std::vector<std::future<void>> helpers;
#ifndef __EMSCRIPTEN__
      const std::size_t threads = threads_ > 0 ? threads_ : std::thread::hardware_concurrency();
      for (std::size_t i = 1; i < std::min(threads, cells_.size()); ++i) {
        helpers.push_back(std::async(std::launch::async, [&] { work(bar); }));
      }
#endif
      work(bar);
      for (std::future<void>& helper : helpers) helper.get();
    }
    std::cerr << "Cells solved: " << done_ - failed_ << ", failed: " << failed_
              << ", already there: " << skipped_ << ".\n";
    if (interrupted()) return kInterrupted;
    if (first_error_.empty() || has_value_) return 0;
    std::cerr << "error: Every cell failed. The first said: " << first_error_ << '\n';
    return failed_ > 0 && past_limit_ == failed_ ? kPastLimit : kBadInput;
  }

 private:
  struct Entry {
    ModelFile file;
    Grid grid;
    std::string digest, method;
  };

  const Grid& add_model(const std::string& path, int models) {
    const ModelFile file(path);
    const Overrides& given = arguments_.overrides;
    Overrides probe = given;
    if (given.memory) probe.memory = "1";
    Grid typed{given.window.value_or("1"), "1", "1"};
    for (const auto& [name, text] : given.constants) {
      if (is_range(text)) typed.constants[name] = text;
    }
    const Cell first = typed.cells(path).front();
    if (given.window) probe.window = std::to_string(first.window);
    for (const auto& [name, value] : first.constants) probe.constants[name] = format_double(value);
    LoadedModel model = file.load_and_warn(probe);
    in_file(path, [&] { require_objective(model); });
    threads_ = model.search.threads;
    const Grid grid{given.window.value_or(std::to_string(model.problem.window)),
                    given.memory.value_or(std::to_string(model.problem.memory)),
                    arguments_.seeds.empty() ? std::to_string(model.search.seed) : arguments_.seeds,
                    models, typed.constants};
    // The digest leaves out d, K, the seed and swept constants, so that a sweep can be widened. A
    // JSON model's constants may depend on d, so they count as they were written, and so may its
    // MDP.
    model.problem.window = model.problem.memory = 1;
    model.search.seed = 1;
    model.constants.clear();
    std::string identity = file.bytes();
    if (!typed.constants.empty()) {
      identity += given.round.value_or("") + "," + given.initial.value_or("") +
                  (given.normalise ? ",1" : ",");
      model.problem.mdp = {};
    }
    identity += write_model(model);
    for (const auto& [name, value] : given.constants)
      identity.append(name).append("=" + (is_range(value) ? ".." : value) + ",");
    Entry entry{file, grid, digest_of(identity), method_name(model.search.method)};
    return models_.emplace(path, std::move(entry)).first->second.grid;
  }

  void skip_finished() {
    const LockedFile output(arguments_.output);
    const std::string text = read_file(arguments_.output);
    std::set<Cell> finished;
    in_file(arguments_.output, [&] {
      const SweepText sweep = read_sweep(text);
      for (const SweepLine& line : sweep.lines) {
        const auto entry = models_.find(line.cell.model);
        check_digest(line, entry == models_.end() ? "" : entry->second.digest);
        finished.insert(line.cell);
        note(line);
      }
      if (sweep.intact < text.size()) output.cut(sweep.intact);
      if (sweep.intact > 0 && text[sweep.intact - 1] != '\n') output.append("\n");
    });
    skipped_ = std::erase_if(cells_, [&](const Cell& cell) { return finished.contains(cell); });
  }

  void note(const SweepLine& line) {
    has_value_ = has_value_ || line.value;
    if (first_error_.empty()) first_error_ = line.error;
  }

  // Means and requirements take an evaluation of their own, which a plain sweep is spared.
  static void solve_into(const LoadedModel& model, SweepLine& line) {
    const Problem& problem = model.problem;
    const auto go_on = [](const Progress&) { return !interrupted(); };
    api::Report report;
    if (problem.requirements.empty() && line.cell.constants.empty()) {
      api::check(problem);
      report.solution = solve(problem, model.search, go_on);
    } else {
      report = api::solve(problem, model.search, go_on);
    }
    const auto& [solution, evaluation] = std::tie(report.solution, report.evaluation);
    line.value = solution.value;
    line.value_error = solution.value_error;
    line.lower_bound = solution.lower_bound;
    line.optimal = solution.optimal;
    line.memory_used = solution.sliding ? 0 : solution.strategy.memory();
    line.constants.insert(model.constants.begin(), model.constants.end());
    for (std::size_t i = 0; i < evaluation.mean_payoff.size(); ++i)
      line.mean_payoff.emplace_back(problem.mdp.payoffs[i].name, evaluation.mean_payoff[i]);
    if (const auto feasibility = feasibility_of(problem, solution, evaluation))
      line.feasibility = feasibility_name(*feasibility);
    for (std::size_t i = 0; i < evaluation.requirements.size(); ++i) {
      const RequirementCheck& check = evaluation.requirements[i];
      line.requirements.push_back({problem.requirements[i].text, check.measured, check.met});
    }
  }

  [[nodiscard]] SweepLine solve_cell(const Cell& cell) {
    const Entry& entry = models_.at(cell.model);
    SweepLine line{cell, entry.grid, entry.digest, entry.method};
    Overrides overrides = arguments_.overrides;
    overrides.window = std::to_string(cell.window);
    overrides.memory = std::to_string(cell.memory);
    overrides.search["seed"] = std::to_string(cell.seed);
    overrides.search["threads"] = "1";
    for (const auto& [name, value] : cell.constants)
      overrides.constants[name] = format_double(value);
    line.constants = cell.constants;
    try {
      const auto load = [&] {
        const StopScope loading([] { return !interrupted(); });
        return entry.file.load(overrides);
      };
      solve_into(load(), line);
    } catch (const Stopped&) {
      line.error = "It was stopped before there was a result.";
    } catch (const Error& error) {
      line.error = error.what();
      if (error.kind == Error::Kind::kLimit) ++past_limit_;
    } catch (const std::exception& error) {
      line.error = error.what();
    }
    return line;
  }

  void work(ProgressBar& bar) {
    for (std::size_t i = next_++; i < cells_.size(); i = next_++) {
      const SweepLine line = solve_cell(cells_[i]);
      if (interrupted()) return;  // The cell may be unfinished.
      const std::lock_guard lock(mutex_);
      if (resumes_) {
        LockedFile(arguments_.output).append(write_sweep_line(line));
      } else {
        write_file(arguments_.output, write_sweep_line(line));
      }
      note(line);
      failed_ += !line.value;
      const double fraction = static_cast<double>(++done_) / static_cast<double>(cells_.size());
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - begun_;
      bar.show(fraction, std::to_string(done_) + " of " + std::to_string(cells_.size()) +
                             " cells, " + brief(std::ceil(spent.count() * (1 / fraction - 1))) +
                             " s left");
    }
  }

  const Arguments& arguments_;
  bool resumes_ = is_plain_file(arguments_.output);  // Nothing can be read back from a stream.
  std::map<std::string, Entry> models_;
  std::vector<Cell> cells_;
  int threads_ = 0;
  std::atomic<std::size_t> next_{0}, past_limit_{0};
  std::mutex mutex_;  // For the output, the counts and the bar.
  std::size_t done_ = 0, failed_ = 0, skipped_ = 0;
  bool has_value_ = false;  // Some line has one, also from an earlier run.
  std::string first_error_;
  std::chrono::steady_clock::time_point begun_ = std::chrono::steady_clock::now();
};

}  // namespace

int run_sweep(const Arguments& arguments) { return Sweep(arguments).run(); }

}  // namespace winmp::cli
