// A year round a cube, in a wind that is given and not solved.
#pragma once

#include <atomic>

#include "analysis/year/year.hpp"
#include "formats/case_file.hpp"
#include "run/delegate.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/facade_pressures.hpp"
#include "solvers/meshing.hpp"
#include "support/testing.hpp"
#include "year/made_weather.hpp"

namespace airlens::testing {

/// Over the wind's speed.
struct GivenAir {
  double mean = 0;
  double deviation = 0;
};

/// `way` is the unit vector along which the wind blows.
using GivenWind = std::function<GivenAir(Vec3 point, Vec2 way)>;

class GivenEngine final : public run::Delegate {
 public:
  GivenEngine(GivenWind wind, std::atomic<int>& solves)
      : wind_(std::move(wind)), solves_(&solves) {}

  std::string_view name() const override { return "a given wind"; }

  fields::Result solve(fields::Result known, const solvers::Job& job) const override {
    fields::Result result = solvers::prepare_octree(std::move(known), job.progress);
    const Vec2 wind = result.site->wind->velocity;
    fields::Air air{.model = model::FlowModel::navier_stokes,
                    .convergence = fields::Convergence{.converged = true}};
    mesh::Field energies;
    mesh::Field coefficients;
    for (Index node = 0; node < result.domain().node_count(); ++node) {
      const Vec3 point = result.position_of(node);
      const auto [mean, deviation] = wind_(point, normalized(wind));
      air.velocities.push_back(at_height(mean * wind, 0));
      energies.push_back(1.5 * std::pow(deviation * norm(wind), 2));
      coefficients.push_back(dot(plan(point), wind) < 0 ? 0.7 : -0.3);
    }
    air.named = {solvers::kinetic_energy(std::move(energies)),
                 solvers::pressure_coefficient_field(std::move(coefficients))};
    result.air = std::make_shared<const fields::Air>(std::move(air));
    ++*solves_;
    return result;
  }

 private:
  GivenWind wind_;
  std::atomic<int>* solves_;
};

/// The site is as rough as the station, so its wind at 10 m is the mast's.
inline constexpr std::string_view cube_in_weather = R"(
[room]
buildings = "cube.stl"
margins = [3, 3, 3, 1]
[mesh]
size = 2
max_level = 0
[wind]
weather = "made.epw"
roughness = 0.03
directions = 4
)";

struct YearRig {
  YearRig() {
    folder.write("cube.stl", contents("examples/cube.stl"));
    folder.write("made.epw", made_epw(counted_year()));
  }

  model::Case study(std::string_view more = {}) const {
    return formats::parse_case(std::string(cube_in_weather).append(more), folder / "");
  }

  fields::Result solve(const model::Case& study, const base::Progress& progress = {}) {
    std::atomic<int> main_solves = 0;
    solves = 0;
    const auto make = [&](unsigned, const std::filesystem::path&) {
      return std::make_unique<GivenEngine>(wind, solves);
    };
    return year::solve(
        study, progress, GivenEngine(wind, main_solves),
        {.make_engine = make, .engine = engine, .threads = threads, .folder = folder / "kept"});
  }

  Scratch folder;
  GivenWind wind = [](Vec3, Vec2 way) { return GivenAir{0.5 + 0.2 * way.x}; };
  std::string engine = "given";
  unsigned threads = 1;
  std::atomic<int> solves = 0;  ///< of directions, in the last run
};

}  // namespace airlens::testing
