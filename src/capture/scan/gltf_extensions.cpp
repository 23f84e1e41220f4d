// Which glTF extensions can be passed over, since they leave the geometry alone.
#include <algorithm>

#include "base/text.hpp"
#include "capture/scan/json_formats.hpp"
#include "capture/scan/splats.hpp"

namespace airlens::scan {
namespace {

/// How their names start, in lower case. The first four are read.
constexpr auto known_extensions =
    std::to_array<std::string_view>({"khr_mesh_quantization",
                                     "khr_draco_mesh_compression",
                                     "khr_node_visibility",
                                     "khr_gaussian_splatting",
                                     "khr_materials_",
                                     "khr_texture_",
                                     "ext_texture_",
                                     "khr_lights_",
                                     "ext_lights_",
                                     "khr_xmp",
                                     "khr_techniques_",
                                     "khr_technique_",
                                     "khr_animation_pointer",
                                     "khr_interactivity",
                                     "khr_audio",
                                     "khr_node_hoverability",
                                     "khr_node_selectability",
                                     "khr_collision_shapes",
                                     "khr_physics_",
                                     "ext_mesh_manifold",
                                     "ext_mesh_features",
                                     "ext_structural_metadata",
                                     "ext_mesh_primitive_edge_visibility",
                                     "adobe_materials_",
                                     "nv_materials_",
                                     "msft_packing_",
                                     "msft_texture_",
                                     "msft_lod",
                                     "cesium_rtc",
                                     "cesium_primitive_outline",
                                     "fb_geometry_metadata",
                                     "godot_single_root",
                                     "griffel_bim_data",
                                     "agi_",
                                     "mpeg_audio_",
                                     "mpeg_texture_",
                                     "mpeg_viewport_"});

void check_required(const Json& extension) {
  const std::string name = extension.label();
  if (name.ends_with("meshopt_compression")) {
    throw base::InputError(
        "the geometry is compressed with meshopt; export it again without compression");
  }
  if (name.find("spz") != base::npos || name.starts_with("khr_gaussian_splatting_compression"))
    throw base::InputError("compressed Gaussian splats in glTF are not read; {}", splat_remedy);
  if (std::ranges::none_of(known_extensions, [&](auto start) { return name.starts_with(start); })) {
    throw base::InputError(
        "the file requires the extension {}, which Airlens lacks; export it again without that, or "
        "as OBJ or PLY",
        base::in_quotes(extension.text()));
  }
}

}  // namespace

void check_gltf_extensions(const Json& root) {
  const Json asset = root["asset"];
  if (asset["version"].label().starts_with('1'))
    throw base::InputError("glTF 1 is not read; export the scan as glTF 2.0");
  if (base::parse_number(asset["minVersion"].label()) > 2.0 ||
      base::parse_number(asset["version"].label()) >= 3.0)
    throw base::InputError("the file needs a later glTF than 2.0; export the scan as glTF 2.0");
  for (const Json& used : root["extensionsUsed"].items()) {
    if (used.label() != "ext_mesh_gpu_instancing") continue;
    throw base::InputError(
        "EXT_mesh_gpu_instancing is not read; export again without GPU instances");
  }
  // A file that only uses compression, and does not require it, holds the plain data too.
  for (const Json& required : root["extensionsRequired"].items()) check_required(required);
}

}  // namespace airlens::scan
