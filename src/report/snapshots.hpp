// The pictures that a user took in the app.
#pragma once

#include <span>
#include <string>

namespace airlens::report {

struct Snapshot {
  std::string png;
  std::string caption;
};

/// Empty if there are none.
std::string snapshot_chapter(std::span<const Snapshot> snapshots);

}  // namespace airlens::report
