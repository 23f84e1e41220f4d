// The box of air round buildings.
#pragma once

#include "model/site_survey.hpp"

namespace airlens::model {

/// The most of the wind's cross-section that buildings should hide, by COST 732 and AIJ.
inline constexpr double max_blockage = 0.03;

/// Its room is a box turned into the wind, whose
/// walls are in order: the side on the wind's right, the downwind end, the left side, and the
/// upwind end. The buildings are its furniture. The wind must have a direction.
Site make_site(SiteSurvey survey, const Outdoors& settings);

/// Of a model that has been read already, on level ground.
Site make_site(scan::Scan model, const Outdoors& settings);

/// The bare box round some points, with walls in that order. The margins are as in `Outdoors`, in
/// heights that the points span.
room::Room box_in_wind(std::span<const Vec3> points, Vec2 wind,
                       const std::array<double, 4>& margins);

/// "5 m/s at a height of 10 m, along (1, 0)".
std::string describe_wind(const Wind& wind);

}  // namespace airlens::model
