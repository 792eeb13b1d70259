// Runs what the manual shows.
#include "cli/shell.hpp"

namespace winmp {
namespace {

class Manual : public Shell, public testing::WithParamInterface<const char*> {};

// Commands that need more than winmp stand in blocks that are not marked "sh".
TEST_P(Manual, ShellBlocksSucceed) {
  std::ifstream page(std::string(WINMP_SOURCE_DIR "/") + GetParam());
  std::string script;
  std::string model;
  std::string table;
  std::string fence;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("```")) {
      fence = line.substr(3);
    } else if (fence == "sh") {
      script += line + '\n';
    } else if (fence == "csv") {
      table += line + '\n';
    } else if (fence == "json") {
      model += line + '\n';
    }
  }
  ASSERT_FALSE(script.empty());
  write("model.json", model);
  write("model.csv", table);
  EXPECT_EQ(run(script), 0) << err;
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual,
                         testing::Values("README.md", "docs/command-line.md", "docs/controllers.md",
                                         "docs/cookbook.md", "docs/tables.md",
                                         "docs/model-format.md", "docs/prism.md", "docs/sweeps.md",
                                         "docs/tutorial.md"));

}  // namespace
}  // namespace winmp
