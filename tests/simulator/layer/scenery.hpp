// A scan in the shapes that headsets report. Poses are in the world: the session's first stage.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "capture/scan/scan.hpp"
#include "pose.hpp"
#include "settings.hpp"

namespace airlens::simulator {

struct Chunk {
  Pose pose;
  std::vector<XrVector3f> vertices;  ///< in the chunk's own frame
  std::vector<std::uint32_t> indices;
};

/// A rectangle in its own xy plane, with the air towards +z. A solid reaches `depth` behind it.
struct Slab {
  std::string label;
  Pose pose;
  XrRect2Df face{};
  float depth = 0;
};

scan::Scan load_scan(const Settings& settings);

/// Up to three runs of consecutive triangles, none of them empty.
std::vector<Chunk> split_into_chunks(const scan::Scan& scan);

/// The floor, ceiling and four walls of the scan's bounding box, then a table, and a window in
/// the middle of the wall at the highest x.
std::vector<Slab> bounding_slabs(const scan::Scan& scan);

}  // namespace airlens::simulator
