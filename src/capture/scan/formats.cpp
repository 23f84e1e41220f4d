#include "capture/scan/formats.hpp"

#include <algorithm>
#include <fstream>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "capture/scan/cityjson.hpp"
#include "capture/scan/dxf.hpp"
#include "capture/scan/ifc.hpp"
#include "capture/scan/recognise.hpp"
#include "capture/scan/splats.hpp"
#include "capture/scan/usdz.hpp"

namespace airlens::scan {
namespace {

namespace fs = std::filesystem;
using base::InputError;

Scan parse_as(Format format, std::string_view bytes, const fs::path& folder,
              std::optional<double> metres) {
  switch (format) {
    case Format::ply: return parse_ply(bytes);
    case Format::obj: return parse_obj(bytes);
    case Format::stl: return parse_stl(bytes);
    case Format::pcd: return parse_pcd(bytes);
    case Format::las:
    case Format::laz: return parse_las(bytes);
    case Format::ifc: return parse_ifc(bytes);
    case Format::dxf: return parse_dxf(bytes, metres);
    case Format::usd: return parse_usdz(bytes);
    case Format::json: return parse_json(bytes, folder);
    case Format::glb: return parse_glb(bytes, folder);
    case Format::point_table: return parse_point_table(bytes);
    case Format::splat: return parse_splat(bytes);
    case Format::spz: return parse_spz(bytes);
    case Format::other_splats:
      throw InputError("Gaussian splats in the SOG and KSPLAT formats are not read; {}",
                       splat_remedy);
    case Format::lfs_pointer:
      throw InputError("this is Git LFS's pointer to the scan; fetch the scan with `git lfs pull`");
    case Format::web_page:
      throw InputError("this is a web page; download the scan itself, and not the page about it");
    case Format::e57:
    case Format::ptx:
      throw InputError("{} is not read; open the file in CloudCompare and save it as LAS or PLY",
                       format == Format::e57 ? "E57" : "PTX");
    case Format::binary_dxf:
      throw InputError("binary DXF is not read; save the drawing as ASCII DXF");
    case Format::dwg:
      throw InputError(
          "DWG is not read; save the drawing as ASCII DXF, or convert it with dwg2dxf");
    case Format::fbx:
      throw InputError("FBX is not read; export GLB, OBJ or PLY, or convert the file in Blender");
    case Format::archive: break;
  }
  throw InputError("this is an archive or a workbook; unpack the scan, or save the sheet as CSV");
}

/// A cloud marks the rays that hit nothing with NaN; in a mesh it is damage.
void check_vertices(Scan& scan) {
  if (scan.triangles.empty()) std::erase_if(scan.vertices, [](Vec3 v) { return !is_finite(v); });
  if (scan.vertices.empty()) {
    throw InputError("the file holds no vertices or points; export the scan again");
  }
  check_limits(scan.vertices.size(), scan.triangles.size());
  const auto bad = std::ranges::find_if_not(scan.vertices, is_finite);
  if (bad != scan.vertices.end()) {
    throw InputError("vertex {} has a coordinate that is NaN or infinite; export the scan again",
                     bad - scan.vertices.begin() + 1);
  }
}

}  // namespace

bool is_scan_file(const fs::path& path) {
  const std::string extension = base::lower_case(path.extension().string());
  if (extension == ".toml") return false;
  if (extension != ".txt" && format_named(path)) return true;
  std::error_code unreadable;
  const std::uintmax_t size = fs::file_size(path, unreadable);
  if (unreadable) return false;
  std::string start(std::min<std::uintmax_t>(size, telling_bytes), '\0');
  std::ifstream(path, std::ios::binary)
      .read(start.data(), static_cast<std::streamsize>(start.size()));
  return format_in(start, size).has_value();
}

bool is_early_copy(const fs::path& path) {
  constexpr std::size_t fingerprint_digits = 16;
  constexpr std::string_view prefix = "scan-";
  const std::string stem = path.stem().string();
  return stem.starts_with(prefix) && stem.size() == prefix.size() + fingerprint_digits &&
         stem.find_first_not_of("0123456789abcdef", prefix.size()) == base::npos;
}

Scan parse_scan(std::string_view bytes, const fs::path& path, std::optional<double> metres) {
  const auto format = format_of(bytes, path);
  if (!format) throw InputError("unknown scan format; export the scan as {}", format_names);
  Scan scan = parse_as(*format, bytes, path.parent_path(), metres);
  check_vertices(scan);
  return scan;
}

bool may_link_files(std::string_view bytes) {
  const auto format = format_in(bytes, bytes.size());
  return format == Format::json ? !is_cityjson(bytes) && is_gltf_text(bytes)
                                : format == Format::glb;
}

Scan read_scan(const fs::path& path, std::optional<double> metres) {
  return base::in_context(path.string(), [&] {
    return parse_scan(base::read_file(path, max_scan_bytes), path, metres);
  });
}

}  // namespace airlens::scan
