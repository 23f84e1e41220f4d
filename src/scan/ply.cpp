// PLY, as text or in either byte order, with any elements and properties in any order.
#include <optional>
#include <vector>

#include "core/names.hpp"
#include "core/text.hpp"
#include "scan/columns.hpp"
#include "scan/cursors.hpp"
#include "scan/formats.hpp"

namespace airlens::scan {
namespace {

/// Elements and properties together.
constexpr std::size_t max_header_entries = 10'000;

enum class Role : std::uint8_t { x, y, z, corners, unused };
enum class Encoding : std::uint8_t { ascii, little_endian, big_endian };

constexpr core::Names<Encoding, 3> encodings{
    {"ascii", "binary_little_endian", "binary_big_endian"}};

struct Property {
  Scalar type = Scalar::float32;
  std::optional<Scalar> count_type;  ///< present for a list
  Role role = Role::unused;
};

struct Element {
  std::string name;
  std::size_t count = 0;
  std::vector<Property> properties;
};

struct Header {
  Encoding encoding = Encoding::ascii;
  std::vector<Element> elements;
};

Scalar read_type(std::string_view word, const TextCursor& cursor) {
  constexpr auto names = std::to_array<std::string_view>(
      {"char", "uchar", "short", "ushort", "int", "uint", "float", "double", "int8", "uint8",
       "int16", "uint16", "int32", "uint32", "float32", "float64"});
  const auto found = std::ranges::find(names, core::lower_case(word));
  if (found == names.end()) throw cursor.error(core::in_quotes(word) + " is not a PLY type");
  return static_cast<Scalar>((found - names.begin()) % 8);
}

Property read_property(TextCursor& cursor, std::string_view element) {
  Property property;
  std::string_view type = cursor.word();
  if (core::equal_ignoring_case(type, "list")) {
    property.count_type = read_type(cursor.word(), cursor);
    type = cursor.word();
  }
  property.type = read_type(type, cursor);
  const std::string name = core::lower_case(cursor.word());
  if (property.count_type) {
    const bool corners = name == "vertex_indices" || name == "vertex_index";
    if (element == "face" && corners) property.role = Role::corners;
  } else if (element == "vertex" && (name == "x" || name == "y" || name == "z")) {
    property.role = static_cast<Role>(name[0] - 'x');
  }
  return property;
}

/// Leaves `cursor` on the line "end_header".
Header read_header(TextCursor& cursor) {
  if (!cursor.next_line() || !core::equal_ignoring_case(cursor.word(), "ply")) {
    throw core::InputError("the file does not start with \"ply\", so it is not a PLY file");
  }
  Header header;
  std::size_t entries = 0;
  while (cursor.next_line()) {
    const std::string keyword = core::lower_case(cursor.word());
    if (keyword == "end_header") return header;
    if (cursor.rest().empty()) break;
    if (keyword == "element" || keyword == "property") ++entries;
    if (entries > max_header_entries) {
      throw cursor.error(
          fmt::format("the header has over {} elements and properties", max_header_entries));
    }
    if (keyword == "format") {
      header.encoding = core::in_context("format", [&] { return encodings.parse(cursor.word()); });
    } else if (keyword == "element") {
      std::string name = core::lower_case(cursor.word());
      header.elements.push_back({std::move(name), cursor.count(), {}});
    } else if (keyword == "property") {
      if (header.elements.empty()) throw cursor.error("a property comes before any element");
      Element& element = header.elements.back();
      element.properties.push_back(read_property(cursor, element.name));
    } else if (keyword.find("element") != std::string::npos ||
               keyword.find("property") != std::string::npos) {
      // Other stray lines are harmless, but passing over this one would misread the body.
      throw cursor.error(core::in_quotes(keyword) + " holds stray characters");
    }
  }
  throw cut_off("the end of its header");
}

/// Refuses, before anything is allocated, a header that the body cannot live up to.
void check_header(const Header& header, std::size_t body_bytes) {
  std::size_t points = 0;
  std::size_t faces = 0;
  for (const Element& element : header.elements) {
    if (element.name == "vertex") points += element.count;
    if (element.name == "face") faces += element.count;
    check_limits(points, faces);
    if (element.count > body_bytes / std::max<std::size_t>(element.properties.size(), 1)) {
      throw cut_off(fmt::format("the {} {} entries that its header announces", element.count,
                                core::in_quotes(element.name)));
    }
    const auto has = [&](Role role) {
      return std::ranges::count(element.properties, role, &Property::role) > 0;
    };
    if (element.name == "vertex" && !(has(Role::x) && has(Role::y) && has(Role::z))) {
      throw core::InputError("the vertices lack one of x, y and z; export the scan again");
    }
    if (element.name == "face" && element.count > 0 && !has(Role::corners)) {
      throw core::InputError("the faces lack the list vertex_indices; export the scan again");
    }
  }
}

double read_value(ByteCursor& cursor, Scalar type) {
  return Column{cursor.take(size_of(type)).data(), 0, type, cursor.order()}[0];
}

double read_value(TextCursor& cursor, Scalar /*type*/) {
  if (cursor.at_line_end() && !cursor.next_line()) throw cut_off("all that its header announces");
  return cursor.number();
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
      throw core::InputError("face {} uses the vertex number {}; export the scan again",
                             added + ends.size() + 1, number);
    }
    corners.push_back(static_cast<Index>(number));
  }

