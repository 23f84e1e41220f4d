// ASPRS LAS 1.0 to 1.4, and LAZ. Every point record starts with x, y and z as scaled integers.
#include "capture/scan/columns.hpp"
#include "capture/scan/cursors.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/geodesy.hpp"
#include "capture/scan/laz.hpp"

namespace airlens::scan {
namespace {

constexpr std::size_t shortest_header = 227;
constexpr std::size_t shortest_record = 20;
constexpr std::size_t flags_at = 15;  ///< within a record

// The numbers of variable-length records.
constexpr unsigned wkt_record = 2112;
constexpr unsigned geokey_directory = 34735;
constexpr unsigned geokey_doubles = 34736;

template <class Number>
Number field(std::string_view bytes, std::size_t at) {
  ByteCursor cursor(bytes, std::endian::little);
  cursor.take(at);
  return cursor.read<Number>();
}

Vec3 triple(std::string_view bytes, std::size_t at) {
  return {field<double>(bytes, at), field<double>(bytes, at + 8), field<double>(bytes, at + 16)};
}

/// Version 1.4 has a wider count, and may leave the old one at zero.
std::uint64_t point_count(std::string_view bytes) {
  const bool wide = field<std::uint8_t>(bytes, 25) >= 4 && field<std::uint16_t>(bytes, 94) >= 255;
  const std::uint64_t count = wide ? field<std::uint64_t>(bytes, 247) : 0;
  return count > 0 ? count : field<std::uint32_t>(bytes, 107);
}

/// The variable-length records, plain and extended, that describe the coordinate system.
std::map<unsigned, std::string_view> projection_records(std::string_view bytes) {
  std::map<unsigned, std::string_view> records;
  const auto walk = [&](std::uint64_t at, std::uint64_t end, std::uint32_t count, bool extended) {
    const std::size_t head = extended ? 60 : 54;
    for (; count > 0 && at < end && head <= end - at; --count) {
      const std::uint64_t length =
          extended ? field<std::uint64_t>(bytes, at + 20) : field<std::uint16_t>(bytes, at + 20);
      if (length > end - at - head) return;
      if (bytes.substr(at + 2).starts_with("LASF_Projection"))
        records[field<std::uint16_t>(bytes, at + 18)] = bytes.substr(at + head, length);
      at += head + length;
    }
  };
  const std::size_t header = field<std::uint16_t>(bytes, 94);
  walk(header, field<std::uint32_t>(bytes, 96), field<std::uint32_t>(bytes, 100), false);
  if (field<std::uint8_t>(bytes, 25) >= 4 && header >= 247)
    walk(field<std::uint64_t>(bytes, 235), bytes.size(), field<std::uint32_t>(bytes, 243), true);
  return records;
}

/// After four numbers of its own, the directory has four for each key: its name, where its value
/// is, a count, and the value or its place.
std::map<unsigned, double> geokeys(std::string_view directory, std::string_view doubles) {
  std::map<unsigned, double> keys;
  for (std::size_t at = 8; at + 8 <= directory.size(); at += 8) {
    const unsigned key = field<std::uint16_t>(directory, at);
    const unsigned place = field<std::uint16_t>(directory, at + 2);
    const std::size_t value = field<std::uint16_t>(directory, at + 6);
    if (place == 0) keys[key] = static_cast<double>(value);
    if (place == geokey_doubles && 8 * value + 8 <= doubles.size())
      keys[key] = field<double>(doubles, 8 * value);
  }
  return keys;
}

/// Where a file has both kinds, a bit in its header says which one holds.
ReferenceSystem reference_system(std::string_view bytes) {
  auto records = projection_records(bytes);
  const ReferenceSystem text = system_of_wkt(records[wkt_record]);
  const ReferenceSystem keys =
      system_of_geokeys(geokeys(records[geokey_directory], records[geokey_doubles]));
  const bool prefers_text = (field<std::uint16_t>(bytes, 6) & 0x10U) != 0;
  return text.horizontal && (prefers_text || !keys.horizontal) ? text : keys;
}

std::uint8_t class_of_record(const char* record, unsigned kind) {
  return kind < 6 ? static_cast<std::uint8_t>(record[flags_at]) & 0x1FU
                  : static_cast<std::uint8_t>(record[flags_at + 1]);
}

/// Withheld points count as deleted. Classes 7 and 18 are low and high noise.
bool is_left_out(const char* record, unsigned kind) {
  const unsigned flags = static_cast<unsigned char>(record[flags_at]);
  const unsigned category = class_of_record(record, kind);
  return (flags & (kind < 6 ? 0x80U : 0x04U)) != 0 || category == 7 || category == 18;
}

/// Before scale and offset.
SiteScan plain_points(std::string_view records, std::size_t stride, std::size_t count,
                      unsigned kind) {
  const Column x{records.data(), stride, Scalar::int32};
  const Column y{records.data() + 4, stride, Scalar::int32};
  const Column z{records.data() + 8, stride, Scalar::int32};
  SiteScan points;
  points.scan.vertices.reserve(count);
  points.classes.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    const char* record = records.data() + i * stride;
    if (is_left_out(record, kind)) continue;
    points.scan.vertices.push_back({x[i], y[i], z[i]});
    points.classes.push_back(class_of_record(record, kind));
  }
  return points;
}

/// LAZ has no checksum, but after a damaged byte its points wander off.
void note_strays(Scan& scan, std::string_view header, Vec3 step) {
  const auto is_stray = [&](double value, std::size_t at, double slack) {
    return value > field<double>(header, at) + slack ||
           value < field<double>(header, at + 8) - slack;
  };
  const double slack = 2 * norm(step);
  const auto strays = std::ranges::count_if(scan.vertices, [&](Vec3 point) {
    return is_stray(point.x, 179, slack) || is_stray(point.y, 195, slack) ||
           is_stray(point.z, 211, slack);
  });
  if (strays == 0) return;
  scan.notes.push_back(fmt::format(
      "{} points lie outside the bounds that the file states, so it may be damaged. If the room "
      "looks wrong, copy or export the scan again.",
      strays));
}

}  // namespace

