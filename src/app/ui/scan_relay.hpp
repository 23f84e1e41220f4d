// The session's thread wants a scan and can wait; only the frame thread may talk to the runtime.
#pragma once

#include <condition_variable>
#include <mutex>

#include "app/session/session.hpp"
#include "graphics/xr/headset.hpp"

namespace airlens::ui {

class ScanRelay {
 public:
  /// `grows`: the headset's mesh grows as the user looks around.
  explicit ScanRelay(bool grows) : grows_(grows) {}

  /// A session::Scanner. It waits for the frame thread.
  session::Sighting scan(std::optional<Vec3> head, const base::Progress& progress);

  /// Called in each frame. Passes a finished scan on, and is true if another should be requested.
  bool serve(const xr::Frame& frame, session::Session& session);

  /// No more scans will come.
  void close();

 private:
  bool deliver(const xr::ScanOutcome& outcome, const session::ScanPose& pose);
  bool is_wanted();

  bool grows_;
  std::mutex mutex_;
  std::condition_variable arrived_;
  bool wanted_ = false;
  bool closed_ = false;
  std::optional<xr::ScanOutcome> outcome_;
  session::ScanPose pose_;  ///< of that

  // The frame thread's own.
  session::Snapshot snapshot_;  ///< kept for its storage
  bool requested_ = false;
  double finished_at_ = 0;  ///< s
  std::shared_ptr<const scan::Scan> shown_;
};

}  // namespace airlens::ui
