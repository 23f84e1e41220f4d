// Between the headset and the session, on the frame's thread: passes on what the headset knows of
// its place, has it look for the open room, and lays the room frame where the session has found it.
#pragma once

#include <atomic>
#include <future>

#include "app/session/session.hpp"
#include "graphics/xr/headset.hpp"

namespace airlens::ui {

class RoomFinder {
 public:
  /// Keeps references to both.
  RoomFinder(xr::Headset& headset, session::Session& session)
      : headset_(&headset), session_(&session) {}

  /// Gives up a match that is under way.
  ~RoomFinder() { stopping_ = true; }
  RoomFinder(const RoomFinder&) = delete;
  RoomFinder(RoomFinder&&) = delete;
  RoomFinder& operator=(const RoomFinder&) = delete;
  RoomFinder& operator=(RoomFinder&&) = delete;

  /// In each frame, before the controller's.
  void tell_session(const xr::Frame& frame);

  /// After it, with its snapshot.
  void follow(const xr::Frame& frame, const session::Snapshot& snapshot);

 private:
  /// The scans that are matched for one place, in one epoch, at one request.
  struct Hunt {
    std::shared_ptr<const session::Place> place;
    unsigned epoch = 0;
    unsigned number = 0;
    double next_scan = 0;  ///< s
    int scans = 0;
    std::vector<Vec3> matched{};  ///< the vertices of the last
    std::string problem{};        ///< that was told last
  };

  void keep_anchor(const room::Room& room, const geometry::Motion& to_room);
  void hunt(const xr::Frame& frame, const session::Snapshot& snapshot,
            const session::Whereabouts& where);
  void match(const xr::Frame& frame, std::shared_ptr<const session::Document> document);
  void report(session::Matched matched);

  xr::Headset* headset_;
  session::Session* session_;
  std::optional<session::Tracking> told_;
  std::vector<xr::Sighting> sightings_;   ///< as they were told, in that epoch
  std::shared_ptr<const void> anchored_;  ///< the site for which an anchor was last seen to
  std::vector<Vec3> stored_at_;           ///< in the tracking frame of that epoch
  Hunt hunt_;
  double hunting_since_ = 0;  ///< s
  bool is_scanning_ = false;
  std::atomic<bool> stopping_ = false;
  std::future<session::Matched> matching_;  ///< last, since its end waits for the thread
};

}  // namespace airlens::ui