  void move_to(Scan& scan) {
    std::size_t first = 0;
    for (std::size_t face = 0; face < ends.size(); first = ends[face++]) {
      const auto polygon = std::span(corners).subspan(first, ends[face] - first);
      for (const Index vertex : polygon) {
        if (vertex < scan.vertices.size()) continue;
        throw core::InputError(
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

template <class Cursor>
void read_list(Cursor& cursor, const Property& property, Faces& faces) {
  const double length = read_value(cursor, *property.count_type);
  if (!is_count(length)) {
    throw core::InputError("a list has the length {}; export the scan again", length);
  }
  if (property.role == Role::corners) faces.announce(static_cast<std::size_t>(length));
  for (auto left = static_cast<std::size_t>(length); left > 0; --left) {
    const double value = read_value(cursor, property.type);
    if (property.role == Role::corners) faces.add_corner(value);
  }
  if (property.role == Role::corners) faces.ends.push_back(faces.corners.size());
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
Scan read_body(const Header& header, Cursor cursor) {
  Scan scan;
  Faces faces;
  for (const Element& element : header.elements) {
    if constexpr (std::is_same_v<Cursor, ByteCursor>) {
      if (read_records(element, cursor, scan)) continue;
    }
    const bool vertices = element.name == "vertex";
    if (vertices) scan.vertices.reserve(element.count);
    if (element.name == "face") scan.triangles.reserve(element.count);
    for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      std::array<double, 5> by_role{};
      for (const Property& property : element.properties) {
        if (property.count_type) {
          read_list(cursor, property, faces);
        } else {
          by_role[static_cast<std::size_t>(property.role)] = read_value(cursor, property.type);
        }
      }
      if (vertices) scan.vertices.push_back({by_role[0], by_role[1], by_role[2]});
      if (!vertices && !scan.vertices.empty()) faces.move_to(scan);
    }
  }
  faces.move_to(scan);
  return scan;
}

}  // namespace

Scan parse_ply(std::string_view bytes) {
  const Text text(bytes);
  TextCursor cursor(text.view());
  const Header header = read_header(cursor);
  const std::string_view body = cursor.rest();
  check_header(header, body.size());
  if (header.encoding == Encoding::ascii) {
    return read_body(header, TextCursor(body, cursor.line_number()));
  }
  const bool big = header.encoding == Encoding::big_endian;
  return read_body(header, ByteCursor(body, big ? std::endian::big : std::endian::little));
}

}  // namespace airlens::scan
