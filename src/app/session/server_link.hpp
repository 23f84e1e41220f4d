// Whether the app should have its server solve now. It keeps asking after one that is lost.
#pragma once

#include <mutex>

#include "app/session/notice.hpp"
#include "app/session/routine.hpp"
#include "remote/client.hpp"

namespace airlens::session {

class ServerLink {
 public:
  /// `listener` hears of each change, on any thread.
  ServerLink(remote::Server server, NoticeListener listener);

  const remote::Server& server() const { return server_; }
  bool is_usable() const;

  /// The server could not do some work, which is now done here. One that is busy or at a limit is
  /// left alone for a while, and one that refuses the token, for good.
  void note_trouble(const std::exception& error);

  /// It has done some.
  void note_success();

 private:
  enum class State : std::uint8_t { reached, lost, refusing };

  double probe(const remote::StopFlag& should_stop);
  /// The mutex must be held.
  void show(Notice notice);

  remote::Server server_;
  NoticeListener listener_;
  remote::Client client_;
  mutable std::mutex mutex_;
  State state_ = State::reached;
  http::Clock::time_point rests_until_;
  int limits_met_ = 0;  ///< in a row
  Notice notice_;
  Routine prober_;
};

}  // namespace airlens::session