SiteScan parse_classified_las(std::string_view bytes) {
  if (!bytes.starts_with("LASF")) {
    throw base::InputError("the file does not start with \"LASF\", so it is not a LAS file");
  }
  if (bytes.size() < shortest_header) throw cut_off("the end of its header");
  const unsigned kind = field<std::uint8_t>(bytes, 104);
  const bool is_compressed = kind >= 64;  // LASzip sets one of the two top bits.
  if (is_compressed && !laz_problem().empty()) {
    throw base::InputError(
        "compressed LAS (LAZ) is not read, since {}; unpack it with `laszip -i scan.laz -o "
        "scan.las`, or "
        "save it as LAS in CloudCompare",
        laz_problem());
  }
  const std::size_t start = field<std::uint32_t>(bytes, 96);
  const std::size_t stride = field<std::uint16_t>(bytes, 105);
  const Vec3 scale = triple(bytes, 131);
  const Vec3 offset = triple(bytes, 155);
  if (start < shortest_header || stride < shortest_record || !is_finite(scale + offset) ||
      scale.x * scale.y * scale.z == 0) {
    throw base::InputError("the LAS header is damaged; export the scan again");
  }
  const std::uint64_t count = point_count(bytes);
  check_limits(count);
  if (start > bytes.size() || (!is_compressed && count > (bytes.size() - start) / stride)) {
    throw cut_off(fmt::format("the {} points that its header announces", count));
  }
  SiteScan points = is_compressed ? unpack_laz(bytes, count)
                                  : plain_points(bytes.substr(start), stride, count, kind);
  Scan& scan = points.scan;
  for (Vec3& v : scan.vertices) v = offset + Vec3{scale.x * v.x, scale.y * v.y, scale.z * v.z};
  if (is_compressed) note_strays(scan, bytes, scale);
  if (count > 0 && scan.vertices.empty())
    throw base::InputError("all its {} points are withheld or classed as noise; reclassify them",
                           count);
  // From version 1.3 on, records may follow the points.
  if (!is_compressed && field<std::uint8_t>(bytes, 25) < 3 &&
      bytes.size() - start >= (count + 10) * stride)
    scan.notes.emplace_back(surplus_note);
  state_system(scan, reference_system(bytes));
  return points;
}

Scan parse_las(std::string_view bytes) { return parse_classified_las(bytes).scan; }

}  // namespace airlens::scan
