// Which format a scan file has.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

namespace airlens::scan {

/// Those from `e57` on are known only so that their refusal can say what to do.
enum class Format : std::uint8_t {
  ply,
  obj,
  stl,
  pcd,
  las,
  json,
  glb,
  point_table,
  splat,
  spz,
  laz,
  ifc,
  usd,
  dxf,
  e57,
  binary_dxf,
  dwg,
  ptx,
  fbx,
  other_splats,
  lfs_pointer,
  web_page,
  archive
};

/// As much of a file's start as format_in() looks at.
inline constexpr std::size_t telling_bytes = 65'536;

/// Binary STL has no signature, but its count of triangles gives its size.
bool is_sized_as_stl(std::string_view start, std::uintmax_t size);

/// From the first bytes of a file that has `size` in all.
std::optional<Format> format_in(std::string_view start, std::uintmax_t size);

std::optional<Format> format_named(const std::filesystem::path& path);

/// Of a whole file: by its contents, and by its name where they leave doubt.
std::optional<Format> format_of(std::string_view bytes, const std::filesystem::path& path);

}  // namespace airlens::scan
