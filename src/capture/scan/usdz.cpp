// The parts are restated as RoomPlan's JSON, so that both exports of a capture give one room. Only
// walls and floors that are meshes are read directly.
#include "capture/scan/usdz.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "capture/scan/cursors.hpp"
#include "capture/scan/json_formats.hpp"
#include "capture/scan/polyhedron.hpp"
#include "capture/scan/usda.hpp"
#include "capture/scan/zip.hpp"

namespace airlens::scan {
namespace {

/// Of all layers together, each counted as often as it is used.
constexpr std::size_t max_usd_bytes = 50'000'000;
constexpr std::size_t max_usd_references = 10'000;

base::InputError other_usd(std::string_view cause) {
  return base::InputError(
      "{}, and only RoomPlan's own USDZ is read; export OBJ, PLY, GLB or RoomPlan's JSON from the "
      "scanning app, or convert the file in Blender",
      cause);
}

struct CapturedPart {
  std::string category;  ///< in lower case, such as "wall" or "door(isopen: true)"
  Placement place;       ///< from the part's own frame, in which a surface faces +z
  Extent extent;         ///< in that frame
  Facets faces{};        ///< likewise, if it is a mesh
};

struct UsdCapture {
  std::vector<CapturedPart> parts;
  std::vector<std::pair<std::string, Vec3>> sections;
  std::size_t unread = 0;  ///< binary models, and shapes that RoomPlan does not write
};

std::string first_string(std::string_view value) {
  const auto strings = usd_strings(value);
  return strings.empty() ? "" : std::string(strings[0]);
}

Placement local_placement(const UsdPrim& prim) {
  Placement place;
  const auto operations = usd_strings(prim["xformOpOrder"]);
  if (operations.size() > 8) throw other_usd("a prim has over 8 transformations");
  for (const std::string_view operation : operations) {
    const std::vector<double> v = usd_numbers(prim[operation]);
    if (operation == "xformOp:transform" && v.size() == 16) {
      place = place * Placement::from_matrix(v);
    } else if (operation == "xformOp:scale" && v.size() == 3) {
      place = place * Placement{{v[0], 0, 0}, {0, v[1], 0}, {0, 0, v[2]}};
    } else if (operation == "xformOp:translate" && v.size() == 3) {
      place = place * Placement{.origin = {v[0], v[1], v[2]}};
    } else {
      throw other_usd("it has a kind of " + base::in_quotes(operation) + " that is not known");
    }
  }
  return place;
}

Facets mesh_faces(const UsdPrim& mesh) {
  const std::vector<double> xyz = usd_numbers(mesh["points"]);
  const std::vector<double> indices = usd_numbers(mesh["faceVertexIndices"]);
  const auto fault = [&] {
    return base::InputError("the mesh {} is damaged; export the scan again",
                            base::in_quotes(mesh.name));
  };
  Facets faces;
  std::size_t next = 0;
  for (const double count : usd_numbers(mesh["faceVertexCounts"])) {
    if (!is_count(count) || count < 3 || count > static_cast<double>(indices.size() - next))
      throw fault();
    for (Vec3& corner : faces.emplace_back(static_cast<std::size_t>(count))) {
      const double index = indices[next++];
      if (!is_count(index) || 3 * index + 3 > static_cast<double>(xyz.size())) throw fault();
      const std::size_t at = 3 * static_cast<std::size_t>(index);
      corner = {xyz[at], xyz[at + 1], xyz[at + 2]};
    }
  }
  if (faces.empty()) throw fault();
  return faces;
}

class StageReader {
 public:
  explicit StageReader(std::string_view bytes) : archive_(bytes, max_usd_bytes) {
    const auto names = archive_.names();
    const std::string root = names.empty() ? "" : base::lower_case(names[0]);
    if (!root.ends_with(".usda") && !root.ends_with(".usdc") && !root.ends_with(".usd"))
      throw base::InputError("this archive does not start with a USD scene; unpack the scan");
    if (!visit_layer(names[0], {}, 0)) throw other_usd("its scene is binary (USDC)");
  }

  UsdCapture take() { return std::move(capture_); }

