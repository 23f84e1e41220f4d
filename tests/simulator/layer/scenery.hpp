// A scan in the shapes that headsets report. Poses are in the world: Monado's stage.
#pragma once

#include <cstdint>
#include <span>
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

struct Box {
  Vec3 low;
  Vec3 high;
};

Box bounding_box(std::span<const Vec3> points);

/// A mesh file in the scan's frame.
scan::Scan load_scan(const std::string& file, const Settings& settings);

/// Removes the triangles of the wall at the lowest x.
void remove_open_side(scan::Scan& scan);

Chunk make_chunk(const scan::Scan& scan, std::span<const scan::Triangle> triangles,
                 const Pose& pose);

/// Up to three runs of consecutive triangles, none of them empty.
std::vector<Chunk> split_into_chunks(const scan::Scan& scan);

/// The floor, ceiling and four walls of the scan's bounding box, then a table, and a window in
/// the middle of the wall at the highest x. With an `open_side`, the wall at the lowest x is
/// invisible.
std::vector<Slab> bounding_slabs(const scan::Scan& scan, bool open_side);

}  // namespace airlens::simulator
