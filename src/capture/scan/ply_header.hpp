// A PLY file's header: its elements, and what each of their properties is needed for.
#pragma once

#include <optional>
#include <vector>

#include "capture/scan/columns.hpp"
#include "capture/scan/cursors.hpp"
#include "capture/scan/scan.hpp"

namespace airlens::scan::ply_file {

/// Compressed splats have `packed_` properties, and for every 256 of them a chunk with bounds.
enum class Role : std::uint8_t {
  x,
  y,
  z,
  opacity,  ///< a splat's, before the logistic function
  packed_position,
  packed_color,
  min_x,
  min_y,
  min_z,
  max_x,
  max_y,
  max_z,
  corners,
  strips,
  unused
};

enum class Encoding : std::uint8_t { ascii, little_endian, big_endian };
enum class Content : std::uint8_t { geometry, splats, packed_splats };

struct Property {
  Scalar type = Scalar::float32;
  std::optional<Scalar> count_type;  ///< present for a list
  Role role = Role::unused;
};

struct Element {
  std::string name;
  std::size_t count = 0;
  std::vector<Property> properties;

  bool has(Role role) const { return std::ranges::count(properties, role, &Property::role) > 0; }
};

struct Header {
  Encoding encoding = Encoding::ascii;
  Content content = Content::geometry;
  std::vector<Element> elements;
  Statement stated;  ///< PLY itself states nothing, but Airlens's own files do, in their comment
  std::vector<std::string> notes;  ///< likewise
};

/// Leaves `cursor` on the line "end_header". A header that the rest of the file cannot live up to
/// is refused.
Header read_header(TextCursor& cursor);

}  // namespace airlens::scan::ply_file