 private:
  /// What a prim hands down.
  struct Context {
    Placement place;
    std::string category;
    std::string folder;  ///< of its layer, within the archive
  };

  /// False if the layer is not text.
  bool visit_layer(const std::string& name, Context context, int depth) {
    if (base::lower_case(name).ends_with(".usdc")) return false;
    const std::string text = archive_.unpack(name);
    unpacked_ += text.size();
    if (unpacked_ > max_usd_bytes || ++references_ > max_usd_references) {
      throw base::InputError("the scene passes the limit of {} layers or {} MB; export fewer rooms",
                             max_usd_references, max_usd_bytes / 1'000'000);
    }
    if (!text.starts_with("#usda")) return false;
    const UsdPrim layer = base::in_context(base::in_quotes(name), [&] { return parse_usda(text); });
    if (depth == 0 && (usd_numbers(layer["metersPerUnit"]) != std::vector{1.0} ||
                       first_string(layer["upAxis"]) == "Z" || !layer["subLayers"].empty()))
      throw other_usd("this USD scene is not one layer in metres with y up");
    context.folder = name.substr(0, name.rfind('/') + 1);
    const std::string wanted = first_string(layer["defaultPrim"]);
    for (const UsdPrim& prim : layer.children) {
      if (depth == 0 || prim.name == wanted) visit(prim, context, depth + 1);
    }
    return true;
  }

  void visit(const UsdPrim& prim, Context context, int depth) {
    if (depth > max_usd_depth)
      throw base::InputError("its layers refer to each other in a cycle; export the scan again");
    if (prim.specifier != "def" || prim["active"] == "false" || prim.type == "Material") return;
    context.place = context.place * local_placement(prim);
    if (!prim["Category"].empty())
      context.category = base::lower_case(first_string(prim["Category"]).substr(0, 40));
    add_shape(prim, context);
    for (std::string_view path : usd_strings(prim["references"])) {
      if (path.starts_with("./")) path.remove_prefix(2);
      if (!visit_layer(context.folder + std::string(path), context, depth + 1)) ++capture_.unread;
    }
    for (const UsdPrim& child : prim.children) {
      if (prim.name == "Section_grp") {
        const std::string_view label = child.name.substr(0, child.name.find_first_of("0123456789"));
        capture_.sections.emplace_back(label, (context.place * local_placement(child)).origin);
      }
      visit(child, context, depth + 1);
    }
  }

  void add_shape(const UsdPrim& prim, const Context& context) {
    if (prim.type == "Xform" || prim.type == "Scope" || prim.type.empty()) return;
    if (context.category.empty() || (prim.type != "Cube" && prim.type != "Mesh")) {
      ++capture_.unread;
    } else if (prim.type == "Mesh") {
      Facets faces = mesh_faces(prim);
      capture_.parts.push_back(
          {context.category, context.place, extent_of(faces), std::move(faces)});
    } else {
      const std::vector<double> size = usd_numbers(prim["size"]);
      const double half = size.empty() ? 1 : size[0] / 2;
      capture_.parts.push_back(
          {context.category, context.place, {{-half, -half, -half}, {half, half, half}}});
    }
  }

