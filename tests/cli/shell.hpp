// Runs shell commands in a scratch folder that has the examples, with winmp on the path.
#pragma once

#include <gmock/gmock.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

#include "formats/json/document.hpp"

namespace winmp {

class Shell : public testing::Test {
 protected:
  void SetUp() override {
    folder = testing::TempDir() + "winmp-XXXXXX";
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    std::filesystem::copy(WINMP_SOURCE_DIR "/examples", folder + "/examples");
    std::filesystem::copy(WINMP_SOURCE_DIR "/tests/cli/fixtures", folder);
    std::filesystem::create_directory(folder + "/build");
    std::filesystem::create_directory_symlink(WINMP_CLI_DIR, folder + "/build/native");
  }
  void TearDown() override { std::filesystem::remove_all(folder); }

  void write(const std::string& name, const std::string& text) const {
    std::ofstream(folder + "/" + name) << text;
  }
  [[nodiscard]] std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(folder + "/" + name).rdbuf();
    return text.str();
  }

  // Returns the exit status, and keeps the output in `out` and `err`.
  int run(const std::string& script) {
    write(".script", "PATH=$PWD/build/native:$PATH\n" + script);
    const int status = std::system(("cd '" + folder + "' && bash -e .script >.out 2>.err").c_str());
    out = read(".out");
    err = read(".err");
    return WEXITSTATUS(status);
  }

  double value(const std::string& command) {
    EXPECT_EQ(run(command + " --json"), 0) << err;
    return JsonDocument(out).root().require("value", "the result").real("the value");
  }

  std::string folder, out, err;
};

}  // namespace winmp
