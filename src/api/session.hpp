// The API with JSON in and out, for front ends in other languages. It holds one model.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "search/search.hpp"

namespace winmp::api {

// Nothing here throws. Calls answer {"value": ...}, or {"error": ...} as in wasm/api/error.ts.
class Session {
 public:
  Session();
  ~Session();

  // A file that the model may refer to. Add these before "open".
  void add_file(const std::string& name, const std::string& content);

  // While the model loads, `watcher` gets {"vertices": so many are built} ten times a second.
  void watch(std::function<void(const std::string& json)> watcher);

  // name           parameters         data
  // catalogue                         The readers, exporters and methods.
  // open           {name, settings}   the model. It comes before all that follow.
  // decode
  // check
  // convert
  // evaluate                          a strategy, as for the next six
  // frequencies
  // joint          {x, y}
  // simulate       {length}
  // walk           {path, length}
  // policy         {by_total, payoff, steps}
  // export         {format}
  // start                             Begins a Search, which the next four drive.
  // take                              True if message() is now a task.
  // give                              a reply
  // status
  // finish         {timed_out}
  std::string call(const std::string& name, const std::string& parameters, const std::string& data);

  // Runs a task from another session on the same input. message() is then its reply.
  std::string run(const Message& task, const TaskRunner::Heartbeat& heartbeat);

  [[nodiscard]] const Message& message() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace winmp::api
