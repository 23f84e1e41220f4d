// Scan files. Coordinates stay as the file has them, in double precision. A point cloud is a scan
// with no triangles.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "capture/scan/limits.hpp"
#include "capture/scan/scan.hpp"

namespace airlens::scan {

/// For help texts and messages.
inline constexpr std::string_view format_names =
    "PLY, OBJ, STL, glTF, GLB, PCD, LAS, LAZ, XYZ, CSV, PTS, SPLAT, SPZ, IFC, DXF, RoomPlan USDZ, "
    "or RoomPlan or Quest JSON";

/// Whether the file is meant as a scan: by its name or, where that says little, by how it starts.
bool is_scan_file(const std::filesystem::path& path);

/// Saves and results name their copy of a scan by this and its fingerprint.
inline constexpr std::string_view copy_prefix = "scan-v2-";

/// Those made before formats' statements were heeded are "scan-" and the fingerprint.
bool is_early_copy(const std::filesystem::path& path);

/// Any fault in the file is an InputError that names it. `metres` is the length of a unit that
/// the user gave. Only a floor plan needs it, whose heights are assumed in metres.
Scan read_scan(const std::filesystem::path& path, std::optional<double> metres = {});

/// The contents of the file at `path`. They decide the format, and the name only if they do not.
Scan parse_scan(std::string_view bytes, const std::filesystem::path& path,
                std::optional<double> metres = {});

/// Whether the format can keep its geometry in other files, so that a copy of `bytes` may not do.
bool may_link_files(std::string_view bytes);

Scan parse_ply(std::string_view bytes);
Scan parse_obj(std::string_view bytes);
Scan parse_stl(std::string_view bytes);
Scan parse_pcd(std::string_view bytes);
Scan parse_las(std::string_view bytes);

/// XYZ, CSV, PTS and the like: a point in each row.
Scan parse_point_table(std::string_view bytes);

/// glTF, RoomPlan or a Quest's capture. A glTF file's buffers are looked for in `folder`.
Scan parse_json(std::string_view bytes, const std::filesystem::path& folder);
Scan parse_glb(std::string_view bytes, const std::filesystem::path& folder);
bool is_gltf_text(std::string_view json);

enum class Precision : std::uint8_t { single, exact };

/// A binary PLY file with one line of `comment` in its header.
std::string format_ply(const Scan& scan, std::string_view comment,
                       Precision precision = Precision::single);

}  // namespace airlens::scan
