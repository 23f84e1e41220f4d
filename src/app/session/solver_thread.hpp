// Solves the newest case that it was given, and gives up an older one at once. A live simulation
// instead takes the newest case into its run, and goes on as the clock asks.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "analysis/verdict/verdict.hpp"
#include "app/session/document.hpp"
#include "app/session/live.hpp"
#include "run/live_run.hpp"
#include "run/run.hpp"

namespace airlens::remote {
class RemoteRun;
struct LiveView;
}  // namespace airlens::remote

namespace airlens::session {

class ServerLink;

class SolverThread {
 public:
  struct Job {
    model::Case study;
    std::shared_ptr<const model::Site> site;       ///< may be null
    bool meshed = false;                           ///< without it the result is just the site
    Live live;                                     ///< one run must keep its site and grid
    std::shared_ptr<const fields::Result> stored;  ///< shown in place of a solve, if there is one
    std::shared_ptr<const StoredScan> scan{};      ///< for a server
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
    bool is_rounded = false;  ///< the result's fields are, and so are good only for drawing
  };

  /// What has last come of the live run in another's room.
  struct Reception {
    std::shared_ptr<const remote::LiveView> view{};
    double speed = 0;
    std::string absence{};  ///< why there is no view
    bool operator==(const Reception&) const = default;
  };

  /// `error` is empty after a solve that has come to its end.
  using Listener = std::function<void(const std::string& error, const Live& live)>;

  /// `on_end` is called on the solver's thread, before it stops being busy. `patient` is as for a
  /// LiveClock. `link` may be null. One that `watches` runs nothing live, but shows what it
  /// receives.
  SolverThread(bool patient, const solvers::Engine& engine, Listener on_end,
               ServerLink* link = nullptr, bool watches = false);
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

  /// For whatever is kept or written. It waits for a state that is not rounded, or has a failure.
  State exact_state();
  bool wants_exact() const;

  void receive(Reception reception);

  /// Its name on the server, while that live run is there.
  std::string remote_job(unsigned run) const;

 private:
  void run();
  void work(const Job& job);
  void solve(const Job& job, const base::Progress& progress);
  void simulate(const Job& job, const base::Progress& progress);
  void fail(const Job& job, const std::string& error);
  /// Rounded fields come with a `given` assessment.
  void publish(fields::Result result, std::optional<double> live_time = {},
               const std::optional<verdict::Assessment>& given = {});
  bool has_work() const;
  /// Returns false once it is stopping.
  bool await_work(std::unique_lock<std::mutex>& lock);
  fields::Result prepare_live(const Job& job, const base::Progress& progress) const;

  // These two leave the work undone if the server cannot do it.
  /// Where the fault may be the case's own, it is left in `failure` for a solve here to tell.
  std::optional<fields::Result> solve_remotely(const Job& job, const fields::Result& known,
                                               const base::Progress& progress,
                                               const solvers::Watcher& on_flow,
                                               std::string& failure);
  void blame_server(const std::string& failure);
  bool simulate_remotely(const Job& job, const base::Progress& progress);
  void join_server(const Job& job, const fields::Result& prepared);
  void take_remote_turn(const Job& job);
  void leave_server(const std::exception& why);
  void drop_remote_run();
  /// While a live run is held. Returns whether it should move to or from the server.
  bool tend_link();
  void show_received(const Job& job);
  /// The mutex must be held.
  void expire_reception();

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
  ServerLink* link_;
  bool watches_;
  std::unique_ptr<remote::RemoteRun> remote_run_;  ///< once it has begun, `live_run_` is null
  std::pair<unsigned, std::string> remote_job_;    ///< its number as a run, and its name
  std::atomic<bool> has_left_run_ = false;
  bool wants_exact_ = false;
  State exact_;  ///< the answer to that
  Reception received_;
  bool has_received_ = false;
  std::optional<Reception> pending_;  ///< it came after an exact one that is awaited
  std::chrono::steady_clock::time_point received_at_;
  bool is_behind_ = false;  ///< the air in view is of the case before the owner's last edit
  std::thread thread_;
};

}  // namespace airlens::session