  ZipArchive archive_;
  UsdCapture capture_;
  std::size_t unpacked_ = 0;
  std::size_t references_ = 0;
};

UsdCapture read_usd_capture(std::string_view bytes) {
  if (!is_zip(bytes)) throw other_usd("this USD file is no USDZ archive");
  UsdCapture capture = StageReader(bytes).take();
  if (std::ranges::count(capture.parts, "wall", &CapturedPart::category) == 0)
    throw other_usd("this USD scene labels no walls");
  return capture;
}

/// Which list of a CapturedRoom holds the part.
std::string_view list_of(const CapturedPart& part) {
  for (const std::string_view list : {"walls", "floors", "doors", "windows", "openings"}) {
    if (part.category.substr(0, part.category.find('(')) + 's' == list) return list;
  }
  return "objects";
}

std::string letters_of(std::string text) {
  std::erase_if(text, [](char letter) { return (letter | 0x20) < 'a' || (letter | 0x20) > 'z'; });
  return text;
}

std::string json_numbers(Vec3 v) {
  if (!(norm(v) < 1e9)) throw base::InputError("a part is out of range; export the scan again");
  return fmt::format("{},{},{}", v.x, v.y, v.z);
}

/// A surface is the face of its box that looks into the room.
std::string json_of(const CapturedPart& part) {
  const auto [x, y, z, origin] = part.place;
  const Vec3 size = part.extent.size();
  Vec3 centre = part.extent.centre();
  if (list_of(part) != "objects") centre.z = part.extent.high.z;
  const Vec3 normal = normalized(cross(x, y));  // z may be scaled to nothing.
  return fmt::format(
      R"({{"category":{{"{}":{{"isOpen":{}}}}},"dimensions":[{}],"transform":[{},0,{},0,{},0,{},1]}})",
      list_of(part) == "doors" ? "door" : letters_of(part.category),
      part.category.find("true") != base::npos,
      json_numbers({size.x * norm(x), size.y * norm(y), size.z * norm(z)}),
      json_numbers(normalized(x)), json_numbers(normalized(y)), json_numbers(normal),
      json_numbers(part.place(centre)));
}

Json captured_room_of(const UsdCapture& capture) {
  std::map<std::string_view, std::vector<std::string>> lists;
  for (const CapturedPart& part : capture.parts) lists[list_of(part)].push_back(json_of(part));
  for (const auto& [label, centre] : capture.sections) {
    lists["sections"].push_back(fmt::format(R"({{"label":"{}","center":[{}]}})",
                                            base::lower_case(letters_of(label)),
                                            json_numbers(centre)));
  }
  std::string text;
  for (const auto& [name, items] : lists)
    text += fmt::format(R"({}"{}":[{}])", text.empty() ? '{' : ',', name, fmt::join(items, ","));
  return Json::parse(R"({"rooms":[)" + text + "}]}");
}

/// The faces of a wall or floor that look into the room.
void add_front(Scan& scan, const CapturedPart& part) {
  if (part.faces.empty()) {
    const auto [low, high] = part.extent;
    add_face(scan, part.place,
             Loop{{low.x, low.y, high.z}, {high.x, low.y, high.z}, high, {low.x, high.y, high.z}});
  }
  for (const Facet& face : part.faces) {
    if (area_vector(face).z > 0.1 * norm(area_vector(face))) add_face(scan, part.place, face);
  }
}

}  // namespace

Scan parse_usdz(std::string_view bytes) {
  UsdCapture capture = read_usd_capture(bytes);
  // Captures from before iOS 17 have no floor. The JSON reader lays one within the walls' boxes.
  const bool has_floor = std::ranges::count(capture.parts, "floor", &CapturedPart::category) > 0;
  const bool is_cut = std::ranges::any_of(capture.parts, [](const CapturedPart& part) {
    return part.category == "wall" && !part.faces.empty();
  });
  Scan surfaces;
  std::erase_if(capture.parts, [&](const CapturedPart& part) {
    const std::string_view list = list_of(part);
    if (!has_floor || list == "objects") return false;
    if (is_cut || list == "walls" || list == "floors") add_front(surfaces, part);
    return true;
  });
  Scan scan = capture.parts.empty() ? Scan() : read_roomplan(captured_room_of(capture));
  const auto first = static_cast<Index>(scan.vertices.size());
  scan.vertices.insert(scan.vertices.end(), surfaces.vertices.begin(), surfaces.vertices.end());
  for (const auto [a, b, c] : surfaces.triangles)
    scan.triangles.push_back({first + a, first + b, first + c});
  scan.stated = metres_y_up;
  if (capture.unread > 0) {
    scan.notes.push_back(fmt::format(
        "Binary models of furniture, or shapes that are not RoomPlan's, were left out ({} in all). "
        "To keep the furniture, export the capture as parametric, as a mesh or as JSON.",
        capture.unread));
  }
  return scan;
}

Labels parse_usdz_labels(std::string_view bytes) {
  return read_roomplan_labels(captured_room_of(read_usd_capture(bytes)));
}

}  // namespace airlens::scan
