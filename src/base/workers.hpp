// Threads that each take on whole solves.
#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <vector>

namespace airlens::base {

/// Calls `work` on `count` threads, this one among them. An error sets `stop`, and is thrown when
/// all have ended.
inline void on_threads(std::size_t count, std::atomic<bool>& stop,
                       const std::function<void()>& work) {
  std::exception_ptr first_error;
  const auto guarded = [&] {
    try {
      work();
    } catch (...) {
      if (!stop.exchange(true)) first_error = std::current_exception();
    }
  };
  std::vector<std::future<void>> others;
  for (std::size_t k = 1; k < count; ++k) others.push_back(std::async(std::launch::async, guarded));
  guarded();
  others.clear();
  if (first_error) std::rethrow_exception(first_error);
}

}  // namespace airlens::base
