#include "graphics/xr/fb_scene.hpp"

#include <algorithm>
#include <string>

#include "capture/scan/placement.hpp"
#include "graphics/xr/scanner.hpp"

namespace airlens::xr {
namespace {

/// Separated by commas.
std::string labels_of(const Entity& entity) {
  if (!entity.has(XR_SPACE_COMPONENT_TYPE_SEMANTIC_LABELS_FB)) return {};
  const std::uint32_t revision = entity.instance->revision(XR_FB_SCENE_EXTENSION_NAME);
  XrSemanticLabelsSupportInfoFB known{
      .type = XR_TYPE_SEMANTIC_LABELS_SUPPORT_INFO_FB,
      .flags = XR_SEMANTIC_LABELS_SUPPORT_MULTIPLE_SEMANTIC_LABELS_BIT_FB,
      .recognizedLabels =
          "GLOBAL_MESH,FLOOR,CEILING,WALL_FACE,INVISIBLE_WALL_FACE,DOOR_FRAME,WINDOW_FRAME,"
          "WALL_ART,TABLE,DESK,OTHER"};
  if (revision >= 3)
    known.flags |= XR_SEMANTIC_LABELS_SUPPORT_ACCEPT_DESK_TO_TABLE_MIGRATION_BIT_FB;
  if (revision >= 4) known.flags |= XR_SEMANTIC_LABELS_SUPPORT_ACCEPT_INVISIBLE_WALL_FACE_BIT_FB;
  using List = XrSemanticLabelsFB;
  const auto text =
      enumerate("name a part of the room",
                List{.type = XR_TYPE_SEMANTIC_LABELS_FB, .next = revision >= 2 ? &known : nullptr},
                &List::bufferCapacityInput, &List::bufferCountOutput, &List::buffer,
                std::bind_front(AIRLENS_XR_LOAD(*entity.instance, xrGetSpaceSemanticLabelsFB),
                                entity.session, entity.space));
  return {text.begin(), std::ranges::find(text, '\0')};
}

/// Its z points up, and a table's box holds the air under its top too.
scan::Scan box_of(const Entity& entity, bool is_table) {
  const auto get = AIRLENS_XR_LOAD(*entity.instance, xrGetSpaceBoundingBox3DFB);
  XrRect3DfFB bounds{};
  check(get(entity.session, entity.space, &bounds), "measure the furniture");
  Vec3 low{bounds.offset.x, bounds.offset.y, bounds.offset.z};
  const Vec3 high = low + Vec3{bounds.extent.width, bounds.extent.height, bounds.extent.depth};
  if (is_table) low.z = std::max(low.z, high.z - scan::board_thickness);
  scan::Scan box;
  scan::add_box(box, {}, low, high);
  return box;
}

XrRect2Df rectangle_of(const Entity& entity) {
  const auto get = AIRLENS_XR_LOAD(*entity.instance, xrGetSpaceBoundingBox2DFB);
  XrRect2Df bounds{};
  check(get(entity.session, entity.space, &bounds), "measure a surface");
  return bounds;
}

/// In the entity's xy plane. A floor's boundary follows the walls, which its rectangle does not.
std::vector<XrVector2f> outline_of(const Entity& entity) {
  using List = XrBoundary2DFB;
  auto boundary =
      enumerate("outline a surface", List{.type = XR_TYPE_BOUNDARY_2D_FB},
                &List::vertexCapacityInput, &List::vertexCountOutput, &List::vertices,
                std::bind_front(AIRLENS_XR_LOAD(*entity.instance, xrGetSpaceBoundary2DFB),
                                entity.session, entity.space));
  return boundary.size() >= 3 ? boundary : corners_of(rectangle_of(entity));
}

}  // namespace

std::vector<XrUuidEXT> layout_of(const Entity& room) {
  if (!room.has(XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB)) return {};
  const auto get = AIRLENS_XR_LOAD(*room.instance, xrGetSpaceRoomLayoutFB);
  using List = XrRoomLayoutFB;
  List last{};
  auto parts = enumerate("list a room's walls", List{.type = XR_TYPE_ROOM_LAYOUT_FB},
                         &List::wallUuidCapacityInput, &List::wallUuidCountOutput, &List::wallUuids,
                         [&](List* layout) {
                           const XrResult result = get(room.session, room.space, layout);
                           last = *layout;
                           return result;
                         });
  // Floor and ceiling are given only together with the walls.
  if (!parts.empty()) parts.insert(parts.end(), {last.floorUuid, last.ceilingUuid});
  std::erase_if(parts, [](const XrUuidEXT& uuid) { return same_uuid(uuid, {}); });
  return parts;
}

Role role_of(const Entity& entity) {
  const std::string labels = fmt::format(",{},", labels_of(entity));
  const auto is = [&](std::string_view label) {
    return labels.find(fmt::format(",{},", label)) != std::string::npos;
  };
  if (is("GLOBAL_MESH")) return Role::whole_room;
  if (is("INVISIBLE_WALL_FACE")) return Role::open_side;
  if (is("TABLE") || is("DESK")) return Role::table;
  if (is("DOOR_FRAME")) return Role::door;
  if (is("WINDOW_FRAME")) return Role::window;
  return is("WALL_ART") ? Role::picture : Role::other;
}

scan::Scan simple_shape_of(const Entity& entity, Role role) {
  if (entity.has(XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB)) return box_of(entity, role == Role::table);
  if (entity.has(XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB)) return polygon_of(outline_of(entity));
  return {};
}

std::optional<scan::LabelledOpening> opening_of(const Entity& entity, Role role) {
  if ((role != Role::door && role != Role::window && role != Role::open_side) ||
      !entity.has(XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB))
    return std::nullopt;
  const auto [low, size] = rectangle_of(entity);
  return scan::LabelledOpening{.kind = role == Role::door     ? scan::OpeningKind::door
                                       : role == Role::window ? scan::OpeningKind::window
                                                              : scan::OpeningKind::passage,
                               .centre = {low.x + size.width / 2, low.y + size.height / 2, 0},
                               .across = {size.width, 0, 0},
                               .up = {0, size.height, 0}};
}

}  // namespace airlens::xr
