// libFuzzer's entry point. The environment variable PARSER picks the target.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const parser = std::getenv("PARSER");
  winmp::parser_accepts(parser != nullptr ? parser : "json",
                        {reinterpret_cast<const char*>(data), size});
  return 0;
}
