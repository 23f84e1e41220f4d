// A Meta Quest's scene capture: labelled anchors, each with a pose and a mesh, a rectangle or a
// box. Metres, y up.
#include "capture/scan/columns.hpp"
#include "capture/scan/headset_notes.hpp"
#include "capture/scan/json_formats.hpp"
#include "capture/scan/limits.hpp"
#include "capture/scan/placement.hpp"

namespace airlens::scan {
namespace {

Vec3 vec3(const Json& value) {
  return {value["x"].number(), value["y"].number(), value["z"].number()};
}

Placement pose_of(const Json& anchor) {
  const Json turn = anchor["locatable_META"]["orientation"];
  const Vec3 axis = vec3(turn);
  return Placement::from_pose(vec3(anchor["locatable_META"]["position"]),
                              std::array{axis.x, axis.y, axis.z, turn["w"].number()});
}

void add_mesh(Scan& scan, const Json& anchor) {
  const Json mesh = anchor["triangleMesh_META"];
  const std::string vertices = from_base64(mesh["vertices"].text(), mesh["vertices"]);
  const std::string indices = from_base64(mesh["indices"].text(), mesh["indices"]);
  constexpr std::size_t record = 12;  // Three floats, or three indices.
  if (vertices.size() % record != 0 || indices.size() % record != 0) {
    throw mesh.error("the mesh is cut off");
  }
  const std::size_t first = scan.vertices.size();
  const std::size_t count = vertices.size() / record;
  check_limits(first + count, scan.triangles.size() + indices.size() / record);
  const Placement pose = pose_of(anchor);
  const Column coordinates{vertices.data(), 4, Scalar::float32};
  for (std::size_t i = 0; i < 3 * count; i += 3) {
    scan.vertices.push_back(pose({coordinates[i], coordinates[i + 1], coordinates[i + 2]}));
  }
  const auto corner = [&](std::size_t i) {
    const auto vertex = static_cast<std::size_t>(Column{indices.data(), 4, Scalar::uint32}[i]);
    if (vertex >= count) throw mesh.error("a triangle uses a vertex that is not there");
    return static_cast<Index>(first + vertex);
  };
  for (std::size_t i = 0; i < indices.size() / 4; i += 3) {
    scan.triangles.push_back({corner(i), corner(i + 1), corner(i + 2)});
  }
}

/// In order round it.
std::array<Vec3, 4> rectangle_of(const Json& anchor) {
  const Json bounds = anchor["bounded2D_META"];
  const Vec3 low{bounds["offset"]["x"].number(), bounds["offset"]["y"].number(), 0};
  const Vec3 across{bounds["extent"]["width"].number(), 0, 0};
  const Vec3 along{0, bounds["extent"]["height"].number(), 0};
  return {low, low + across, low + across + along, low + along};
}

Placement plane_pose(const Json& anchor, bool level) {
  const Placement pose = pose_of(anchor);
  // OpenXR's planes face their +z, and WebXR's their -y. Which is level tells them apart.
  if ((std::abs(pose.z.y) > 0.7) == level) return pose;
  return {pose.x, pose.z, -pose.y, pose.origin};
}

std::optional<OpeningKind> kind_labelled(std::string_view label) {
  if (label == "door_frame" || label == "door") return OpeningKind::door;
  if (label == "window_frame" || label == "window") return OpeningKind::window;
  if (label == "invisible_wall_face") return OpeningKind::passage;
  return std::nullopt;
}

/// A box has its own z up.
void add_volume(Scan& scan, const Json& anchor, bool table) {
  const Json extent = anchor["bounded3D_META"]["extent"];
  Vec3 low = vec3(anchor["bounded3D_META"]["offset"]);
  const Vec3 high =
      low + Vec3{extent["width"].number(), extent["height"].number(), extent["depth"].number()};
  if (table) low.z = std::max(low.z, high.z - board_thickness);
  add_box(scan, pose_of(anchor), low, high);
}

}  // namespace

Labels read_quest_labels(const Json& root) {
  Labels labels;
  for (const Json& anchor : root["spatialEntities"].items()) {
    const auto kind = kind_labelled(anchor["semanticLabel_META"].label());
    if (!kind || !anchor["bounded2D_META"]) continue;
    const Placement pose = plane_pose(anchor, false);
    const std::array<Vec3, 4> corners = rectangle_of(anchor);
    LabelledOpening opening{.kind = *kind,
                            .centre = pose(0.5 * (corners[0] + corners[2])),
                            .across = pose.direction(corners[1] - corners[0]),
                            .up = pose.direction(corners[3] - corners[0])};
    if (std::abs(opening.across.y) > std::abs(opening.up.y)) std::swap(opening.across, opening.up);
    if (opening.up.y < 0) opening.up = -opening.up;
    (kind == OpeningKind::passage ? labels.borders : labels.openings).push_back(std::move(opening));
  }
  return labels;
}

Scan read_quest_capture(const Json& root) {
  const auto anchors = root["spatialEntities"].items();
  Scan scan;
  for (const Json& anchor : anchors) {
    if (anchor["triangleMesh_META"]) add_mesh(scan, anchor);
  }
  if (!scan.triangles.empty()) return scan;
  for (const Json& anchor : anchors) {
    const std::string label = anchor["semanticLabel_META"].label();
    const bool level = label == "floor" || label == "ceiling";
    if (anchor["bounded3D_META"]) {
      add_volume(scan, anchor, label == "table" || label == "desk");
    } else if (anchor["bounded2D_META"] && (level || label.ends_with("wall_face"))) {
      add_face(scan, plane_pose(anchor, level), rectangle_of(anchor));
      if (label == "invisible_wall_face") scan.notes = {std::string(open_side_note.text)};
    }
  }
  return scan;
}

}  // namespace airlens::scan
