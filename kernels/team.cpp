#include "kernels/team.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

#ifdef __SSE2__
#include <pmmintrin.h>
#endif

namespace airlens::kernels {
namespace {

constexpr unsigned spins = 500;    // before a waiting thread offers its core to others
constexpr unsigned yields = 2000;  // before an idle one sleeps: about a millisecond

void wait_briefly(unsigned turn) {
  if (turn >= spins) return std::this_thread::yield();
#ifdef __SSE2__
  _mm_pause();
#elif defined(__aarch64__)
  asm volatile("yield");
#endif
}

void run_part(Job job, Part part) noexcept {
#ifdef __SSE2__
  const unsigned mode = _mm_getcsr();
  _mm_setcsr(mode | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
  job.call(job.body, part);
  _mm_setcsr(mode);
#elif defined(__aarch64__)
  constexpr std::uint64_t flush_to_zero = 1U << 24U;
  std::uint64_t mode = 0;
  asm volatile("mrs %0, fpcr" : "=r"(mode));
  asm volatile("msr fpcr, %0" : : "r"(mode | flush_to_zero) : "memory");
  job.call(job.body, part);
  asm volatile("msr fpcr, %0" : : "r"(mode) : "memory");
#else
  job.call(job.body, part);
#endif
}

class alignas(64) Worker {
 public:
  Worker() = default;
  ~Worker() {
    set(State::dismissed);
    thread_.join();
  }
  Worker(const Worker&) = delete;
  Worker(Worker&&) = delete;
  Worker& operator=(const Worker&) = delete;
  Worker& operator=(Worker&&) = delete;

  void offer(Job job, Part part) {
    job_ = job;
    part_ = part;
    set(State::offered);
  }

  /// Does the part itself if the worker has not begun, as on a machine with no core to spare.
  void finish() {
    take();
    for (unsigned turn = 0; state_ != State::idle; ++turn) wait_briefly(turn);
  }

 private:
  enum class State : std::uint8_t { idle, offered, taken, dismissed };

  void set(State state) {
    state_ = state;
    if (!asleep_) return;
    const std::scoped_lock lock(mutex_);
    wake_.notify_one();
  }

  bool take() {
    State expected = State::offered;
    if (state_ != expected || !state_.compare_exchange_strong(expected, State::taken)) return false;
    run_part(job_, part_);
    state_ = State::idle;
    return true;
  }

  void work() {
    for (unsigned turn = 0; state_ != State::dismissed; turn = take() ? 0 : turn + 1) {
      wait_briefly(turn);
      if (turn < spins + yields) continue;
      std::unique_lock lock(mutex_);
      asleep_ = true;
      wake_.wait(lock, [this] { return state_ == State::offered || state_ == State::dismissed; });
      asleep_ = false;
      turn = 0;
    }
  }

  std::atomic<State> state_ = State::idle;
  std::atomic<bool> asleep_ = false;
  Job job_;
  Part part_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::thread thread_{[this] { work(); }};
};

thread_local Team::Crew* current_crew = nullptr;

}  // namespace

class Team::Crew {
 public:
  explicit Crew(unsigned threads) : size_(std::max(threads, 1U)) {}

  void run(std::size_t most, Job job) {
    const std::size_t count = std::clamp<std::size_t>(most, 1, size_);
    while (workers_.size() + 1 < count) workers_.emplace_back();
    for (std::size_t k = 1; k < count; ++k) workers_[k - 1].offer(job, {k, count});
    current_crew = nullptr;  // What a part shares out in turn, it does alone.
    run_part(job, {0, count});
    for (std::size_t k = 1; k < count; ++k) workers_[k - 1].finish();
    current_crew = this;
  }

 private:
  std::size_t size_;
  std::deque<Worker> workers_;
};

Team::Team(unsigned threads)
    : crew_(std::make_unique<Crew>(threads)), outer_(std::exchange(current_crew, crew_.get())) {}

Team::~Team() { current_crew = outer_; }

void run_job(std::size_t most, Job job) {
  current_crew != nullptr ? current_crew->run(most, job) : run_part(job, {});
}

}  // namespace airlens::kernels
