// Answers requests for the room's scan in turn, through whichever extensions there are.
#pragma once

#include <deque>
#include <memory>

#include "graphics/xr/ext_planes.hpp"

namespace airlens::xr {

/// The extensions to enable for scans: the cross-vendor ones, and those of one vendor.
std::vector<const char*> choose_scene_extensions(const Extensions& offered);

/// The enabled one that gives the room's shape. A vendor's own shows more than planes do.
std::optional<std::string> scan_extension_of(const Instance& instance, XrSystemId system);

class ScanRequests {
 public:
  /// Keeps a reference to `instance`. `may_scan` is a Platform's.
  ScanRequests(const Instance& instance, XrSystemId system, XrSession session,
               std::function<bool()> may_scan);

  const std::optional<std::string>& extension() const { return extension_; }

  void add(Asker asker) { unanswered_.push_back(asker); }
  const std::deque<Asker>& unanswered() const { return unanswered_; }
  void handle(const XrEventDataBuffer& event);

  /// Throws only RuntimeLost; any other failure is the outcome's problem.
  std::optional<ScanOutcome> advance(const Moment& now);

 private:
  std::optional<ScanOutcome> advance_scanner(const Moment& now);
  std::unique_ptr<Scanner> make_scanner();
  bool may_start_space_setup();

  const Instance* instance_;
  XrSystemId system_;
  XrSession session_;
  std::function<bool()> may_scan_;
  std::optional<std::string> extension_;
  std::deque<Asker> unanswered_;
  std::optional<PlaneTracker> planes_;
  std::unique_ptr<Scanner> scanner_;
  unsigned epoch_ = 0;       ///< in which that began
  geometry::Motion room_;    ///< likewise
  bool has_set_up_ = false;  ///< for this request
  bool has_warned_ = false;  ///< that the next scan starts Space Setup
};

}  // namespace airlens::xr
