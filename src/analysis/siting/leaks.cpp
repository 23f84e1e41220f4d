#include "analysis/siting/leaks.hpp"

#include "analysis/siting/region.hpp"
#include "base/text.hpp"
#include "model/gases.hpp"

namespace airlens::siting {
namespace {

std::vector<model::Source> spells_of(const model::Source& source) {
  model::Case alone;
  alone.sources = {source};
  std::vector<model::Source> spells = model::emitters(alone);
  std::erase_if(spells, [](const model::Source& s) { return s.rate <= 0 || s.stop == s.start; });
  return spells;
}

/// A lattice in the part of `box` that holds air.
std::vector<Vec3> air_points(room::Box box, const fields::Result& on) {
  constexpr double margin = 0.1;  // m from the walls, the floor and the ceiling
  const room::Room& room = on.site->room;
  const room::Box whole = bounds_of(room, margin);
  box = {{std::max(box.low.x, whole.low.x), std::max(box.low.y, whole.low.y),
          std::max(box.low.z, whole.low.z)},
         {std::min(box.high.x, whole.high.x), std::min(box.high.y, whole.high.y),
          std::min(box.high.z, whole.high.z)}};
  if (box.low.x > box.high.x || box.low.y > box.high.y || box.low.z > box.high.z) return {};
  std::vector<Vec3> points = lattice_in(box, norm(box.high - box.low) / 60 + 1e-3);
  std::erase_if(points, [&](Vec3 point) { return !is_in_air(point, on); });
  return points;
}

}  // namespace

double Leak::released(double seconds) const {
  if (seconds <= 0) return 0;
  double gas = 0;
  for (const model::Source& spell : spells)
    gas += spell.rate * seconds * model::share_on(spell, start(), start() + seconds);
  return gas;
}

std::string Leak::label() const {
  return source.name.empty() ? tag : fmt::format("{} {}", tag, base::in_quotes(source.name));
}

std::vector<Leak> leaks_of(const model::Case& study, model::Warnings& warnings) {
  std::vector<Leak> leaks;
  for (std::size_t k = 0; k < study.sources.size(); ++k) {
    if (study.sources[k].gas != 0) continue;
    Leak leak;
    leak.source = study.sources[k];
    leak.number = k;
    leak.tag = fmt::format("S{}", k + 1);
    leak.spells = spells_of(leak.source);
    if (leak.spells.empty()) {
      warnings.push_back(fmt::format("Source {} gives off no gas, so it is no leak.", k + 1));
    } else {
      leaks.push_back(std::move(leak));
    }
  }
  return leaks;
}

Scatter scatter_leaks(const ScatteredLeaks& asked, const fields::Result& room) {
  const std::vector<Vec3> points = air_points(asked.box.value_or(bounds_of(room.site->room)), room);
  if (points.empty()) {
    throw base::InputError(
        "--leak-box holds none of the room's air; give two corners in the room, which lies between "
        "{} and {}",
        base::describe(bounds_of(room.site->room).low),
        base::describe(bounds_of(room.site->room).high));
  }
  Scatter scatter{.places = points, .gap = never};
  std::vector<double> gaps(points.size(), never);
  std::size_t next = 0;
  while (scatter.leaks.size() < asked.count && scatter.gap > 0) {
    Leak& leak = scatter.leaks.emplace_back();
    leak.source.at = points[next];
    leak.source.rate = asked.rate;
    leak.tag = fmt::format("L{}", scatter.leaks.size());
    leak.spells = {leak.source};
    for (std::size_t k = 0; k < points.size(); ++k)
      gaps[k] = std::min(gaps[k], norm(points[k] - leak.source.at));
    next = static_cast<std::size_t>(std::ranges::max_element(gaps) - gaps.begin());
    scatter.gap = gaps[next];
  }
  return scatter;
}

}  // namespace airlens::siting
