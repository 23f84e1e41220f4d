#include "app/session/adviser_thread.hpp"

#include "kernels/team.hpp"

namespace airlens::session {

AdviserThread::AdviserThread(std::function<void(Action)> on_answer)
    : on_answer_(std::move(on_answer)), thread_([this] { run(); }) {}

AdviserThread::~AdviserThread() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  thread_.join();
}

void AdviserThread::request(Task task) {
  const std::scoped_lock lock(mutex_);
  if (task.question == latest_.question) return;
  latest_ = std::move(task);
  superseded_ = true;
  state_ = {.busy = latest_.question != nullptr};  // Nobody waits for a search to wind down.
  wake_.notify_all();
}

AdviserThread::State AdviserThread::state() const {
  const std::scoped_lock lock(mutex_);
  return state_;
}

void AdviserThread::work(const Task& task) {
  const base::Progress progress{.listener =
                                    [this](std::string_view stage, double fraction) {
                                      const std::scoped_lock lock(mutex_);
                                      if (!superseded_)
                                        state_ = {std::string(stage), fraction, true};
                                    },
                                .should_stop = [this] { return superseded_ || stopping_; }};
  try {
    on_answer_(task.answer(progress));
  } catch (const base::Cancelled&) {
    return;  // Whoever withdrew the question has told the user.
  }
}

void AdviserThread::run() {
  const unsigned cores = std::thread::hardware_concurrency();
  const kernels::Team team(std::max(cores, 2U) - 1);  // One core is left to the frames.
  std::unique_lock lock(mutex_);
  for (;;) {
    wake_.wait(lock, [this] { return superseded_ || stopping_; });
    if (stopping_) return;
    const Task task = latest_;
    superseded_ = false;
    lock.unlock();
    if (task.question) work(task);
    lock.lock();
    if (!superseded_) state_ = {};
  }
}

}  // namespace airlens::session
