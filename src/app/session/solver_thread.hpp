// Solves the newest case that it was given, and gives up an older one at once. A live simulation
// instead takes the newest case into its run, and goes on as the clock asks.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "analysis/verdict/verdict.hpp"
#include "app/session/live.hpp"
#include "run/live_run.hpp"
#include "run/run.hpp"

namespace airlens::session {

class SolverThread {
 public:
  struct Job {
    model::Case study;
    std::shared_ptr<const model::Site> site;       ///< may be null
    bool meshed = false;                           ///< without it the result is just the site
    Live live;                                     ///< one run must keep its site and grid
    std::shared_ptr<const fields::Result> stored;  ///< shown in place of a solve, if there is one
    bool operator==(const Job&) const = default;
  };

  struct State {
    std::shared_ptr<const fields::Result> result = std::make_shared<const fields::Result>();
    std::shared_ptr<const fields::Result> whole;            ///< as in a Solution
    std::shared_ptr<const verdict::Assessment> assessment;  ///< null if the result has no air
    std::string stage;
    double fraction = 0;
    bool busy = false;
    unsigned cancelled = 0;
    std::string failure;   ///< why the newest request has no result
    double live_time = 0;  ///< s
    double live_speed = 0;
  };

  /// `error` is empty after a solve that has come to its end.
  using Listener = std::function<void(const std::string& error, const Live& live)>;

  /// `on_end` is called on the solver's thread, before it stops being busy. `patient` is as for a
  /// LiveClock.
  SolverThread(bool patient, const solvers::Engine& engine, Listener on_end);
  ~SolverThread();
  SolverThread(const SolverThread&) = delete;
  SolverThread(SolverThread&&) = delete;
  SolverThread& operator=(const SolverThread&) = delete;
  SolverThread& operator=(SolverThread&&) = delete;

  /// The same job as the last one changes nothing, unless that failed and this is a `retry`.
  void request(Job job, bool retry);

  /// The user's clock now reads `seconds`.
  void tick(double seconds);

  State state() const;

 private:
  void run();
  void work(const Job& job);
  void solve(const Job& job, const base::Progress& progress);
  void simulate(const Job& job, const base::Progress& progress);
  void fail(const Job& job, const std::string& error);
  void publish(fields::Result result);
  /// The result in view, or an empty one if that was stored: no solver can go on from those.
  std::shared_ptr<const fields::Result> last_solved() const;

  const solvers::Engine* engine_;
  Listener on_end_;
  mutable std::mutex mutex_;
  std::condition_variable wake_;
  State state_;
  Job latest_;
  std::atomic<bool> superseded_ = false;  ///< the job in hand, by `latest_`
  std::atomic<bool> stopping_ = false;
  LiveClock clock_;
  std::unique_ptr<run::LiveRun> live_run_;  ///< touched by the solver's thread alone
  unsigned run_number_ = 0;                 ///< and so is this
  bool shows_stored_ = false;               ///< and this
  std::thread thread_;
};

}  // namespace airlens::session
