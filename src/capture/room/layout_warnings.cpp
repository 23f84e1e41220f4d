#include "capture/room/layout_warnings.hpp"

#include <map>
#include <numeric>

#include <fmt/format.h>

namespace airlens::room {
namespace {

std::string first_few(std::vector<std::string> items) {
  constexpr std::size_t most = 8;
  if (const std::size_t count = items.size(); count > most) {
    items.resize(most);
    items.push_back(fmt::format("and {} more", count - most));
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

/// For each space, the first of those that doorways join it to.
std::vector<std::size_t> groups_of(const Layout& layout) {
  std::vector<std::size_t> groups(layout.spaces.size());
  std::iota(groups.begin(), groups.end(), 0);
  for (const Doorway& doorway : layout.doorways) {
    if (!doorway.to) continue;
    const std::size_t a = groups[doorway.from];
    const std::size_t b = groups[*doorway.to];
    std::ranges::replace(groups, std::size_t{std::max(a, b)}, std::size_t{std::min(a, b)});
  }
  return groups;
}

}  // namespace

std::optional<std::string> inferred_sides_warning(const Space& space, double wall_share) {
  std::vector<std::string> sides;
  sides.reserve(space.room.inferred_walls.size());
  for (const auto& [from, to] : space.room.inferred_walls)
    sides.push_back(
        fmt::format("({:.2f}, {:.2f}) to ({:.2f}, {:.2f})", from.x, from.y, to.x, to.y));
  std::string text;
  if (wall_share < 0.6) {
    text = fmt::format(
        " The scan shows only {:.0f}% of its walls, so it may be part of a larger space.",
        100 * wall_share);
  }
  if (!sides.empty()) {
    text +=
        fmt::format(" The scan shows no wall on these sides, which were inferred and are shut: {}.",
                    first_few(std::move(sides)));
  }
  if (text.empty()) return std::nullopt;
  return space.name + ":" + text;
}

std::vector<std::string> space_warnings(std::span<const Space> spaces,
                                        std::span<const FoundSpace> found) {
  std::map<std::string, std::vector<std::string>> names;
  for (std::size_t k = 0; k < spaces.size(); ++k) {
    for (const std::string& warning : found[k].warnings) names[warning].push_back(spaces[k].name);
  }
  std::vector<std::string> warnings;
  warnings.reserve(names.size());
  for (const auto& [warning, about] : names) warnings.push_back(first_few(about) + ": " + warning);
  return warnings;
}

std::optional<std::string> coarse_sampling_warning(double spacing) {
  if (spacing < 0.075) return std::nullopt;
  return fmt::format(
      "The scan is so large that it was sampled every {:.0f} cm. Thinner walls and narrow doors "
      "may "
      "be misplaced; crop it to be sure.",
      100 * spacing);
}

std::optional<std::string> stray_floor_warning(std::span<const StrayFloor> strays) {
  if (strays.empty()) return std::nullopt;
  std::vector<std::string> places;
  for (const auto& [spot, area] : strays)
    places.push_back(
        fmt::format("{:.1f} m2 at ({:.1f}, {:.1f}, {:.1f})", area, spot.x, spot.y, spot.z));
  return fmt::format("Some floor is in no space, since too little shows a room there: {}.",
                     first_few(std::move(places)));
}

std::vector<std::string> doorway_warnings(const Layout& layout, std::string_view advice) {
  std::vector<std::string> warnings;
  const std::vector<std::size_t> groups = groups_of(layout);
  std::vector<std::size_t> sizes(groups.size());
  for (const std::size_t group : groups) ++sizes[group];
  const auto main = static_cast<std::size_t>(std::ranges::max_element(sizes) - sizes.begin());
  std::vector<std::string> apart;
  for (std::size_t k = 0; k < groups.size(); ++k) {
    if (groups[k] != main) apart.push_back(layout.spaces[k].name);
  }
  if (!apart.empty()) {
    warnings.push_back(
        fmt::format("No way was found from {} to {}, so no air passes between them. {}",
                    layout.spaces[main].name, first_few(std::move(apart)), advice));
  }
  std::vector<std::string> open;
  for (const Doorway& doorway : layout.doorways) {
    if (doorway.is_open && !doorway.to) open.push_back(doorway.name);
  }
  if (!open.empty()) {
    warnings.push_back(
        fmt::format("Nothing was scanned behind {}, which the file has open. That was taken as "
                    "shut, since it may lead to another room; open it if it leads outdoors.",
                    first_few(std::move(open))));
  }
  return warnings;
}

}  // namespace airlens::room
