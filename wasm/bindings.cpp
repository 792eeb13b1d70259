// Registers api::Session with Embind. Strings arrive as UTF-8, and Uint8Arrays as they are.

#include <emscripten/bind.h>
#include <emscripten/heap.h>
#include <emscripten/val.h>

#include <string>

#include "api/session.hpp"

namespace {

using emscripten::val;
using winmp::Message;
using winmp::api::Session;

val view(const Message& message) {
  return val(emscripten::typed_memory_view(message.size(), message.data()));
}

val message(const Session& session) { return view(session.message()); }

void watch(Session& session, const val& on_loading) {
  session.watch([on_loading](const std::string& json) { on_loading(json); });
}

std::string run(Session& session, const std::string& task, const val& on_interim) {
  return session.run({task.begin(), task.end()}, [&](const Message& interim) {
    if (!interim.empty()) on_interim(view(interim));
    return true;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(winmp) {
  emscripten::class_<Session>("Session")
      .constructor()
      .function("addFile", &Session::add_file)
      .function("watch", &watch)
      .function("call", &Session::call)
      .function("run", &run)
      .function("message", &message);
  emscripten::function("heapSize", &emscripten_get_heap_size);
}
