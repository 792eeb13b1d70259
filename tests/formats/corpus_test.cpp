#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include "fuzz/targets.hpp"

namespace winmp {
namespace {

TEST(Corpus, FilesAreAcceptedAndNoPrefixCrashes) {
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(WINMP_SOURCE_DIR "/tests/fuzz/corpus")) {
    if (entry.is_directory()) continue;
    const std::string parser = entry.path().parent_path().filename();
    std::ifstream file(entry.path());
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    EXPECT_TRUE(parser_accepts(parser, bytes)) << entry.path();
    for (std::size_t size = 0; size < bytes.size(); ++size)
      parser_accepts(parser, bytes.substr(0, size));
  }
}

}  // namespace
}  // namespace winmp
