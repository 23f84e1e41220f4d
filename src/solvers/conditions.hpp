// What drives and bounds the air on a grid. SI units, the room frame, and temperatures in kelvin.
#pragma once

#include <optional>
#include <vector>

#include "mesh/grid.hpp"
#include "model/air_properties.hpp"
#include "solvers/leak_jets.hpp"

namespace airlens::solvers {

/// Air passes either way, at `discharge` times the speed that the drop in pressure could give it.
struct Orifice {
  double pressure = 0;  ///< Pa outside, at the height `z`, over that of still air at the reference
  double z = 0;
  double discharge = 0.6;
};

struct Vent {
  std::vector<mesh::PatchNode> cells;
  double flow = 0;  ///< m3/s into the room; for an orifice only the first guess
  Vec3 velocity;    ///< of the air that comes in, for each m/s across the vent
  double temperature = 0;
  double intensity = 0.1;  ///< of its turbulence
  double eddy_size = 0;    ///< the mixing length of that, m
  std::optional<Orifice> orifice;
  Vec3 inward;
  Index surface = 0;
  Vec2 heights;                    ///< z of its lower and upper edges
  std::vector<Vec3> velocities{};  ///< of a terminal: for each of its cells, in place of `velocity`
};

struct Wall {
  std::optional<double> temperature;  ///< absent: insulated
  Vec3 velocity;
  bool slips = false;  ///< it has no friction
  double u_value = 0;  ///< W/(m2 K), from the air to the `outside`
  double outside = 0;
  double emissivity = 0.9;

  bool passes_heat() const { return temperature || u_value > 0; }
  /// Whether it is a plane of symmetry.
  bool is_mirror() const { return slips && !passes_heat(); }
};

struct Heater {
  std::vector<mesh::NodeShare> cells;
  double power = 0;          ///< W
  std::vector<Index> faces;  ///< the grid's wall faces on it, if it is a body
  double area = 0;           ///< of those
};

struct Sunbeam {
  room::Patch window;
  Vec3 direction;
  double power = 0;  ///< W
};

struct Jet {
  LeakJet start;
  std::vector<mesh::NodeShare> cells;
  model::Source source;
};

struct Conditions {
  std::vector<Vent> vents;
  std::vector<Wall> walls;  ///< by surface number; any beyond them are still and insulated
  std::vector<Heater> heaters;
  std::vector<Sunbeam> sunbeams;
  std::vector<Jet> jets;
  bool radiates = false;
  bool turbulent = true;
  double reference =
      model::usual_temperature;  ///< of the room's air at first, which has no buoyancy
  double viscosity = model::viscosity_at(model::usual_temperature);

  Wall wall(Index surface) const { return surface < walls.size() ? walls[surface] : Wall{}; }

  /// Whether anything differs from the reference temperature.
  bool has_heat() const {
    return !heaters.empty() || !sunbeams.empty() ||
           std::ranges::any_of(vents, [&](const Vent& v) { return v.temperature != reference; }) ||
           std::ranges::any_of(walls, &Wall::passes_heat);
  }
};

}  // namespace airlens::solvers
