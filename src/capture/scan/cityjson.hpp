// City models in CityJSON 1.0, 1.1 and 2.0, and in CityJSONSeq, which has an object on each line.
#pragma once

#include "capture/scan/site_scan.hpp"

namespace airlens::scan {

inline constexpr std::size_t max_city_bytes = 300'000'000;
inline constexpr std::size_t max_city_values = 20'000'000;  ///< in one document, or one line
inline constexpr std::size_t max_city_triangles = 5'000'000;

/// Of a file that is JSON.
bool is_cityjson(std::string_view bytes);

/// Buildings, bridges and other constructions, each at its highest level of detail; or the
/// TINRelief, and without one the land, roads and water. Coordinates are the file's, after its
/// transform. Coordinates in degrees, and a model with nothing of the `part`, are InputErrors.
SiteScan parse_cityjson(std::string_view bytes, SitePart part);

}  // namespace airlens::scan
