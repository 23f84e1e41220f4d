#include "front/cli/site_facts.hpp"

#include <nlohmann/json.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "capture/scan/cityjson.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/polyhedron.hpp"
#include "capture/scan/recognise.hpp"
#include "formats/case_file.hpp"
#include "formats/plan_site.hpp"
#include "model/decoupling.hpp"
#include "model/outdoor_site.hpp"

namespace airlens::cli {
namespace {

bool holds_city(const std::filesystem::path& file) {
  return scan::format_named(file) == scan::Format::json && base::in_context(file.string(), [&] {
           return scan::is_cityjson(base::read_file(file, scan::max_scan_bytes));
         });
}

/// The z of the uppermost surface of the buildings over the ground there.
std::optional<double> roof_z(const room::Room& room, Vec2 place) {
  const double ground = room.ground_z(place);
  const auto hit =
      room.solid->first_hit(at_height(place, room.ceiling_z()), at_height(place, ground));
  return hit ? std::optional(std::lerp(room.ceiling_z(), ground, hit->share)) : std::nullopt;
}

class FactSheet {
 public:
  nlohmann::ordered_json json;
  std::string text;

  void row(std::string_view name, std::string_view words) {
    text += fmt::format("{:<9} {}\n", name, words);
  }

  /// Adds it to the JSON, and returns it in words.
  std::string extent(const char* key, Vec2 low, Vec2 high) {
    json[key]["from"] = {low.x, low.y};
    json[key]["to"] = {high.x, high.y};
    return fmt::format("x from {:.2f} to {:.2f}, y from {:.2f} to {:.2f}", low.x + 0.0,
                       high.x + 0.0, low.y + 0.0, high.y + 0.0);
  }
};

void add_ground_facts(FactSheet& facts, const model::SiteSurvey& survey) {
  const double floor_z = survey.buildings.ground_z + 0.0;
  const double top = survey.land ? std::ranges::max(survey.land->terrain.heights) : floor_z;
  facts.json["ground"] = {{"lowest_z_m", floor_z}, {"highest_z_m", top}};
  if (!survey.land) return facts.row("Ground", fmt::format("level, at z = {:.2f}", floor_z));
  const room::Landscape& land = *survey.land;
  facts.row("Terrain", facts.extent("ground", land.surveyed.low, land.surveyed.high));
  facts.row("Ground",
            fmt::format("z from {:.2f} to {:.2f}, on a lattice of {} m; level at z = {:.2f} "
                        "from {} m beyond the data",
                        floor_z, top, base::rounded(land.terrain.spacing, 2), land.plain_z,
                        base::rounded(land.blend, 2)));
  facts.json["ground"]["plain_z_m"] = land.plain_z;
}

void add_place_facts(FactSheet& facts, const room::Room& room, Vec2 place) {
  const double ground = room.ground_z(place) + 0.0;
  const auto roof = roof_z(room, place);
  facts.row("At", fmt::format("({:.10g}, {:.10g}): ground at z = {:.2f}{}", place.x, place.y,
                              ground, roof ? fmt::format(", roof at z = {:.2f}", *roof) : ""));
  facts.json["places"].push_back({{"at", {place.x, place.y}}, {"ground_z_m", ground}});
  if (roof) facts.json["places"].back()["roof_z_m"] = *roof;
}

}  // namespace

std::optional<model::Case> site_case(const model::ScannedRoom& scan, const SiteQuery& query) {
  if (base::equal_ignoring_case(scan.file.extension().string(), ".toml")) {
    const model::Case study = formats::read_case(scan.file);
    if (study.open_air() == nullptr)
      throw base::InputError("{}: this case has no `buildings`; name a scan", scan.file.string());
    if (!query.terrain.empty() || scan.options.up || scan.options.unit)
      throw base::InputError("--terrain, --up and --unit: a case gives these itself; remove them");
    return model::sealed_case(study);
  }
  if (!query.outdoors && query.terrain.empty() && query.places.empty() && !holds_city(scan.file))
    return std::nullopt;
  model::Outdoors site{.file = scan.file, .terrain = query.terrain};
  site.up = scan.options.up.value_or(site.up);
  site.unit = scan.options.unit.value_or(site.unit);
  return model::Case{.room = std::move(site)};
}

SiteFacts site_facts(const model::Case& study, const SiteQuery& query, bool as_json,
                     std::string_view title) {
  model::Outdoors settings = *study.outdoors();
  const bool has_wind = settings.wind.velocity != Vec2{};
  if (!has_wind) settings.wind.velocity = {1, 0};
  model::SiteSurvey survey = model::survey_site(settings);
  scan::Extent extent;
  for (const Vec3 vertex : survey.buildings.surface.vertices) extent.include(vertex);
  FactSheet facts;
  facts.row("Buildings", facts.extent("buildings", plan(extent.low), plan(extent.high)));
  facts.row("Tallest", fmt::format("{:.2f} m over its ground; the highest roof is at z = {:.2f}",
                                   survey.tallest, extent.high.z));
  facts.json["buildings"]["tallest_m"] = survey.tallest;
  facts.json["buildings"]["highest_z_m"] = extent.high.z;
  add_ground_facts(facts, survey);
  model::Site site = model::make_site(std::move(survey), settings);
  if (has_wind) {
    const auto walls = site.room.walls();
    facts.row("Box", fmt::format("{} m along the wind, {} m across and {} m high; blockage {:.1f}%",
                                 base::rounded(walls[0].length()), base::rounded(walls[1].length()),
                                 base::rounded(site.room.height), 100 * site.blockage));
    facts.json["box_m"] = {walls[0].length(), walls[1].length(), site.room.height};
    facts.json["blockage"] = site.blockage;
  }
  for (const Vec2 place : query.places) add_place_facts(facts, site.room, place);
  geometry::Bounds shown{plan(extent.low), plan(extent.high)};
  for (const model::Tree& tree : study.trees) shown.include(plan(tree.at));
  for (const model::Screen& screen : study.screens) {
    shown.include(plan(screen.from));
    shown.include(plan(screen.to));
  }
  site.room.outline = shown.grown(std::max(site.tallest, 0.1 * norm(shown.size()))).corners();
  const auto shelter = [&](const formats::PlanProjection& project) {
    return formats::draw_shelter(study, project);
  };
  return {as_json ? facts.json.dump(2) + '\n' : facts.text,
          formats::format_plan_svg(site, title, shelter), site.warnings};
}

}  // namespace airlens::cli
