// Where the library's caller meets the rest: its progress goes in, and only its own errors come
// out.
#pragma once

#include <airlens/airlens.hpp>

#include "base/progress.hpp"

namespace airlens::library {

/// Runs `work` with the caller's progress, and turns what it throws into the interface's errors.
void run_guarded(const Progress& progress, const std::function<void(const base::Progress&)>& work);

template <class Work>
auto guarded(const Progress& progress, const Work& work) {
  std::optional<std::invoke_result_t<Work, const base::Progress&>> value;
  run_guarded(progress, [&](const base::Progress& inner) { value.emplace(work(inner)); });
  return std::move(*value);
}

template <class Work>
auto guarded(const Work& work) {
  return guarded({}, [&](const base::Progress&) { return work(); });
}

}  // namespace airlens::library
