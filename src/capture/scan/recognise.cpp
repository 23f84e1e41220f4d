#include "capture/scan/recognise.hpp"

#include "base/text.hpp"
#include "capture/scan/cursors.hpp"
#include "capture/scan/dxf_groups.hpp"
#include "capture/scan/splats.hpp"
#include "capture/scan/table_layout.hpp"
#include "capture/scan/zip.hpp"

namespace airlens::scan {
namespace {

struct Sign {
  std::string_view text;
  Format format;
};

using enum Format;

constexpr auto extensions = std::to_array<Sign>({
    {".ply", ply},         {".obj", obj},         {".stl", stl},          {".pcd", pcd},
    {".las", las},         {".json", json},       {".gltf", json},        {".glb", glb},
    {".xyz", point_table}, {".csv", point_table}, {".tsv", point_table},  {".pts", point_table},
    {".txt", point_table}, {".asc", point_table}, {".laz", laz},          {".e57", e57},
    {".ptx", ptx},         {".usdz", usd},        {".usdc", usd},         {".usda", usd},
    {".usd", usd},         {".fbx", fbx},         {".zip", archive},      {".gz", archive},
    {".splat", splat},     {".spz", spz},         {".sog", other_splats}, {".ksplat", other_splats},
    {".ifc", ifc},         {".ifczip", ifc},      {".ifcxml", ifc},       {".dxf", dxf},
    {".dwg", dwg},         {".jsonl", json},
});

constexpr auto signatures = std::to_array<Sign>({
    {"LASF", las},
    {"glTF\x02", glb},
    {"glTF\x01", glb},
    {"ASTM-E57", e57},
    {"AutoCAD Binary DXF", binary_dxf},
    {"PXR-USDC", usd},
    {"#usda", usd},
    {"Kaydara FBX", fbx},
    {"; FBX", fbx},
    {"version https://git-lfs", lfs_pointer},
    {"<!DOCTYPE html", web_page},
    {"<!doctype html", web_page},
    {"PK\x03\x04", archive},
    {"\x1F\x8B\x08", archive},
});

std::optional<Format> format_of_text(std::string_view text) {
  if (starts_as_dxf(text)) return dxf;
  TextCursor cursor(text);
  if (!cursor.next_line()) return std::nullopt;
  if (base::equal_ignoring_case(cursor.line(), "ply")) return ply;
  if (cursor.line().starts_with('{')) return json;
  if (base::lower_case(text.substr(0, 1024)).find("iso-10303-21;") != base::npos) return ifc;
  bool fields = false;
  do {
    const std::string keyword = base::lower_case(cursor.word());
    const std::string next = base::lower_case(cursor.word());
    if ((keyword == "v" || keyword == "vn" || keyword == "vt") && parse_decimal(next)) return obj;
    if (keyword == "element" && next == "vertex") return ply;
    if (keyword == "facet" && next == "normal") return stl;
    if (fields && (keyword == "data" || keyword == "size")) return pcd;
    fields = fields || keyword == "fields" || keyword == "columns";
  } while (cursor.next_line());
  return std::nullopt;
}

/// Its columns and rows, the scanner's place and axes, and a matrix that moves the points.
bool starts_as_ptx(std::string_view text) {
  TextCursor cursor(text);
  return std::ranges::all_of(std::array{1, 1, 3, 3, 3, 3, 4, 4, 4, 4}, [&](int numbers) {
    if (!cursor.next_line()) return false;
    while (numbers > 0 && parse_decimal(cursor.word())) --numbers;
    return numbers == 0 && cursor.at_line_end();
  });
}

}  // namespace

bool is_sized_as_stl(std::string_view start, std::uintmax_t size) {
  if (start.size() < 84) return false;
  const std::uintmax_t count =
      ByteCursor(start.substr(80), std::endian::little).read<std::uint32_t>();
  return count > 0 && size == 84 + 50 * count;
}

std::optional<Format> format_in(std::string_view start, std::uintmax_t size) {
  start = start.substr(0, telling_bytes);
  if (is_sized_as_stl(start, size)) return stl;
  if (is_spz(start)) return spz;
  if (start.starts_with("AC10") && start.find('\0') == 6) return dwg;
  for (const Sign& signature : signatures) {
    if (!start.starts_with(signature.text)) continue;
    // A USDZ file is a ZIP archive whose first member is the scene.
    const bool scene = start.substr(0, 256).find(".usd") != std::string_view::npos;
    if (signature.format == archive && start.substr(0, 256).find("means_") != base::npos)
      return other_splats;  // SOG is one too.
    if (is_zip(start) && start.substr(0, 256).find(".ifc") != base::npos) return ifc;
    return signature.format == archive && scene ? usd : signature.format;
  }
  // Half a character of UTF-16 or UTF-32 at the end is for the reader to refuse.
  const bool wide = start.substr(0, 4).find('\0') != std::string_view::npos;
  const Text text(wide ? start.substr(0, start.size() / 4 * 4) : start);
  if (const auto format = format_of_text(text.view())) return format;
  const bool binary = text.view().find('\0') != std::string_view::npos;
  // The counts and faces of an OFF mesh would pass for points.
  if (text.view().starts_with("OFF\n") || text.view().starts_with("OFF\r")) return std::nullopt;
  if (!binary && starts_as_ptx(text.view())) return ptx;
  return !binary && find_layout(text.view()) ? std::optional(point_table) : std::nullopt;
}

std::optional<Format> format_named(const std::filesystem::path& path) {
  const std::string extension = base::lower_case(path.extension().string());
  const auto found = std::ranges::find(extensions, extension, &Sign::text);
  return found == extensions.end() ? std::nullopt : std::optional(found->format);
}

std::optional<Format> format_of(std::string_view bytes, const std::filesystem::path& path) {
  const auto named = format_named(path);
  const auto format = format_in(bytes, bytes.size());
  // PTX looks like a table, but its first rows are a pose, and its points need that pose.
  if (!format || (format == point_table && named == ptx)) return named;
  return format == archive && (named == other_splats || named == ifc) ? named : format;
}

}  // namespace airlens::scan
