#include "cli/io/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>
#include <random>
#include <set>
#include <utility>

#include "cli/process.hpp"
#include "formats/text.hpp"

namespace winmp::cli {
namespace {

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

// The same for all names of one file.
using Identity = std::pair<dev_t, ino_t>;

Identity identity(const struct stat& status) { return {status.st_dev, status.st_ino}; }

// The regular files that were read. The threads of a sweep share it.
std::set<Identity> inputs;
std::mutex inputs_mutex;

// Standard output or standard error, if the path leads there. Opening it anew would wipe what has
// been printed, where that goes to a file.
std::FILE* standard_stream(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return stdout;
  if (path == "/dev/stderr") return stderr;
  struct stat named {};
  if (stat(path.c_str(), &named) != 0) return nullptr;
  for (std::FILE* const stream : {stdout, stderr}) {
    struct stat open {};
    if (fstat(fileno(stream), &open) == 0 && open.st_ino != 0 && identity(open) == identity(named))
      return stream;
  }
  return nullptr;
}

std::string temporary_beside(const std::string& path) {
  return path + "." + std::to_string(std::random_device()()) + ".tmp";
}

// Where a symbolic link leads, so that writing keeps the link.
std::string resolve(const std::string& path) {
  std::array<char, PATH_MAX> buffer{};
  return realpath(path.c_str(), buffer.data()) != nullptr ? buffer.data() : path;
}

// With the system's reason, from errno.
Error file_error(const std::string& verb, const std::string& path) {
  const int cause = errno;
  const char* const remedy =
      cause == ENOSPC || cause == EDQUOT || cause == EFBIG  ? "Free some space, or write elsewhere."
      : cause == EACCES || cause == EPERM || cause == EROFS ? "Check its permissions."
      : cause == EPIPE || cause == EIO                      ? "Check where it leads."
                                                            : "Check the path.";
  const std::string name = path != "-"      ? '"' + path + '"'
                           : verb == "read" ? "standard input"
                                            : "standard output";
  return input_error("Cannot " + verb + " " + name + ": " + std::strerror(cause) + ". " + remedy);
}

}  // namespace

std::string read_file(const std::string& path) {
  const File opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throw file_error("read", path);
  std::string bytes;
  if (struct stat status{}; fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    bytes.reserve(std::min<std::int64_t>(status.st_size, kLargestFile));
    const std::lock_guard lock(inputs_mutex);
    inputs.insert(identity(status));
  }
  std::array<char, 1 << 14> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    in_file(path, [&] { check_file_size(bytes.size() + count); });
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file) != 0) throw file_error("read", path);
  return bytes;
}

bool is_standard_output(const std::string& path) { return standard_stream(path) == stdout; }

bool is_plain_file(const std::string& path) {
  struct stat status {};
  return standard_stream(path) == nullptr &&
         (stat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode));
}

void check_writable(const std::string& path) {
  if (standard_stream(path) != nullptr) return;
  struct stat status {};
  if (stat(path.c_str(), &status) == 0) {
    errno = EISDIR;
    if (S_ISDIR(status.st_mode) || access(path.c_str(), W_OK) != 0) throw file_error("write", path);
    if (!S_ISREG(status.st_mode)) return;
    const std::lock_guard lock(inputs_mutex);
    if (inputs.contains(identity(status))) {
      throw input_error('"' + path +
                        "\" is an input of this command, and writing to it would destroy it. Give "
                        "-o another file.");
    }
  }
  const std::string probe = temporary_beside(resolve(path));
  if (!File(std::fopen(probe.c_str(), "wbx"))) throw file_error("write", path);
  std::remove(probe.c_str());
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)), file_(standard_stream(path_)) {
  if (file_ != nullptr) return;
  check_writable(path_);
  if (is_plain_file(path_)) temporary_ = temporary_beside(resolve(path_));
  file_ =
      temporary_.empty() ? std::fopen(path_.c_str(), "wb") : std::fopen(temporary_.c_str(), "wbx");
  if (file_ == nullptr) throw file_error("write", path_);
  if (struct stat status{}; !temporary_.empty() && stat(path_.c_str(), &status) == 0)
    chmod(temporary_.c_str(), status.st_mode & 0777);
}

OutputFile::~OutputFile() {
  if (file_ != stdout && file_ != stderr) std::fclose(file_);
  if (!temporary_.empty()) std::remove(temporary_.c_str());
}

void OutputFile::write(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), file_) != text.size())
    throw file_error("write", path_);
}

void OutputFile::commit() {
  if (std::fflush(file_) != 0) throw file_error("write", path_);
  if (temporary_.empty()) return;
  if (fsync(fileno(file_)) != 0 || std::rename(temporary_.c_str(), resolve(path_).c_str()) != 0)
    throw file_error("write", path_);
  temporary_.clear();
}

void write_file(const std::string& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  file.commit();
}

LockedFile::LockedFile(const std::string& path)
    : path_(path), descriptor_(open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND, 0666)) {
  if (descriptor_ < 0) throw file_error("write", path);
  lock_file(descriptor_);
}

LockedFile::~LockedFile() { close(descriptor_); }

void LockedFile::append(std::string_view text) const {
  // After a short write, the next one fails and says why.
  while (!text.empty()) {
    const ssize_t written = write(descriptor_, text.data(), text.size());
    if (written < 0) throw file_error("write", path_);
    text.remove_prefix(written);
  }
}

void LockedFile::cut(std::size_t size) const {
  if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) throw file_error("write", path_);
}

}  // namespace winmp::cli
