#include "capture/scan/space_solids.hpp"

#include <algorithm>
#include <numeric>

#include "base/text.hpp"

namespace airlens::scan {
namespace {

/// Less (m3) is rounding.
constexpr double least_overlap = 0.01;

/// A space of which other spaces leave less than this share only groups them: the rest is walls.
constexpr double least_own_share = 0.3;

LabelledSpace labelled(ModelledSpace space, double metres, bool is_stated) {
  Scan shell{.stated = {.up = Vec3{0, 0, 1}}, .notes = std::move(space.notes)};
  if (is_stated) shell.stated.metres = Vec3{metres, metres, metres};
  for (const Facet& facet : space.solid) {
    const auto first = static_cast<Index>(shell.vertices.size());
    for (const Vec3 corner : facet) shell.vertices.push_back(corner / metres);
    for (Index k = 2; k < facet.size(); ++k)
      shell.triangles.push_back({first, first + k - 1, first + k});
  }
  return {std::move(space.name), std::move(shell)};
}

}  // namespace

void ModelledSpace::leave_out(std::string_view cause) {
  solid.clear();
  notes = {fmt::format("The space {} was left out: {}.", base::in_quotes(name), cause)};
}

void part_overlapping(std::vector<ModelledSpace>& spaces, Effort& effort) {
  std::vector<double> volumes;
  std::vector<Extent> extents;
  for (const ModelledSpace& space : spaces) {
    volumes.push_back(volume_within(space.solid));
    extents.push_back(extent_of(space.solid));
  }
  std::vector<std::size_t> order(spaces.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return volumes[k]; });
  for (auto larger = order.begin(); larger != order.end(); ++larger) {
    for (auto smaller = order.begin(); smaller != larger; ++smaller) {
      std::size_t loser = *larger;
      std::size_t winner = *smaller;
      if (!extents[loser].is_within(-0.001, extents[winner])) continue;
      const double shared =
          volume_within(combined(spaces[loser].solid, Boolean::both, spaces[winner].solid, effort));
      if (shared < least_overlap) continue;
      if (extents[loser].low.z > extents[winner].low.z + 1) std::swap(loser, winner);
      ModelledSpace& space = spaces[loser];
      space.solid = combined(space.solid, Boolean::first_only, spaces[winner].solid, effort);
      space.notes.push_back(
          fmt::format("The space {} overlaps {} by {} m3, which count as the latter's.",
                      base::in_quotes(space.name), base::in_quotes(spaces[winner].name),
                      base::rounded(shared)));
      if (volume_within(space.solid) < least_own_share * volumes[loser]) {
        space.leave_out("it is mostly taken up by " + base::in_quotes(spaces[winner].name) +
                        " or other spaces");
      } else if (!is_watertight(space.solid)) {
        space.leave_out("it could not be parted from " + base::in_quotes(spaces[winner].name));
      }
    }
  }
}

Labels in_file_units(std::vector<ModelledSpace> spaces, std::vector<LabelledOpening> openings,
                     double metres, bool is_stated) {
  Labels labels{.openings = std::move(openings)};
  for (LabelledOpening& opening : labels.openings) {
    for (Vec3* vector : {&opening.centre, &opening.across, &opening.up}) *vector = *vector / metres;
    opening.depth /= metres;
  }
  for (ModelledSpace& space : spaces)
    labels.spaces.push_back(labelled(std::move(space), metres, is_stated));
  return labels;
}

Scan seen_from_within(const Labels& labels) {
  Scan scan;
  for (const auto& [name, shell] : labels.spaces) {
    const auto first = static_cast<Index>(scan.vertices.size());
    scan.vertices.insert(scan.vertices.end(), shell.vertices.begin(), shell.vertices.end());
    // A scan of a room shows its surfaces from within.
    for (const auto [a, b, c] : shell.triangles)
      scan.triangles.push_back({first + a, first + c, first + b});
    scan.notes.insert(scan.notes.end(), shell.notes.begin(), shell.notes.end());
    scan.stated = shell.stated;
  }
  scan.notes.emplace_back(
      "Only the model's spaces were read, each closed off from the rest, and without furniture.");
  return scan;
}

}  // namespace airlens::scan
