#include <algorithm>
#include <array>
#include <bit>

#include <fmt/core.h>

#include "capture/scan/formats.hpp"
#include "capture/scan/headset_notes.hpp"

namespace airlens::scan {
namespace {

template <class Number>
void append_little_endian(std::string& bytes, Number value) {
  auto raw = std::bit_cast<std::array<char, sizeof(Number)>>(value);
  if (std::endian::native != std::endian::little) std::ranges::reverse(raw);
  bytes.append(raw.data(), raw.size());
}

}  // namespace

std::string format_ply(const Scan& scan, std::string_view comment, Precision precision) {
  const bool exact = precision == Precision::exact;
  std::string comments(comment.substr(0, comment.find_first_of("\r\n")));
  for (const HeadsetNote& note : headset_notes) {
    if (std::ranges::count(scan.notes, note.text) > 0)
      comments.append("\ncomment ").append(note.comment);
  }
  std::string bytes = fmt::format(
      "ply\nformat binary_little_endian 1.0\ncomment {0}\nelement vertex {1}\n"
      "property {3} x\nproperty {3} y\nproperty {3} z\nelement face {2}\n"
      "property list uchar uint vertex_indices\nend_header\n",
      comments, scan.vertices.size(), scan.triangles.size(), exact ? "double" : "float");
  bytes.reserve(bytes.size() + (exact ? 24 : 12) * scan.vertices.size() +
                13 * scan.triangles.size());
  for (const Vec3 v : scan.vertices) {
    for (const double value : {v.x, v.y, v.z}) {
      if (exact) {
        append_little_endian(bytes, value);
      } else {
        append_little_endian(bytes, static_cast<float>(value));
      }
    }
  }
  for (const Triangle& triangle : scan.triangles) {
    bytes += '\3';
    for (const Index vertex : triangle) append_little_endian(bytes, vertex);
  }
  return bytes;
}

}  // namespace airlens::scan
