// The command line's input and output. The path "-" is standard input or output.
#pragma once

#include <string>
#include <string_view>

#include "api/api.hpp"
#include "model/error.hpp"

namespace winmp::cli {

std::string read_file(const std::string& path);

// A regular file is replaced whole or not at all.
void write_file(const std::string& path, std::string_view content);

// Throws now what write_file would throw after a long run.
void check_writable(const std::string& path);

// An error with the system's reason, from errno, as in `Cannot read "x": ...`.
Error file_error(const std::string& verb, const std::string& path);

// Calls `action`, and puts the file's name and the place in front of its errors.
template <class Action>
auto in_file(const std::string& path, const Action& action) {
  try {
    return action();
  } catch (const Error& error) {
    throw Error(error.kind, api::describe(error.what(), error.location, path == "-" ? "" : path));
  }
}

}  // namespace winmp::cli
