// PLY, as text or in either byte order, with any elements and properties in any order.
#include "capture/scan/formats.hpp"
#include "capture/scan/ply_header.hpp"
#include "capture/scan/splats.hpp"

namespace airlens::scan {
namespace ply_file {
namespace {

double read_value(ByteCursor& cursor, Scalar type) {
  return Column{cursor.take(size_of(type)).data(), 0, type, cursor.order()}[0];
}

void find_word(TextCursor& cursor) {
  if (cursor.at_line_end() && !cursor.next_line()) throw cut_off("all that its header announces");
}

double read_value(TextCursor& cursor, Scalar /*type*/) {
  find_word(cursor);
  return cursor.number();
}

void skip_value(ByteCursor& cursor, Scalar type) { cursor.take(size_of(type)); }

/// It need not be a number: some programs write -1.#IND for a normal that they lack.
void skip_value(TextCursor& cursor, Scalar /*type*/) {
  find_word(cursor);
  cursor.word();
}

/// Some writers pad the file, or end it with a line break.
bool has_surplus(const ByteCursor& cursor) {
  const std::string_view rest = ByteCursor(cursor).take(cursor.left());
  return rest.size() >= 12 && rest.find_first_not_of({" \r\n\0", 4}) != std::string_view::npos;
}

bool has_surplus(TextCursor cursor) {
  return cursor.next_line() && parse_decimal(cursor.word()) && parse_decimal(cursor.word());
}

/// Faces wait here until the vertices are known, since they may come first in the file.
struct Faces {
  std::vector<Index> corners;
  std::vector<std::size_t> ends;
  std::size_t added = 0;
  std::size_t triangles = 0;  ///< of all faces so far; each counts as one at the least

  void announce(std::size_t corner_count) {
    triangles += std::max<std::size_t>(corner_count, 3) - 2;
    check_limits(0, triangles);
  }

  void add_corner(double number) {
    if (!is_count(number) || number >= 0x1p32) {
      throw base::InputError("face {} uses the vertex number {}; export the scan again",
                             added + ends.size() + 1, number);
    }
    corners.push_back(static_cast<Index>(number));
  }

  void close() { ends.push_back(corners.size()); }

  void move_to(Scan& scan) {
    std::size_t first = 0;
    for (std::size_t face = 0; face < ends.size(); first = ends[face++]) {
      const auto polygon = std::span(corners).subspan(first, ends[face] - first);
      for (const Index vertex : polygon) {
        if (vertex < scan.vertices.size()) continue;
        throw base::InputError(
            "face {} uses vertex {}, but there are only {} vertices; export the scan again",
            added + face + 1, vertex, scan.vertices.size());
      }
      scan.add_polygon(polygon);
    }
    added += ends.size();
    corners.clear();
    ends.clear();
  }
};

/// Each vertex makes a triangle with the two before it, and -1 starts afresh. Repeated vertices
/// join strips too.
template <class Cursor>
void read_strips(Cursor& cursor, Scalar type, std::size_t length, Faces& faces) {
  std::array<double, 3> last{};
  for (std::size_t run = 0; length > 0; --length) {
    last = {last[1], last[2], read_value(cursor, type)};
    run = last[2] == -1 || last[2] == 0xFFFFFFFF ? 0 : run + 1;
    if (run < 3 || last[0] == last[1] || last[1] == last[2] || last[0] == last[2]) continue;
    faces.announce(3);
    for (const std::size_t k : {1 - run % 2, run % 2, std::size_t{2}}) faces.add_corner(last[k]);
    faces.close();
  }
}

template <class Cursor>
void read_list(Cursor& cursor, const Property& property, Faces& faces) {
  const double announced = read_value(cursor, *property.count_type);
  if (!is_count(announced)) {
    throw base::InputError("a list has the length {}; export the scan again", announced);
  }
  const auto length = static_cast<std::size_t>(announced);
  if (property.role == Role::strips) return read_strips(cursor, property.type, length, faces);
  if (property.role != Role::corners) {
    for (std::size_t k = 0; k < length; ++k) skip_value(cursor, property.type);
    return;
  }
  faces.announce(length);
  for (std::size_t k = 0; k < length; ++k) faces.add_corner(read_value(cursor, property.type));
  faces.close();
}

/// One entry's numbers.
class Record {
 public:
  double& operator[](Role role) { return values_[static_cast<std::size_t>(role)]; }
  double operator[](Role role) const { return values_[static_cast<std::size_t>(role)]; }

  /// That role's, and those of the next two.
  Vec3 triple(Role first) const {
    const auto k = static_cast<std::size_t>(first);
    return {values_[k], values_[k + 1], values_[k + 2]};
  }

