// Threads that share the loops of one solver. Work is cut up so that no result depends on how many
// there are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace airlens::kernels {

/// While it lives, up to `threads` threads, the one that made it among them, share what that one
/// gives to share_out(). The others start when they are first needed, and sleep when idle.
class Team {
 public:
  explicit Team(unsigned threads);
  ~Team();
  Team(const Team&) = delete;
  Team(Team&&) = delete;
  Team& operator=(const Team&) = delete;
  Team& operator=(Team&&) = delete;

  class Crew;

 private:
  std::unique_ptr<Crew> crew_;
  Crew* outer_;
};

/// One of `count` equal parts of some work.
struct Part {
  std::size_t number = 0;
  std::size_t count = 1;

  std::size_t first(std::size_t items) const { return items * number / count; }
  std::size_t end(std::size_t items) const { return items * (number + 1) / count; }
};

/// A part with fewer array elements than this costs more to hand over than to do.
inline constexpr std::size_t least_share = 8192;

struct Job {
  const void* body = nullptr;
  void (*call)(const void* body, Part part) = nullptr;
};

void run_job(std::size_t most, Job job);

/// Calls `body(part)` for each of at most `most` parts, and returns when all are done. A part must
/// not throw, or wait for another. Each goes to the same thread every time, whose cache may still
/// hold its data. Subnormal numbers, which are slow, count as zero.
template <class Body>
void share_out(std::size_t most, const Body& body) {
  run_job(most,
          {&body, [](const void* own, Part part) { (*static_cast<const Body*>(own))(part); }});
}

}  // namespace airlens::kernels
