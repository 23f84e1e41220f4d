// The figures of a result as JSON. docs/results.md describes the keys.
#pragma once

#include <string>

#include "analysis/figures/mesh_check.hpp"
#include "model/building.hpp"

namespace airlens::summary {

inline constexpr int summary_format = 1;

/// How a run of the app went.
struct AppFigures {
  std::size_t frames = 0;
  std::string scene_source;
  std::string_view placed_by{};  ///< what laid the room on the real one; empty without a headset
};

/// The result may be one with no mesh, or even no room.
std::string format_summary(const fields::Result& result, const model::Warnings& warnings,
                           double total_seconds,
                           const std::optional<AppFigures>& app = std::nullopt,
                           const std::optional<figures::MeshCheck>& check = std::nullopt);

/// Each number of the summary under its dotted path, such as `flow.mean_age_s` or
/// `probes.desk.velocity_m_s.1`, in the summary's order. Lists count from 1, and a flag is 0 or 1.
/// The format, the outline and the timings are left out.
std::vector<std::pair<std::string, double>> summary_numbers(const fields::Result& result);

/// The summary's `room` object alone.
std::string format_room_json(const model::Site& site);

/// The spaces and doors of a building that has no other links.
std::string format_layout_json(const model::Building& plan);

}  // namespace airlens::summary
