// The command line's input and output. The path "-" is standard input or output.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "api/api.hpp"
#include "model/error.hpp"

namespace winmp::cli {

std::string read_file(const std::string& path);

// Whether it is "-", or another name of the same stream, such as /dev/stdout.
bool is_standard_output(const std::string& path);

// Whether it is neither a standard stream, nor a device or a pipe. It need not exist.
bool is_plain_file(const std::string& path);

// Throws now what writing would throw after a long run. No file that was read may be written.
void check_writable(const std::string& path);

// A plain file is replaced whole, by commit(), or not at all.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  void commit();

 private:
  std::string path_;
  std::string temporary_;  // While there is one.
  std::FILE* file_ = nullptr;
};

void write_file(const std::string& path, std::string_view content);

// A file to append to, locked while this lives, since the shards of a sweep may share it.
class LockedFile {
 public:
  explicit LockedFile(const std::string& path);
  LockedFile(const LockedFile&) = delete;
  LockedFile& operator=(const LockedFile&) = delete;
  ~LockedFile();

  void append(std::string_view text) const;
  void cut(std::size_t size) const;

 private:
  std::string path_;
  int descriptor_;
};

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
