#include "capture/scan/labels.hpp"

#include "capture/scan/json_formats.hpp"
#include "capture/scan/recognise.hpp"

namespace airlens::scan {

Labels parse_labels(std::string_view bytes, const std::filesystem::path& path) {
  auto format = format_in(bytes, bytes.size());
  if (!format) format = format_named(path);
  Labels labels;
  if (format == Format::json) labels = parse_json_labels(bytes);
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
