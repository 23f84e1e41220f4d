#include "solvers/fv/heat.hpp"

#include "base/error.hpp"
#include "solvers/fv/rays.hpp"

namespace airlens::fv {
namespace {

// A heater is one warm body, so still air beside it gets no warmer than that. It has at least the
// transfer of free convection, and fins enough to stay within some kelvin of the air that it
// touches.
constexpr double least_heater_transfer = 5;  // W/(m2 K)
constexpr double most_heater_excess = 10;    // K

/// The layer that rises or falls along a wall is far thinner than a cell, so its transfer (m/s)
/// comes from Nu = c Ra^(1/3): c is 0.1 on a wall and 0.15 on a warm floor or cold ceiling.
float free_convection(const Step& step, const mesh::WallFace& face, float wall_excess) {
  const solvers::Conditions& conditions = step.conditions;
  const float rising = face.normal[2] * wall_excess;
  if (!conditions.turbulent || rising < 0) return 0;
  const auto per_kelvin =
      static_cast<float>(model::gravity / conditions.reference * conditions.viscosity /
                         (model::prandtl * model::prandtl));
  return (rising > 0 ? 0.15F : 0.1F) * std::cbrt(per_kelvin * std::abs(wall_excess));
}

/// The m3/s by which a wall face at `excess` draws its cell to that.
float convection(const Step& step, std::size_t number, float excess) {
  const mesh::WallFace& face = step.wall_faces()[number];
  return face.area *
         std::max(step.layers[number].transfer,
                  free_convection(step, face, excess - step.state.excess_temperature[face.cell]));
}

float excess_of(double kelvin, const solvers::Conditions& conditions) {
  return static_cast<float>(kelvin - conditions.reference);
}

/// Adds its watts to the wall faces that it lights.
void add_sunbeam(const solvers::Sunbeam& beam, const Step& step, const Rays& rays,
                 std::span<float> gains) {
  constexpr int across = 64;  // rays
  const mesh::Grid& grid = *step.geometry.grid;
  const geometry::Bounds pane = geometry::bounds_of(beam.window.shape);
  std::vector<Index> lit;
  for (int n = 0; n < across * across; ++n) {
    const int row = n / across;
    const Vec2 at =
        pane.low + Vec2{(n % across + 0.5) * pane.size().x, (row + 0.5) * pane.size().y} / across;
    const Vec3 from = beam.window.surface.lift(at);
    if (const auto face =
            rays.hit(grid.locate(from).nodes[0], from, grid.frame().to_grid(beam.direction)))
      lit.push_back(*face);
  }
  if (lit.empty())
    throw base::InputError("sun: its light meets no surface; move the window, or turn it");
  for (const Index face : lit)
    gains[face] += static_cast<float>(beam.power / static_cast<double>(lit.size()));
}

}  // namespace

Heat::Heat(const Step& step)
    : gains_(step.wall_faces().size()),
      temperature_{static_cast<float>(step.conditions.viscosity / model::prandtl),
                   static_cast<float>(model::turbulent_prandtl)} {
  const solvers::Conditions& conditions = step.conditions;
  for (const solvers::Vent& vent : conditions.vents)
    temperature_.supplied.push_back(excess_of(vent.temperature, conditions));
  if (!conditions.sunbeams.empty()) {
    const Rays rays(step);
    for (const solvers::Sunbeam& beam : conditions.sunbeams) add_sunbeam(beam, step, rays, gains_);
  }
  if (conditions.radiates) add_radiation(step);
  find_pulling_faces(step);
}

void Heat::add_radiation(const Step& step) {
  const solvers::Conditions& conditions = step.conditions;
  std::vector<Index> bodies(gains_.size());
  for (Index number = 0; number < conditions.heaters.size(); ++number) {
    const solvers::Heater& heater = conditions.heaters[number];
    for (const Index face : heater.faces) {
      gains_[face] += static_cast<float>(heater.power * step.wall_faces()[face].area / heater.area);
      bodies[face] = number + 1;
    }
  }
  radiation_.emplace(step, gains_, bodies);
}

void Heat::find_pulling_faces(const Step& step) {
  const auto faces = step.wall_faces();
  for (Index k = 0; k < faces.size(); ++k) {
    if (!radiation_ && gains_[k] != 0)
      sunlit_.push_back({faces[k].cell, gains_[k] / heat_per_volume(step.conditions)});
    if (radiation_ ? !radiation_->excess_at(k)
                   : !step.conditions.wall(faces[k].surface).passes_heat())
      continue;
    pulling_faces_.push_back(k);
    temperature_.pulls.push_back({faces[k].cell});
  }
}

void Heat::add_walls(const Step& step) {
  const solvers::Conditions& conditions = step.conditions;
  const auto faces = step.wall_faces();
  const auto scale = static_cast<float>(heat_per_volume(conditions));
  const auto for_pulls = [&](const auto& visit) {
    kernels::for_planes(step.geometry.lattice, [&](Plane plane) {
      for (Pull& pull : in_plane(std::span(temperature_.pulls), plane))
        visit(pull, pulling_faces_[static_cast<std::size_t>(&pull - temperature_.pulls.data())]);
    });
  };
  if (radiation_) {
    std::vector<float> transfers(faces.size());
    for_pulls([&](Pull& pull, Index k) {
      pull.rate = convection(step, k, radiation_->excess_at(k).value_or(0));
      transfers[k] = scale * pull.rate;
    });
    radiation_->advance(step, transfers);
    for_pulls([&](Pull& pull, Index k) { pull.value = radiation_->excess_at(k).value_or(0); });
    return;
  }
  for_pulls([&](Pull& pull, Index k) {
    const solvers::Wall& wall = conditions.walls[faces[k].surface];
    pull.value = excess_of(wall.temperature.value_or(wall.outside), conditions);
    pull.rate = wall.temperature ? convection(step, k, pull.value)
                                 : static_cast<float>(wall.u_value) * faces[k].area / scale;
  });
}

void Heat::add_heaters(const Step& step) {
  const double scale = heat_per_volume(step.conditions);
  for (const solvers::Heater& heater : step.conditions.heaters) {
    if (radiation_ && !heater.faces.empty()) continue;
    double touched = 0;  // The mean of the air at it.
    for (const auto [cell, share] : heater.cells) {
      temperature_.loads.push_back({cell, share * heater.power / scale});
      touched += share * step.state.excess_temperature[cell];
    }
    if (heater.faces.empty()) continue;
    const double rate =
        std::max(least_heater_transfer * heater.area, std::abs(heater.power) / most_heater_excess) /
        scale;
    for (const auto [cell, share] : heater.cells)
      temperature_.exchanges.push_back(
          {cell, static_cast<float>(share * rate), static_cast<float>(touched)});
  }
}

void Heat::advance(Step& step) {
  temperature_.exchanges.clear();
  temperature_.loads = sunlit_;
  add_walls(step);
  add_heaters(step);
  advance_scalar(step, step.state.excess_temperature, temperature_);
}

fields::HeatFlows Heat::flows(const Step& step) const {
  const solvers::Conditions& conditions = step.conditions;
  const double scale = heat_per_volume(conditions);
  const Field& excess = step.state.excess_temperature;
  fields::HeatFlows flows{.walls = std::vector<double>(conditions.walls.size())};
  for (const solvers::Heater& heater : conditions.heaters) flows.heaters += heater.power;
  for (const solvers::Sunbeam& beam : conditions.sunbeams) flows.heaters += beam.power;
  for (const Port& port : step.state.ports) {
    if (port.flow > 0) flows.supply += scale * port.flow * temperature_.supplied[port.vent];
    if (port.flow < 0) flows.exhaust -= scale * port.flow * excess[port.cell];
  }
  for (std::size_t k = 0; k < pulling_faces_.size(); ++k) {
    const auto [cell, rate, value] = temperature_.pulls[k];
    const Index surface = step.wall_faces()[pulling_faces_[k]].surface;
    if (!radiation_ || conditions.wall(surface).temperature)
      flows.walls[surface] += scale * rate * (value - excess[cell]);
  }
  if (!radiation_) return flows;
  for (const Radiation::Patch& patch : radiation_->patches()) {
    if (patch.surface >= flows.walls.size()) continue;
    flows.walls[patch.surface] +=
        conditions.walls[patch.surface].temperature ? patch.emitted - patch.gain : patch.conducted;
  }
  return flows;
}

fields::HeatFlows Heat::per_kelvin(const Step& step) const {
  const solvers::Conditions& conditions = step.conditions;
  const double scale = heat_per_volume(conditions);
  fields::HeatFlows changes{.walls = std::vector<double>(conditions.walls.size())};
  for (const Port& port : step.state.ports) changes.exhaust += scale * std::max(-port.flow, 0.0F);
  for (std::size_t k = 0; k < pulling_faces_.size(); ++k) {
    const Index surface = step.wall_faces()[pulling_faces_[k]].surface;
    if (!radiation_ || conditions.wall(surface).temperature)
      changes.walls[surface] -= scale * temperature_.pulls[k].rate;
  }
  if (!radiation_) return changes;
  for (const Radiation::Patch& patch : radiation_->patches()) {
    if (patch.surface < changes.walls.size())
      changes.walls[patch.surface] -= conditions.walls[patch.surface].u_value * patch.area;
  }
  return changes;
}

}  // namespace airlens::fv
