#include "model/site_survey.hpp"

#include "base/text.hpp"
#include "capture/room/cloud_blocks.hpp"
#include "capture/room/footings.hpp"
#include "capture/room/raster.hpp"

namespace airlens::model {
namespace {

using base::InputError;
using base::rounded;

constexpr double tallest_building = 1000;  // m

std::string place_in_plan(Vec2 point) {
  return fmt::format("({:.1f}, {:.1f})", point.x + 0.0, point.y + 0.0);
}

/// `whose` is "buildings'" or "terrain's".
void to_site_frame(scan::SiteScan& read, const Outdoors& settings, std::string_view whose,
                   Warnings& warnings) {
  scan::Scan& model = read.scan;
  const auto stated = room::stated_frame(model.stated);
  const auto up = model.stated.up;
  if (stated && (stated->stretch.x != 1 || (up && !room::ScanFrame{*up}.up_axis()))) {
    throw InputError(
        "its coordinates are not level lengths; project it to a national grid or UTM, as with "
        "PDAL");
  }
  for (const std::string& note : model.notes) {
    if (std::ranges::count(warnings, note) == 0) warnings.push_back(note);
  }
  if (read.is_in_metres) return;
  if (up && *up != room::direction_of(settings.up)) {
    warnings.push_back(fmt::format(
        "The {2} file says that up is {0}, but it was read with {1} up. If it lies on its side, "
        "set `up = \"{0}\"` beside `buildings`.",
        room::ScanFrame{*up}.up_name(), room::axis_names[settings.up], whose));
  }
  if (stated && stated->unit != settings.unit) {
    warnings.push_back(fmt::format("The {} file says that its unit is {}, but it was read in {}.",
                                   whose, room::unit_names[stated->unit],
                                   room::unit_names[settings.unit]));
  }
  const room::ScanFrame frame{
      room::direction_of(settings.up), settings.unit, {}, stated ? stated->stretch : Vec3{1, 1, 1}};
  for (Vec3& vertex : model.vertices) vertex = frame.to_room(vertex);
  for (Vec3& foot : read.feet) foot = frame.to_room(foot);
  if (read.ground_z) read.ground_z = frame.to_room({0, 0, *read.ground_z}).z;
}

room::Landscape landscape_of(scan::SiteScan read, const Outdoors& settings, Warnings& warnings) {
  to_site_frame(read, settings, "terrain's", warnings);
  const room::Terrain surveyed = room::survey_ground(read, warnings);
  if (const room::Cliffs cliffs = room::cliffs_of(surveyed); cliffs.area > 0) {
    warnings.push_back(
        fmt::format("{} m2 of the terrain are steeper than 45 degrees, up to {:.0f} at {}. The "
                    "cells follow the "
                    "ground and cannot show a cliff, so the wind there is in doubt. Put it among "
                    "the buildings.",
                    rounded(cliffs.area, 2), cliffs.degrees, place_in_plan(cliffs.steepest)));
  }
  return room::with_plain(surveyed);
}

scan::Scan blocks_in(const scan::SiteScan& cloud, SiteSurvey& survey) {
  scan::Scan blocks;
  if (survey.land) {
    const room::Terrain& ground = survey.land->terrain;
    blocks = room::blocks_of_cloud(cloud, ground, std::ranges::min(ground.heights), false);
  } else {
    const room::Terrain ground = room::survey_ground(cloud, survey.warnings);
    std::vector<double> heights = ground.heights;
    std::ranges::sort(heights);
    blocks = room::blocks_of_cloud(cloud, ground, heights[heights.size() / 2], true);
    if (const double relief = heights.back() - heights.front(); relief > 2) {
      survey.warnings.push_back(fmt::format(
          "The cloud's ground rises by {} m, but was made level. Name the same file as `terrain` "
          "to keep its shape.",
          rounded(relief, 2)));
    }
  }
  if (blocks.triangles.empty()) {
    throw InputError(
        "it holds points but no triangles, and no roof or ring of walls stands over 2 m high in "
        "them; check `up` and `unit`, or give the buildings as a mesh");
  }
  survey.warnings.insert(survey.warnings.end(), blocks.notes.begin(), blocks.notes.end());
  return blocks;
}

void warn_of_misfits(const room::Footings& footings, bool has_terrain, Warnings& warnings) {
  if (const room::Misfit& raised = footings.raised; raised.count > 0) {
    warnings.push_back(fmt::format(
        "Buildings stand up to {} m over {}, as at {}. Their walls were carried down, so they are "
        "that much too tall. {}",
        rounded(raised.gap, 2), has_terrain ? "the terrain" : "the lowest one's foot",
        place_in_plan(plan(raised.at)),
        has_terrain ? "Check that both files have the same datum." : "Give the `terrain`."));
  }
  if (const room::Misfit& hanging = footings.hanging; hanging.count > 0) {
    warnings.push_back(fmt::format(
        "Parts of the buildings hang up to {} m over the ground, as at {}, and the wind blows "
        "under "
        "them as under a bridge. If they should stand, {}.",
        rounded(hanging.gap, 2), place_in_plan(plan(hanging.at)),
        has_terrain ? "check that both files have the same datum" : "give the `terrain`"));
  }
  if (const room::Misfit& buried = footings.buried; buried.count > 0) {
    warnings.push_back(
        fmt::format("Buildings lie wholly under the terrain, as at {}. Check that both files have "
                    "the same datum.",
                    place_in_plan(plan(buried.at))));
  }
}

void check_on_terrain(const scan::Scan& buildings, const room::Landscape& land,
                      Warnings& warnings) {
  const geometry::Bounds covered = land.surveyed.grown(2 * land.terrain.spacing);
  const auto is_on = [&](Vec3 vertex) { return room::lies_over(covered, plan(vertex)); };
  const auto off = std::ranges::find_if_not(buildings.vertices, is_on);
  if (off == buildings.vertices.end()) return;
  if (std::ranges::none_of(buildings.vertices, is_on)) {
    throw InputError(
        "no building stands on the terrain, which lies between {} and {}, while one is at {}; give "
        "both files in the same coordinates",
        place_in_plan(land.surveyed.low), place_in_plan(land.surveyed.high),
        place_in_plan(plan(*off)));
  }
  warnings.push_back(fmt::format(
      "Buildings stand beyond the terrain's data, as at {}, where the ground is made up. Give a "
      "wider terrain.",
      place_in_plan(plan(*off))));
}

/// Cut off at the lowest ground.
room::Shells shells_over_ground(scan::SiteScan read, SiteSurvey& survey) {
  std::optional<double> floor_z = read.ground_z;
  if (survey.land) {
    check_on_terrain(read.scan, *survey.land, survey.warnings);
    floor_z = std::ranges::min(survey.land->terrain.heights);
  } else if (floor_z && std::ranges::min(read.scan.vertices, {}, &Vec3::z).z < *floor_z - 1) {
    survey.warnings.push_back(
        fmt::format("The ground was taken to be level with the model's ground floor, at z = "
                    "{:.2f}, and what is "
                    "below as buried. If it is not, give the `terrain`.",
                    *floor_z + 0.0));
  }
  if (!floor_z) return room::find_shells(read.scan);
  return room::find_shells(room::cut_off_below(std::move(read.scan), *floor_z), floor_z);
}

void add_buildings(scan::SiteScan read, const Outdoors& settings, SiteSurvey& survey) {
  to_site_frame(read, settings, "buildings'", survey.warnings);
  if (read.scan.triangles.empty()) read.scan = blocks_in(read, survey);
  const std::vector<Vec3> feet = std::move(read.feet);
  const bool is_one_model = read.ground_z && !survey.land;  // Its parts are where they belong.
  room::Shells shells = shells_over_ground(std::move(read), survey);
  const room::Terrain* terrain = survey.land ? &survey.land->terrain : nullptr;
  for (const Vec3 vertex : shells.surface.vertices) {
    const double ground = terrain != nullptr ? terrain->height_at(plan(vertex)) : shells.ground_z;
    survey.tallest = std::max(survey.tallest, vertex.z - ground);
  }
  if (survey.tallest < room::min_gap) {
    throw InputError("nothing in it stands above the ground; check `up` and `unit`{}",
                     survey.land ? ", and that the terrain has the same datum" : "");
  }
  if (survey.tallest > tallest_building) {
    throw InputError("the buildings are {} m high, and the limit is {} m; check `unit`",
                     rounded(survey.tallest), tallest_building);
  }
  if (is_one_model) {
    survey.buildings = std::move(shells);
    return;
  }
  room::Footings footings = room::carried_down(std::move(shells), terrain, feet);
  warn_of_misfits(footings, terrain != nullptr, survey.warnings);
  survey.buildings = std::move(footings.shells);
}

/// Faults are put down to the file that has them, if it has a name.
void in_site_file(const std::filesystem::path& file, const auto& work) {
  if (file.empty()) return work();
  base::in_context(file.string(), work);
}

}  // namespace

SiteSurvey survey_site(scan::SiteScan buildings, std::optional<scan::SiteScan> terrain,
                       const Outdoors& settings) {
  SiteSurvey survey;
  in_site_file(settings.terrain, [&] {
    if (!terrain) return;
    if (!terrain->scan.triangles.empty() && terrain->scan.vertices == buildings.scan.vertices) {
      throw InputError(
          "this mesh does not say what is ground and what is building; part it into two files, or "
          "give it as a cloud");
    }
    survey.land = landscape_of(std::move(*terrain), settings, survey.warnings);
  });
  in_site_file(settings.file, [&] { add_buildings(std::move(buildings), settings, survey); });
  if (survey.land &&
      std::ranges::max(survey.land->terrain.heights) < survey.buildings.ground_z + room::min_gap)
    survey.land.reset();
  return survey;
}

SiteSurvey survey_site(const Outdoors& settings) {
  scan::SiteScan buildings = scan::read_site_scan(settings.file, scan::SitePart::buildings);
  std::optional<scan::SiteScan> terrain;
  if (!settings.terrain.empty())
    terrain = scan::read_site_scan(settings.terrain, scan::SitePart::terrain);
  return survey_site(std::move(buildings), std::move(terrain), settings);
}

}  // namespace airlens::model
