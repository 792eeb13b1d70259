// Strategy synthesis from start to finish, on this process's threads.
#pragma once

#include "model/problem.hpp"
#include "search/options.hpp"

namespace winmp {

// Always returns a legal strategy, even if stopped at once. WebAssembly builds use one thread.
Solution solve(const Problem& problem, const SearchOptions& options = {},
               const ProgressCallback& progress = {});

}  // namespace winmp
