// What an entity's components hold: XR_FB_scene, XR_FB_spatial_entity_container and
// XR_META_spatial_entity_mesh.
#include <array>

#include "layer.hpp"

namespace airlens::simulator {
namespace {

const Entity& read(XrSession handle, XrSpace space, XrSpaceComponentTypeFB component) {
  session(handle);
  return entity_with(space, component);
}

XrResult get_container(XrSession handle, XrSpace space, XrSpaceContainerFB* out) {
  const Entity& room = read(handle, space, XR_SPACE_COMPONENT_TYPE_SPACE_CONTAINER_FB);
  require_type(out, XR_TYPE_SPACE_CONTAINER_FB);
  std::vector<XrUuidEXT> uuids(room.contents.size());
  std::ranges::transform(room.contents, uuids.begin(), &Entity::uuid);
  hand_over(uuids, out->uuidCapacityInput, &out->uuidCountOutput, out->uuids);
  return XR_SUCCESS;
}

XrResult get_room_layout(XrSession handle, XrSpace space, XrRoomLayoutFB* out) {
  const Entity& room = read(handle, space, XR_SPACE_COMPONENT_TYPE_ROOM_LAYOUT_FB);
  require_type(out, XR_TYPE_ROOM_LAYOUT_FB);
  const bool filling = out->wallUuidCapacityInput > 0;
  out->floorUuid = out->ceilingUuid = {};
  std::vector<XrUuidEXT> walls;
  for (const Entity* part : room.contents) {
    if (part->shape.label.ends_with("WALL_FACE")) walls.push_back(part->uuid);
    if (filling && part->shape.label == "FLOOR") out->floorUuid = part->uuid;
    if (filling && part->shape.label == "CEILING") out->ceilingUuid = part->uuid;
  }
  hand_over(walls, out->wallUuidCapacityInput, &out->wallUuidCountOutput, out->wallUuids);
  return XR_SUCCESS;
}

XrResult get_box_2d(XrSession handle, XrSpace space, XrRect2Df* out) {
  output(out) = read(handle, space, XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB).shape.face;
  return XR_SUCCESS;
}

XrResult get_box_3d(XrSession handle, XrSpace space, XrRect3DfFB* out) {
  const Slab& slab = read(handle, space, XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB).shape;
  const auto [corner, size] = slab.face;
  output(out) = {{corner.x, corner.y, -slab.depth}, {size.width, size.height, slab.depth}};
  return XR_SUCCESS;
}

XrResult get_boundary(XrSession handle, XrSpace space, XrBoundary2DFB* out) {
  const auto [low, size] = read(handle, space, XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB).shape.face;
  require_type(out, XR_TYPE_BOUNDARY_2D_FB);
  const XrVector2f high{low.x + size.width, low.y + size.height};
  const std::array<XrVector2f, 4> corners{{{low.x, low.y}, {high.x, low.y}, high, {low.x, high.y}}};
  hand_over(corners, out->vertexCapacityInput, &out->vertexCountOutput, out->vertices);
  return XR_SUCCESS;
}

XrResult get_labels(XrSession handle, XrSpace space, XrSemanticLabelsFB* out) {
  std::string label = read(handle, space, XR_SPACE_COMPONENT_TYPE_SEMANTIC_LABELS_FB).shape.label;
  require_type(out, XR_TYPE_SEMANTIC_LABELS_FB);
  const auto* support = chained<const XrSemanticLabelsSupportInfoFB>(
      out->next, XR_TYPE_SEMANTIC_LABELS_SUPPORT_INFO_FB);
  const XrSemanticLabelsSupportFlagsFB flags = support != nullptr ? support->flags : 0;
  if (label == "INVISIBLE_WALL_FACE" &&
      (flags & XR_SEMANTIC_LABELS_SUPPORT_ACCEPT_INVISIBLE_WALL_FACE_BIT_FB) == 0) {
    label = "WALL_FACE";
  }
  if (support != nullptr) {
    if (label == "TABLE" &&
        (flags & XR_SEMANTIC_LABELS_SUPPORT_ACCEPT_DESK_TO_TABLE_MIGRATION_BIT_FB) == 0) {
      label = "DESK";
    }
    require(support->recognizedLabels != nullptr, "the recognised labels are null");
    const std::string known = "," + std::string(support->recognizedLabels) + ",";
    require(!has(known, ' '), "the recognised labels hold a space");
    require(known.find(",OTHER,") != std::string::npos, "the recognised labels lack OTHER");
    if (known.find("," + label + ",") == std::string::npos) label = "OTHER";
  }
  label.push_back('\0');
  hand_over(label, out->bufferCapacityInput, &out->bufferCountOutput, out->buffer);
  return XR_SUCCESS;
}

XrResult get_mesh(XrSpace space, const XrSpaceTriangleMeshGetInfoMETA* info,
                  XrSpaceTriangleMeshMETA* out) {
  const Chunk& mesh = entity_with(space, XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META).mesh;
  require_type(info, XR_TYPE_SPACE_TRIANGLE_MESH_GET_INFO_META);
  require_type(out, XR_TYPE_SPACE_TRIANGLE_MESH_META);
  // If either capacity is 0, both count as 0.
  const bool filling = out->vertexCapacityInput > 0 && out->indexCapacityInput > 0;
  out->indexCountOutput = static_cast<std::uint32_t>(mesh.indices.size());
  hand_over(mesh.vertices, filling ? out->vertexCapacityInput : 0, &out->vertexCountOutput,
            out->vertices);
  hand_over(mesh.indices, filling ? out->indexCapacityInput : 0, &out->indexCountOutput,
            out->indices);
  return XR_SUCCESS;
}

}  // namespace

Hooks meta_scene_hooks() {
  constexpr std::string_view extension = "XR_FB_scene";
  return {AIRLENS_HOOK(xrGetSpaceRoomLayoutFB, get_room_layout, extension),
          AIRLENS_HOOK(xrGetSpaceBoundingBox2DFB, get_box_2d, extension),
          AIRLENS_HOOK(xrGetSpaceBoundingBox3DFB, get_box_3d, extension),
          AIRLENS_HOOK(xrGetSpaceBoundary2DFB, get_boundary, extension),
          AIRLENS_HOOK(xrGetSpaceSemanticLabelsFB, get_labels, extension),
          AIRLENS_HOOK(xrGetSpaceContainerFB, get_container, "XR_FB_spatial_entity_container"),
          AIRLENS_HOOK(xrGetSpaceTriangleMeshMETA, get_mesh, "XR_META_spatial_entity_mesh")};
}

}  // namespace airlens::simulator
