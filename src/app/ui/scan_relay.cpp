#include "app/ui/scan_relay.hpp"

namespace airlens::ui {
namespace {

constexpr double refresh_pause = 1;  // s between two computations of a growing mesh

}  // namespace

session::Sighting ScanRelay::scan(std::optional<Vec3> head, const base::Progress& progress) {
  std::unique_lock lock(mutex_);
  wanted_ = true;
  while (!arrived_.wait_for(lock, std::chrono::milliseconds(20),
                            [this] { return outcome_ || closed_; })) {
    lock.unlock();
    progress.report("scanning", 0);
    lock.lock();
  }
  if (!outcome_) throw base::Cancelled();
  const xr::ScanOutcome outcome = *std::exchange(outcome_, std::nullopt);
  const session::ScanPose pose = pose_;
  lock.unlock();
  if (outcome.scan.triangles.empty()) throw base::InputError("{}", outcome.problem);
  session::Sighting sighting =
      grows_
          ? session::sight_growing_scan(outcome.scan, head, progress)
          : session::Sighting{session::adopt_scan(outcome.scan, head, progress, outcome.openings)};
  sighting.pose = pose;
  return sighting;
}

bool ScanRelay::deliver(const xr::ScanOutcome& outcome, const session::ScanPose& pose) {
  const std::scoped_lock lock(mutex_);
  if (!std::exchange(wanted_, false)) return false;
  outcome_ = outcome;
  pose_ = pose;
  arrived_.notify_all();
  return true;
}

bool ScanRelay::is_wanted() {
  const std::scoped_lock lock(mutex_);
  return wanted_;
}

bool ScanRelay::serve(const xr::Frame& frame, session::Session& session) {
  session.renew(snapshot_);
  const bool scanning = snapshot_.display.scanning;
  if (frame.finished && frame.finished->asker == xr::Asker::user) {
    const session::ScanPose pose{frame.epoch, frame.to_room};
    requested_ = false;
    finished_at_ = frame.seconds;
    const scan::Scan& scan = frame.finished->scan;
    const bool is_new = !scan.triangles.empty() && (!shown_ || shown_->vertices != scan.vertices);
    if (is_new) {
      shown_ = std::make_shared<const scan::Scan>(scan);
      session.preview(shown_);
    }
    if (!deliver(*frame.finished, pose) && is_new) {
      session.submit(session::ScanGrew{
          shown_, frame.gaze ? std::optional(frame.gaze->origin) : std::nullopt, pose});
    }
  }
  if (requested_) return false;
  requested_ = is_wanted() || (scanning && frame.seconds > finished_at_ + refresh_pause);
  return requested_;
}

void ScanRelay::close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
}

}  // namespace airlens::ui
