// One user's work in one room. Actions are carried out on one thread and solved on another, so the
// caller never waits for either.
#pragma once

#include "app/session/adviser_thread.hpp"
#include "app/session/editor.hpp"
#include "app/session/solver_thread.hpp"
#include "remote/access.hpp"

namespace airlens::session {

class RoomGuest;
class RoomHost;

struct SessionOptions {
  Scanner scanner;
  std::filesystem::path folder;  ///< for saves, automatic ones included
  /// Hears each message as it is made, on the session's own threads.
  std::function<void(const std::string& message, bool refused)> on_message;
  /// The caller stops its clock while the session is busy. A live simulation then counts as busy
  /// until it has caught up, and gives the same figures on any machine.
  bool patient = false;
  /// For Navier-Stokes flow that is not live; the built-in one if null.
  std::shared_ptr<const solvers::Engine> engine{};
  Reporter reporter{};
  /// Takes the place of that engine, also in a live simulation, whenever it can.
  std::optional<remote::Server> server{};
  std::string share{};  ///< the name under which others may watch there
  std::string watch{};  ///< or that of the room to watch
};

class Session {
 public:
  explicit Session(SessionOptions options);

  /// Carries out and saves the edits that still wait, but gives up scans, solves and searches.
  ~Session();
  Session(const Session&) = delete;
  Session(Session&&) = delete;
  Session& operator=(const Session&) = delete;
  Session& operator=(Session&&) = delete;

  void submit(Action action);

  /// Shows a headset's scan until it has stopped growing and a room has been found in it.
  void preview(std::shared_ptr<const scan::Scan> scan);

  /// The user's clock, which a live simulation follows, now reads `seconds`.
  void tick(double seconds) { solver_.tick(seconds); }

  Snapshot snapshot() const;

  /// For results that are written: it waits for exact fields, where a server's are rounded.
  Snapshot exact_snapshot();

  /// The same as snapshot(), in the storage of an earlier one.
  void renew(Snapshot& snapshot) const;

 private:
  void run();
  void carry_out(Action action, bool more_waiting);
  void tell(const std::string& message, bool refused);
  void tell_of_solve(const std::string& error, const Live& live);
  Solved solved();
  NoticeListener listener_for(Notice Snapshot::* line);
  void meet_others();

  SessionOptions options_;
  Editor editor_;  ///< touched by the editing thread alone
  mutable std::mutex mutex_;
  std::condition_variable wake_;
  std::deque<Action> waiting_;
  Snapshot published_;  ///< with the present solution, and the kept one as the other
  std::atomic<bool> stopping_ = false;
  std::unique_ptr<ServerLink> link_;
  SolverThread solver_;
  AdviserThread adviser_;
  AdviserThread seeker_;  ///< of a leak
  std::unique_ptr<RoomHost> host_;
  std::unique_ptr<RoomGuest> guest_;
  std::thread thread_;
};

}  // namespace airlens::session
