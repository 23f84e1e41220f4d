#include "capture/room/reconstruct.hpp"

#include "base/error.hpp"
#include "capture/room/floor_plan.hpp"
#include "capture/room/furnishing.hpp"
#include "capture/scan/dxf.hpp"

namespace airlens::room {
namespace {

using base::InputError;

/// Not always the storey of which most was seen. One that shows no room is passed over.
Storey storey_of_largest_room(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                              std::vector<Storey> storeys) {
  std::ranges::stable_sort(storeys, std::greater{}, &Storey::seen_area);
  Storey best = storeys.front();
  double most = 0;
  for (const Storey& storey : storeys) {
    if (storey.seen_area < 0.7 * most) break;
    try {
      const double area = find_floor_plan(cloud, planes, storey, std::nullopt, Measure::whole_floor)
                              .room.floor_area();
      if (area > 1.01 * most) std::tie(best, most) = std::pair(storey, area);
    } catch (const InputError&) {
      continue;
    }
  }
  return best;
}

Storey first_storey(const SurfelCloud& cloud, std::span<const PlanarRegion> planes,
                    std::optional<Vec3> inside, Measure measure,
                    std::vector<std::string>& warnings) {
  const std::vector<Storey> storeys = find_storeys(cloud.surfels);
  if (storeys.empty()) {
    if (const auto attic = find_attic(cloud.surfels)) return *attic;
    throw InputError(
        "found no floor with {} m of wall above it; scan the floor and walls, or check the up "
        "direction and the unit",
        min_room_height);
  }
  if (!inside) {
    if (storeys.size() > 1) {
      warnings.emplace_back(
          "The scan holds several storeys, and the largest room was taken. Give `inside` for "
          "another.");
      if (measure == Measure::whole_floor) return storey_of_largest_room(cloud, planes, storeys);
    }
    return *choose_storey(storeys, std::nullopt);
  }
  const auto near =
      cloud.where([&](const Surfel& surfel) { return norm(plan(surfel.position - *inside)) < 2; });
  if (const auto storey = choose_storey(find_storeys(near), inside->z)) return *storey;
  if (const auto storey = choose_storey(storeys, inside->z)) return *storey;
  throw InputError(
      "`inside` is not between a floor and a ceiling; give it in the scan file's own coordinates");
}

/// With the user's walls in place of those that the scan shows.
void furnish_outline(const Survey& survey, const ScanOptions& options, Storey storey,
                     Reconstruction& result, const base::Progress& progress) {
  Room bare = make_room(options.outline, {}, storey.height(), storey.floor);
  storey = remeasured(storey, survey.cloud, bare);
  if (options.height) {
    storey.ceiling = storey.floor + *options.height;
    storey.ceiling_seen = true;
  }
  Furnished furnished = furnish(survey.surface, survey.cloud, std::move(bare), storey, progress);
  result.room = std::move(furnished.room);
  if (furnished.slopes) result.warnings.emplace_back(sloping_ceiling_note);
  std::ranges::copy(furnished.unseen, std::back_inserter(result.warnings));
}

Reconstruction find_room(const Survey& survey, const ScanOptions& options,
                         const base::Progress& progress) {
  Reconstruction result{.frame = survey.frame, .warnings = survey.warnings};
  std::optional<Vec3> inside;
  if (options.inside) inside = survey.frame.to_room(*options.inside);
  const SurfelCloud& cloud = survey.cloud;
  const Measure measure = options.keeps_first_guess ? Measure::clear_floor : Measure::whole_floor;
  const Storey rough = first_storey(cloud, survey.planes, inside, measure, result.warnings);
  if (!options.outline.empty()) {
    furnish_outline(survey, options, rough, result, progress);
    return result;
  }
  FloorPlan plan = find_floor_plan(cloud, survey.planes, rough, inside, measure);
  Storey storey = remeasured(rough, cloud, plan.room);
  if (storey.differs_from(rough))
    plan = find_floor_plan(cloud, survey.planes, storey, inside, measure,
                           options.keeps_first_guess ? std::nullopt : std::optional(plan.spot));
  const auto close = look_closer(survey, plan.room, storey, progress);
  Furnished furnished =
      furnish(close ? close->surface : survey.surface, close ? close->cloud : cloud,
              std::move(plan.room), storey, progress);
  result.room = std::move(furnished.room);
  if (furnished.slopes) result.warnings.emplace_back(sloping_ceiling_note);
  std::ranges::copy(plan.warnings, std::back_inserter(result.warnings));
  std::ranges::copy(furnished.unseen, std::back_inserter(result.warnings));
  return result;
}

/// Another unit would scale the height that was assumed for a plan, and with it the volume.
void check_plan_unit(const scan::Scan& scan, const ScanOptions& options) {
  if (!options.unit || !scan.stated.metres || std::ranges::count(scan.notes, scan::plan_note) == 0)
    return;
  if (std::abs(scan.stated.metres->x / metres_per(*options.unit) - 1) < 1e-5) return;
  throw InputError(
      "the plan was read in its own unit of {:g} m, and another was given; correct its $INSUNITS",
      scan.stated.metres->x);
}

}  // namespace

Reconstruction reconstruct(scan::Scan scan, const ScanOptions& options,
                           const base::Progress& progress) {
  check_plan_unit(scan, options);
  Reconstruction result;
  examine(std::move(scan), options, Scope::room, progress, [&](const Survey& survey) {
    result = find_room(survey, options, progress);
    if (const auto doubt = survey.doubt()) result.warnings.push_back(*doubt);
  });
  progress.report("room", 1);
  return result;
}

}  // namespace airlens::room
