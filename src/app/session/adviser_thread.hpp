// Answers the newest question that it was given, and gives up an older one at once. It has a thread
// of its own, so that edits, solves and a live simulation all go on meanwhile.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "app/session/action.hpp"

namespace airlens::session {

class AdviserThread {
 public:
  struct State {
    std::string stage;  ///< empty unless it is at work
    double fraction = 0;
    bool busy = false;
  };

  /// `on_answer` is called on the adviser's thread, before it stops being busy.
  explicit AdviserThread(std::function<void(Action)> on_answer);
  ~AdviserThread();
  AdviserThread(const AdviserThread&) = delete;
  AdviserThread(AdviserThread&&) = delete;
  AdviserThread& operator=(const AdviserThread&) = delete;
  AdviserThread& operator=(AdviserThread&&) = delete;

  /// Null withdraws the last question, and the same one again changes nothing.
  template <class Asked>
  void request(const std::shared_ptr<const Asked>& question) {
    request({question, [question](const base::Progress& progress) {
               return Action(find_answer(question, progress));
             }});
  }

  State state() const;

 private:
  struct Task {
    std::shared_ptr<const void> question;
    std::function<Action(const base::Progress&)> answer;
  };

  void request(Task task);
  void run();
  void work(const Task& task);

  std::function<void(Action)> on_answer_;
  mutable std::mutex mutex_;
  std::condition_variable wake_;
  State state_;
  Task latest_;
  std::atomic<bool> superseded_ = false;  ///< the question in hand, by `latest_`
  std::atomic<bool> stopping_ = false;
  std::thread thread_;
};

}  // namespace airlens::session
