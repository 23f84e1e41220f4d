// Follows a room that someone else shares: its case, and the frames of its live run.
#pragma once

#include "app/session/action.hpp"
#include "app/session/notice.hpp"
#include "app/session/routine.hpp"
#include "app/session/solver_thread.hpp"
#include "remote/client.hpp"
#include "remote/frames.hpp"
#include "remote/orders.hpp"

namespace airlens::session {

class RoomGuest {
 public:
  /// The room's scan is kept in `folder`. Keeps a reference to `solver`, which gets the frames.
  /// Both functions are called on its own thread.
  RoomGuest(const remote::Server& server, std::string name, std::filesystem::path folder,
            SolverThread& solver, std::function<void(Follow)> follow, NoticeListener listener);

 private:
  double keep_up(const remote::StopFlag& should_stop);
  void take_scene(const remote::StopFlag& should_stop);
  void take_air(const remote::RoomNews& news);
  void measure_speed(double time);

  remote::Client client_;
  remote::Route route_;
  std::filesystem::path folder_;
  SolverThread* solver_;
  std::function<void(Follow)> follow_;
  NoticeListener listener_;
  bool is_refused_ = false;
  bool has_asked_ = false;  ///< for an exact frame
  remote::Scene scene_;
  base::FileTable files_;
  std::uint32_t place_ = 0;  ///< the scene's, for `document_`
  std::shared_ptr<const Document> document_ = std::make_shared<const Document>();
  std::optional<remote::FrameReader> reader_;
  std::pair<http::Clock::time_point, double> mark_;  ///< a moment, and the run's time then
  double speed_ = 0;
  Routine routine_;
};

}  // namespace airlens::session
