#include "capture/scan/site_scan.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "capture/scan/cityjson.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/ifc.hpp"
#include "capture/scan/recognise.hpp"

namespace airlens::scan {

SiteScan parse_site_scan(std::string_view bytes, const std::filesystem::path& path, SitePart part) {
  const auto format = format_of(bytes, path);
  if (format == Format::json && is_cityjson(bytes)) return parse_cityjson(bytes, part);
  if (format == Format::ifc) return parse_ifc_site(bytes, part);
  if (format == Format::las || format == Format::laz) return parse_classified_las(bytes);
  return {parse_scan(bytes, path)};
}

SiteScan read_site_scan(const std::filesystem::path& path, SitePart part) {
  return base::in_context(path.string(), [&] {
    return parse_site_scan(base::read_file(path, max_scan_bytes), path, part);
  });
}

}  // namespace airlens::scan
