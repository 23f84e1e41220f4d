#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

namespace airlens::session {

/// Does a round of work again and again on its own thread. A round returns the seconds to the next.
class Routine {
 public:
  using Round = std::function<double(const std::function<bool()>& should_stop)>;

  explicit Routine(Round round)
      : thread_([this, round = std::move(round)] {
          while (!stopping_) pause(round([this] { return stopping_.load(); }));
        }) {}
  ~Routine() {
    stopping_ = true;
    thread_.join();
  }
  Routine(const Routine&) = delete;
  Routine(Routine&&) = delete;
  Routine& operator=(const Routine&) = delete;
  Routine& operator=(Routine&&) = delete;

 private:
  void pause(double seconds) const {
    constexpr double slice = 0.05;
    for (; seconds > 0 && !stopping_; seconds -= slice)
      std::this_thread::sleep_for(std::chrono::duration<double>(slice));
  }

  std::atomic<bool> stopping_ = false;
  std::thread thread_;
};

}  // namespace airlens::session
