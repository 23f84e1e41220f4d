#include "capture/scan/labels.hpp"

#include "capture/scan/dxf.hpp"
#include "capture/scan/ifc.hpp"
#include "capture/scan/json_formats.hpp"
#include "capture/scan/recognise.hpp"
#include "capture/scan/usdz.hpp"

namespace airlens::scan {

Labels parse_labels(std::string_view bytes, const std::filesystem::path& path) {
  const auto format = format_of(bytes, path);
  Labels labels;
  if (format == Format::json) labels = parse_json_labels(bytes);
  if (format == Format::usd) labels = parse_usdz_labels(bytes);
  if (format == Format::ifc) labels = parse_ifc_labels(bytes);
  if (format == Format::dxf) labels = parse_dxf_labels(bytes);
  if (const std::size_t count =
          std::max(labels.openings.size() + labels.borders.size(), labels.spots.size());
      count > max_labels) {
    throw base::InputError(
        "the file labels {} openings or rooms, and the limit is {}; export a part of the building",
        count, max_labels);
  }
  return labels;
}

}  // namespace airlens::scan
