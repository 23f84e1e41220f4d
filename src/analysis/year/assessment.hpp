// From the weather and the solved directions to the year's figures.
#pragma once

#include "analysis/year/direction.hpp"
#include "model/weather/weather.hpp"

namespace airlens::year {

fields::WindYear assess(const weather::Weather& weather, const model::Wind& wind,
                        const Survey& survey, std::span<const Direction> directions,
                        const base::Progress& progress = {});

}  // namespace airlens::year