  std::uint32_t bits(Role role) const {
    const double value = (*this)[role];
    if (!(std::abs(value) < 0x1p32))
      throw base::InputError("a splat is damaged; export them again");
    return static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
  }

 private:
  std::array<double, static_cast<std::size_t>(Role::corners)> values_{};
};

using ChunkBounds = std::array<Vec3, 2>;

/// x, y and z have 11, 10 and 11 bits, as shares of the way across the chunk.
Vec3 unpacked(std::uint32_t bits, std::span<const ChunkBounds> chunks, std::size_t number) {
  constexpr std::size_t chunk_size = 256;
  if (number / chunk_size >= chunks.size()) {
    throw base::InputError("the compressed Gaussian splats have too few chunks before them; {}",
                           splat_remedy);
  }
  const auto& [low, high] = chunks[number / chunk_size];
  return {std::lerp(low.x, high.x, (bits >> 21U) / 2047.0),
          std::lerp(low.y, high.y, (bits >> 11U & 1023U) / 1023.0),
          std::lerp(low.z, high.z, (bits & 2047U) / 2047.0)};
}

void add_vertex(const Record& record, std::size_t number, Content content,
                std::span<const ChunkBounds> chunks, Scan& scan) {
  if (content == Content::packed_splats) {
    if ((record.bits(Role::packed_color) & 255U) > 255 * solid_opacity)
      scan.vertices.push_back(unpacked(record.bits(Role::packed_position), chunks, number));
  } else if (content == Content::geometry ||
             1 / (1 + std::exp(-record[Role::opacity])) >= solid_opacity) {
    scan.vertices.push_back(record.triple(Role::x));
  }
}

/// Reads a binary element in one sweep if its records are all of one size.
bool read_records(const Element& element, ByteCursor& cursor, Scan& scan) {
  std::size_t stride = 0;
  for (const Property& property : element.properties) {
    if (property.count_type) return false;
    stride += size_of(property.type);
  }
  const char* place = cursor.take(element.count * stride).data();
  if (element.name != "vertex") return true;
  std::array<Column, 3> xyz;
  for (const Property& property : element.properties) {
    if (property.role <= Role::z) {
      xyz[static_cast<std::size_t>(property.role)] = {place, stride, property.type, cursor.order()};
    }
    place += size_of(property.type);
  }
  append_points(xyz, element.count, scan.vertices);
  return true;
}

template <class Cursor>
Record read_record(const Element& element, Cursor& cursor, Faces& faces) {
  Record record;
  for (const Property& property : element.properties) {
    if (property.count_type) {
      read_list(cursor, property, faces);
    } else if (property.role == Role::unused) {
      skip_value(cursor, property.type);
    } else {
      record[property.role] = read_value(cursor, property.type);
    }
  }
  return record;
}

template <class Cursor>
Scan read_body(const Header& header, Cursor cursor) {
  Scan scan{.stated = header.stated, .notes = header.notes};
  Faces faces;
  std::vector<ChunkBounds> chunks;
  std::size_t splats = 0;
  for (const Element& element : header.elements) {
    const bool vertices = element.name == "vertex";
    const bool bounds = element.name == "chunk" && header.content == Content::packed_splats;
    if constexpr (std::is_same_v<Cursor, ByteCursor>) {
      const bool plain = header.content == Content::geometry || !(vertices || bounds);
      if (plain && read_records(element, cursor, scan)) continue;
    }
    if (vertices) scan.vertices.reserve(element.count);
    if (element.name == "face") scan.triangles.reserve(element.count);
    for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      const Record record = read_record(element, cursor, faces);
      if (vertices) add_vertex(record, splats++, header.content, chunks, scan);
      if (bounds) chunks.push_back({record.triple(Role::min_x), record.triple(Role::max_x)});
      if (!vertices && !scan.vertices.empty()) faces.move_to(scan);
    }
  }
  faces.move_to(scan);
  if (header.content != Content::geometry) finish_splats(scan, splats);
  if (has_surplus(cursor)) scan.notes.emplace_back(surplus_note);
  return scan;
}

}  // namespace
}  // namespace ply_file

Scan parse_ply(std::string_view bytes) {
  const Text text(bytes);
  TextCursor cursor(text.view());
  const ply_file::Header header = ply_file::read_header(cursor);
  const std::string_view body = cursor.rest();
  if (header.encoding == ply_file::Encoding::ascii) {
    return ply_file::read_body(header, TextCursor(body, cursor.line_number()));
  }
  const bool big = header.encoding == ply_file::Encoding::big_endian;
  return ply_file::read_body(header,
                             ByteCursor(body, big ? std::endian::big : std::endian::little));
}

}  // namespace airlens::scan
