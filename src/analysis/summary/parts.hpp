// The parts that the summaries of a room and of a building share.
#pragma once

#include <nlohmann/json.hpp>

#include "analysis/verdict/verdict.hpp"
#include "base/units.hpp"

namespace airlens::summary {

using Json = nlohmann::ordered_json;

/// Drops the noise that the change of unit adds: 420 ppm stays 420, not 419.99999999999994.
inline double scaled(double value, double factor) {
  return *base::parse_number(fmt::format("{:.14g}", value * factor));
}

inline double in_ppm(double fraction) { return scaled(fraction, 1 / base::ppm); }
inline Json list(Vec3 v) { return {v.x, v.y, v.z}; }

inline std::string text_of(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// Under their dotted paths, which start with `path`.
void gather_numbers(const Json& json, const std::string& path,
                    std::vector<std::pair<std::string, double>>& numbers);

Json room_figures(const model::Site& site);
Json verdict_figures(const verdict::Verdicts& verdicts);
Json source_figures(const model::Case& study);
Json year_figures(const fields::WindYear& year);

/// Of one room, but for its verdicts and answers.
Json solution_figures(const fields::Result& result, const figures::Figures& figures,
                      const verdict::Verdicts& verdicts);

/// Adds what a building has beside a room's figures, or in their place if it has many spaces.
void add_building(Json& json, const fields::BuildingResult& result,
                  const verdict::BuildingVerdicts& verdicts);

}  // namespace airlens::summary
