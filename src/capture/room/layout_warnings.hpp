// What a user must know of a layout that was found in a scan.
#pragma once

#include "capture/room/spaces.hpp"

namespace airlens::room {

/// Which of the space's sides the scan does not show. Empty if it shows them all.
std::optional<std::string> inferred_sides_warning(const Space& space, double wall_share);

/// The warnings of the `found` spaces, each once, after the names of those that it is about.
std::vector<std::string> space_warnings(std::span<const Space> spaces,
                                        std::span<const FoundSpace> found);

/// If surfels are so far apart (m) that inner walls blur.
std::optional<std::string> coarse_sampling_warning(double spacing);

/// Of the floor that is in no space.
std::optional<std::string> stray_floor_warning(std::span<const StrayFloor> strays);

/// Of spaces that no doorway joins to the rest, and of doorways that a file has open to the
/// outside.
std::vector<std::string> doorway_warnings(
    const Layout& layout,
    std::string_view advice = "A shut door looks like wall in a scan; add any that is missing.");

}  // namespace airlens::room
