#include "settings/overrides.hpp"

namespace winmp {
namespace {

constexpr std::string_view kRemarkEnd = " on the command line)";

}  // namespace

std::string on_command_line(const std::string& flags) {
  return " (" + flags + std::string(kRemarkEnd);
}

std::string without_flags(std::string message) {
  for (;;) {
    const std::size_t end = message.find(kRemarkEnd);
    const std::size_t begin = end == message.npos ? end : message.rfind(" (-", end);
    if (begin == message.npos) return message;
    message.erase(begin, end + kRemarkEnd.size() - begin);
  }
}

}  // namespace winmp
