// The chapters on a building, each as HTML. One that does not apply is empty.
#pragma once

#include "analysis/verdict/verdict.hpp"

namespace airlens::report {

std::string storey_chapter(const fields::BuildingResult& result,
                           const verdict::BuildingVerdicts& verdicts);
std::string space_chapter(const fields::BuildingResult& result,
                          const verdict::BuildingVerdicts& verdicts);

/// What passes each vent, door and crack, and what the detectors switched.
std::string flow_chapter(const fields::BuildingResult& result);

/// Each gas in each space, but for a lone room's first, which its probes' chapter has.
std::string dispersal_chapters(const fields::BuildingResult& result);

std::string infection_chapter(const fields::BuildingResult& result);

/// `site` is that of its surroundings, or null.
std::string input_chapter(const fields::BuildingResult& result, const model::Site* site);
std::string model_chapter(const fields::BuildingResult& result);

}  // namespace airlens::report
