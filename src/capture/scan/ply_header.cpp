#include "capture/scan/ply_header.hpp"

#include "base/names.hpp"
#include "base/text.hpp"
#include "capture/scan/headset_notes.hpp"
#include "capture/scan/limits.hpp"
#include "capture/scan/splats.hpp"

namespace airlens::scan::ply_file {
namespace {

/// Elements and properties together.
constexpr std::size_t max_header_entries = 10'000;

constexpr base::Names<Encoding, 3> encodings{
    {"ascii", "binary_little_endian", "binary_big_endian"}};

Scalar read_type(std::string_view word, const TextCursor& cursor) {
  constexpr auto names = std::to_array<std::string_view>(
      {"char", "uchar", "short", "ushort", "int", "uint", "float", "double", "int8", "uint8",
       "int16", "uint16", "int32", "uint32", "float32", "float64", "int64", "uint64"});
  const auto found = std::ranges::find(names, base::lower_case(word));
  if (found == names.end()) throw cursor.error(base::in_quotes(word) + " is not a PLY type");
  const auto place = found - names.begin();
  return static_cast<Scalar>(place < 8 ? place : place - 8);
}

Role role_of(std::string_view element, std::string_view name, bool is_list) {
  if (is_list) {
    if (name != "vertex_indices" && name != "vertex_index") return Role::unused;
    return element == "face" ? Role::corners : element == "tristrips" ? Role::strips : Role::unused;
  }
  constexpr auto names =
      std::to_array<std::string_view>({"x", "y", "z", "opacity", "packed_position", "packed_color",
                                       "min_x", "min_y", "min_z", "max_x", "max_y", "max_z"});
  const auto found = std::ranges::find(names, name);
  const auto role = static_cast<Role>(found - names.begin());
  return found != names.end() && element == (role < Role::min_x ? "vertex" : "chunk")
             ? role
             : Role::unused;
}

void read_property(TextCursor& cursor, Header& header) {
  if (header.elements.empty()) throw cursor.error("a property comes before any element");
  Element& element = header.elements.back();
  Property& property = element.properties.emplace_back();
  std::string_view type = cursor.word();
  if (base::equal_ignoring_case(type, "list")) {
    property.count_type = read_type(cursor.word(), cursor);
    type = cursor.word();
  }
  property.type = read_type(type, cursor);
  const std::string name = base::lower_case(cursor.word());
  property.role = role_of(element.name, name, property.count_type.has_value());
  if (property.role == Role::packed_position) header.content = Content::packed_splats;
  if (element.name == "vertex" && name == "scale_0" && header.content == Content::geometry)
    header.content = Content::splats;
}

void check_properties(const Element& element, Content content) {
  const auto has_all = [&](std::initializer_list<Role> roles) {
    return std::ranges::all_of(roles, [&](Role role) { return element.has(role); });
  };
  using enum Role;
  if (content == Content::packed_splats) {
    if ((element.name == "vertex" && !has_all({packed_position, packed_color})) ||
        (element.name == "chunk" && !has_all({min_x, min_y, min_z, max_x, max_y, max_z})))
      throw base::InputError("this kind of compressed Gaussian splats is not read; {}",
                             splat_remedy);
  } else if (element.name == "vertex" && !has_all({x, y, z})) {
    throw base::InputError("the vertices lack one of x, y and z; export the scan with all three");
  }
  if ((element.name == "face" || element.name == "tristrips") && element.count > 0 &&
      !element.has(corners) && !element.has(strips)) {
    throw base::InputError("the faces lack the list vertex_indices; export the scan again");
  }
}

void check_header(Header& header, std::size_t body_bytes) {
  std::size_t points = 0;
  std::size_t faces = 0;
  for (const Element& element : header.elements) {
    if (element.name == "vertex" || element.name == "chunk") points += element.count;
    if (element.name == "face") faces += element.count;
    check_limits(points, faces);
    if (element.count > body_bytes / std::max<std::size_t>(element.properties.size(), 1)) {
      throw cut_off(fmt::format("the {} {} entries that its header announces", element.count,
                                base::in_quotes(element.name)));
    }
    check_properties(element, header.content);
  }
  const auto is_mesh = [](const Element& element) {
    return element.count > 0 && (element.has(Role::corners) || element.has(Role::strips));
  };
  const auto has_opacity = [](const Element& element) { return element.has(Role::opacity); };
  if (header.content == Content::splats && (std::ranges::any_of(header.elements, is_mesh) ||
                                            std::ranges::none_of(header.elements, has_opacity)))
    header.content = Content::geometry;
}

}  // namespace

Header read_header(TextCursor& cursor) {
  if (!cursor.next_line() || !base::equal_ignoring_case(cursor.word(), "ply")) {
    throw base::InputError("the file does not start with \"ply\", so it is not a PLY file");
  }
  Header header;
  std::size_t entries = 0;
  while (cursor.next_line()) {
    const std::string keyword = base::lower_case(cursor.word());
    if (keyword == "end_header") {
      check_header(header, cursor.rest().size());
      return header;
    }
    if (cursor.rest().empty()) break;
    if (keyword == "element" || keyword == "property") ++entries;
    if (entries > max_header_entries) {
      throw cursor.error(
          fmt::format("the header has over {} elements and properties", max_header_entries));
    }
    if (keyword == "format") {
      header.encoding = base::in_context("format", [&] { return encodings.parse(cursor.word()); });
    } else if (keyword == "element") {
      std::string name = base::lower_case(cursor.word());
      header.elements.push_back({std::move(name), cursor.count(), {}});
    } else if (keyword == "property") {
      read_property(cursor, header);
    } else if (keyword == "comment") {
      if (cursor.line().ends_with("Airlens; metres, y up")) header.stated = metres_y_up;
      if (cursor.line().ends_with("Airlens; metres, z up")) header.stated = metres_z_up;
      for (const HeadsetNote& note : headset_notes) {
        if (cursor.line().ends_with(note.comment) &&
            std::ranges::count(header.notes, note.text) == 0)
          header.notes.emplace_back(note.text);
      }
    } else if (keyword.find("element") != std::string::npos ||
               keyword.find("property") != std::string::npos) {
      // Other stray lines are harmless, but passing over this one would misread the body.
      throw cursor.error(base::in_quotes(keyword) + " holds stray characters");
    }
  }
  throw cut_off("the end of its header");
}

}  // namespace airlens::scan::ply_file
