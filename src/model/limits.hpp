// The stated limits of a problem. docs/limits.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace winmp::limits {

inline constexpr int kWindow = 100'000;
inline constexpr int kMemory = 1'000;
inline constexpr int kPayoffs = 1'000;
inline constexpr int kVertices = 2'000'000;
inline constexpr int kTransitions = 20'000'000;
inline constexpr std::int64_t kPayoffEntries = 40'000'000;  // choices × payoffs
inline constexpr int kExpressionDepth = 200;
inline constexpr int kExpressionNodes = 100'000;
inline constexpr int kMemoryBudgetMib = 2048;  // The default for all of a run's tables together.

}  // namespace winmp::limits
