// Slips in typing a command, which CLI11 passes over or does not explain.
#pragma once

#include <CLI/CLI.hpp>
#include <span>

namespace winmp::cli {

// Throws for the first of `words` that is neither a command nor a flag where it stands.
void refuse_mistyped(const CLI::App* app, std::span<char*> words);

// Of a flag with one value that stands twice, the last holds.
void warn_of_repeats(const CLI::App* app);

}  // namespace winmp::cli
