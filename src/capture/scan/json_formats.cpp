#include "capture/scan/json_formats.hpp"

#include "capture/scan/cityjson.hpp"
#include "capture/scan/cursors.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/splats.hpp"

namespace airlens::scan {

namespace {

bool is_gltf(const Json& root) { return root["asset"] || root["meshes"]; }

}  // namespace

Scan parse_json(std::string_view bytes, const std::filesystem::path& folder) {
  if (is_cityjson(bytes)) {
    throw base::InputError(
        "this is a city model, and holds no room; name it as `buildings` under [room], with a "
        "[wind]");
  }
  const Json root = Json::parse(Text(bytes).view());
  if (root["geometricError"]) {
    throw base::InputError(
        "this is the index of a 3D Tiles set; export the room as one GLB or LAS");
  }
  if (root["means"] && root["sh0"])
    throw base::InputError("Gaussian splats in the SOG format are not read; {}", splat_remedy);
  if (is_gltf(root)) return read_gltf(root, {}, folder);
  if (root["spatialEntities"] || root["walls"] || root["rooms"]) {
    Scan scan = root["spatialEntities"] ? read_quest_capture(root) : read_roomplan(root);
    scan.stated = metres_y_up;
    return scan;
  }
  throw base::InputError(
      "this JSON is neither glTF, nor RoomPlan's CapturedRoom or CapturedStructure, nor a Quest's "
      "scene capture; export the scan as one of those, or as PLY");
}

Labels parse_json_labels(std::string_view bytes) {
  const Json root = Json::parse(Text(bytes).view());
  if (root["asset"] || root["meshes"]) return {};
  return root["spatialEntities"] ? read_quest_labels(root) : read_roomplan_labels(root);
}

bool is_gltf_text(std::string_view json) { return is_gltf(Json::parse(Text(json).view())); }

Scan parse_glb(std::string_view bytes, const std::filesystem::path& folder) {
  ByteCursor cursor(bytes, std::endian::little);
  if (cursor.take(4) != "glTF" || cursor.read<std::uint32_t>() != 2) {
    throw base::InputError("this is not a GLB file of version 2; export the scan as glTF 2.0");
  }
  ByteCursor(bytes, std::endian::little).take(cursor.read<std::uint32_t>());  // The whole length.
  std::string_view json;
  std::string_view binary;
  while (cursor.left() >= 8 && binary.empty()) {
    const auto size = cursor.read<std::uint32_t>();
    const std::string_view kind = cursor.take(4);
    const std::string_view chunk = cursor.take(size);
    if (kind == "JSON") json = chunk;
    if (kind.starts_with("BIN")) binary = chunk;
  }
  return read_gltf(Json::parse(json), binary, folder);
}

}  // namespace airlens::scan
