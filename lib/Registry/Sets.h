// Sets of constants that are built at compile time, for the tables of rules.

#ifndef OPENGL_TIDY_REGISTRY_SETS_H
#define OPENGL_TIDY_REGISTRY_SETS_H

#include <array>
#include <cstddef>
#include <cstdint>

namespace opengl_tidy::gl {

/// A set with static storage, so that it can be written inside a table's row.
template <uint32_t... Values>
inline constexpr std::array<uint32_t, sizeof...(Values)> Of{Values...};

/// First, First + 1 and so on.
template <size_t Count> constexpr std::array<uint32_t, Count> run(uint32_t First) {
  std::array<uint32_t, Count> Result{};
  for (uint32_t &Value : Result)
    Value = First++;
  return Result;
}

template <size_t... Sizes> constexpr auto join(const std::array<uint32_t, Sizes> &...Sets) {
  std::array<uint32_t, (Sizes + ...)> Result{};
  size_t Next = 0;
  const auto Append = [&](const auto &Set) {
    for (const uint32_t Value : Set)
      Result[Next++] = Value;
  };
  (Append(Sets), ...);
  return Result;
}

/// The Value of each row of Table for which Keep is true.
template <const auto &Table, auto Keep> constexpr auto valuesWhere() {
  constexpr size_t Count = [] {
    size_t Kept = 0;
    for (const auto &Row : Table)
      Kept += Keep(Row) ? 1 : 0;
    return Kept;
  }();
  std::array<uint32_t, Count> Result{};
  size_t Next = 0;
  for (const auto &Row : Table)
    if (Keep(Row))
      Result[Next++] = Row.Value;
  return Result;
}

} // namespace opengl_tidy::gl

#endif
