// The files of a site outdoors. Some formats hold both buildings and ground, and say which is
// which.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

#include "capture/scan/scan.hpp"

namespace airlens::scan {

enum class SitePart : std::uint8_t { buildings, terrain };

// The classes of LAS points that matter here.
inline constexpr std::uint8_t ground_class = 2;
inline constexpr std::uint8_t low_vegetation_class = 3;
inline constexpr std::uint8_t high_vegetation_class = 5;
inline constexpr std::uint8_t building_class = 6;

struct SiteScan {
  Scan scan;
  std::vector<std::uint8_t> classes{};  ///< of each point, if the file has them
  std::vector<Vec3> feet{};             ///< vertices that the file says are on the ground
  std::optional<double> ground_z{};     ///< the level below which it says that basements lie
  bool is_in_metres = false;            ///< and with z up: the reader has used the file's own unit
};

/// Any fault in the file is an InputError that names it.
SiteScan read_site_scan(const std::filesystem::path& path, SitePart part);

/// The contents of the file at `path`, in any format that a scan may have, or CityJSON.
SiteScan parse_site_scan(std::string_view bytes, const std::filesystem::path& path, SitePart part);

/// LAS or LAZ.
SiteScan parse_classified_las(std::string_view bytes);

}  // namespace airlens::scan
