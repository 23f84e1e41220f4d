// The figures beside closed forms.
#include "analysis/figures/figures.hpp"

#include <nlohmann/json.hpp>

#include "analysis/summary/summary.hpp"
#include "analysis/verdict/findings.hpp"
#include "app/holograms/limit_surface.hpp"
#include "base/units.hpp"
#include "formats/case_file.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using base::hour;
using base::ppm;

fields::Result solved(std::string_view text) { return run::solve(formats::parse_case(text, "")); }

/// 24 m3, which 0.04 m3/s pass in 600 s from end to end.
constexpr std::string_view duct = R"(
[room]
box = [6, 2, 2]
[[vent]]
kind = "inflow"
at = [0, 1, 1]
size = [2, 2]
flow = 0.04
[[vent]]
kind = "outflow"
at = [6, 1, 1]
size = [2, 2]
)";

std::string in_duct(std::string_view rest) { return std::string(duct) + std::string(rest); }

TEST_CASE("Plug flow has an air-change efficiency near 100%, and perfect mixing one of 50%") {
  const bool real = GENERATE(false, true);
  const std::string flow = real ? R"(
[flow]
model = "navier-stokes"
turbulence = "none"
[[wall]]
slip = true
)"
                                : "";
  const auto figures = [&](double diffusivity) {
    return figures::figures_of(
               solved(in_duct(fmt::format("{}[mesh]\nsize = 0.2\n[gas]\ndiffusivity = {}\n", flow,
                                          diffusivity))))
        .ventilation;
  };
  const figures::VentilationFigures plug = figures(1e-5);
  const figures::VentilationFigures mixed = figures(100);
  fmt::print("efficiency: plug flow {:.4f}, mixed {:.4f}\n", *plug.efficiency, *mixed.efficiency);
  CHECK(*plug.efficiency == within(1, 0.02));
  CHECK(*mixed.efficiency == within(0.5, 0.001));
  CHECK(*plug.nominal_time == near(600, 1e-5));
  CHECK(*plug.zone_age == near(300, 0.02));
  CHECK(plug.air_changes == near(6, 1e-5));
}

TEST_CASE("A well-mixed room builds up and decays as the closed forms do") {
  // 2000 ppm at steady state, a time constant of 600 s, and a limit of 1000 ppm over the
  // background.
  const fields::Result result = solved(in_duct(R"(
[gas]
name = "CO2"
diffusivity = 200
background = "400 ppm"
[limits]
exposure = "1400 ppm"
[[source]]
at = [3, 1, 1]
rate = 8e-5
start = 100
stop = 1300
[transport]
duration = 3000
step = 2
[mesh]
size = 0.4
[[probe]]
name = "desk"
at = [4, 1, 1]
)"));
  const figures::GasFigures figures = *figures::figures_of(result).gas;
  const double peak = 2000 * (1 - std::exp(-2.0));
  const double last = peak * std::exp(-1700.0 / 600);
  const double reached = 100 + 600 * std::log(2.0);
  const double cleared = 1300 + 600 * std::log(peak / 1000);
  const figures::ProbeExposure& probe = figures.probes.at(0);
  fmt::print("peak {:.1f} of {:.1f}; reached {:.1f} of {:.1f}; cleared {:.1f} of {:.1f}\n",
             probe.peak / ppm - 400, peak, *probe.crossing.reached_at, reached,
             *probe.crossing.cleared_at, cleared);
  CHECK(probe.peak / ppm - 400 == near(peak, 0.003));
  CHECK(*probe.peak_time == within(1300, 2));
  CHECK(probe.time_weighted / ppm - 400 == near((2000 * 1200 - 600 * last) / 3000, 0.003));
  for (const fields::Crossing& crossing : {probe.crossing, figures.over_limit->anywhere}) {
    CHECK(*crossing.reached_at == near(reached, 0.003));
    CHECK(*crossing.cleared_at == near(cleared, 0.003));
  }
  CHECK(figures.over_limit->most_volume == near(24, 1e-9));
  CHECK(figures.over_limit->volume == 0);
  CHECK(figures.zone_mean / ppm - 400 == near(last, 0.005));
  CHECK(figures.zone_worst / ppm - 400 == near(last, 0.005));
  CHECK(*figures.removal_effectiveness == near(1, 0.001));
  CHECK(figures.well_mixed.back() / ppm - 400 == near(last, 1e-9));
  for (std::size_t k = 0; k < figures.well_mixed.size(); ++k)
    REQUIRE(result.gas->readings[k].mean == within(figures.well_mixed[k], 0.003 * peak * ppm));
  CHECK_THAT(verdict::findings(result, figures::figures_of(result)).front(),
             mentions("under it again"));
}

TEST_CASE("In plug flow a leak fills what lies downstream, and is removed accordingly") {
  // A slow, wide leak at a quarter of the length: the mean is three quarters of the exhaust's.
  const fields::Result result = solved(in_duct(R"(
[gas]
name = "methane"
diffusivity = 1e-5
[[source]]
at = [1.5, 1, 1]
rate = 1e-4
[transport]
stationary = true
)"));
  const figures::GasFigures figures = *figures::figures_of(result).gas;
  CHECK(*figures.removal_effectiveness == near(4.0 / 3, 0.02));
  CHECK(figures.well_mixed.back() == near(1e-4 / 0.04, 1e-9));
  CHECK_FALSE(figures.over_limit);
  CHECK(figures.flammable->limit.value == near(0.044, 1e-12));
  CHECK_FALSE(figures.flammable->anywhere.exceeded);
}

TEST_CASE("A Gaussian cloud has the volume and the surface of its sphere over a limit") {
  // With no mixing a source leaves its own shape, which is at 1/e of its peak at sqrt(2) spreads.
  constexpr double spread = 0.4;
  const double peak = 1e-3 * 60 / std::pow(2 * std::numbers::pi * spread * spread, 1.5);
  const fields::Result result = solved(fmt::format(R"(
[room]
box = [4, 4, 4]
[mesh]
size = 0.08
[gas]
diffusivity = 0
[limits]
flammable = {}
breathing_zone = [2, 4]
[[source]]
at = [2, 2, 2]
rate = 1e-3
spread = {}
[transport]
duration = 60
step = 60
)",
                                                   peak / std::numbers::e, spread));
  const figures::GasFigures figures = *figures::figures_of(result).gas;
  const double radius = std::numbers::sqrt2 * spread;
  CHECK(figures.flammable->volume == near(4.0 / 3 * std::numbers::pi * std::pow(radius, 3), 0.03));
  CHECK(figures.zone_mean == near(0.06 / 64, 0.01));
  CHECK(norm(figures.highest_at - Vec3{2, 2, 2}) < 0.08);
  CHECK(figures.well_mixed.back() == near(0.06 / 64, 1e-9));
  CHECK_FALSE(figures.flammable->anywhere.cleared_at);

  holograms::Canvas canvas({});
  holograms::draw_limit_surfaces(canvas, result, *holograms::final_field(result), 50);
  const scene::Layer layer = std::move(canvas).take();
  double area = 0;
  for (std::size_t k = 0; k < layer.veils.size(); k += 3) {
    if (layer.veils[k].colour != holograms::palette::danger.with_alpha(75)) continue;
    const glm::vec3 a = layer.veils[k].position;
    REQUIRE(glm::length(a - glm::vec3(2)) == near(radius, 0.03));
    area +=
        glm::length(glm::cross(layer.veils[k + 1].position - a, layer.veils[k + 2].position - a)) /
        2;
  }
  CHECK(area == near(4 * std::numbers::pi * radius * radius, 0.03));
}

TEST_CASE("Occupants give off CO2 and heat, and raise the required air changes") {
  const std::string people = in_duct(R"(
[[occupant]]
at = [2, 1, 1.2]
[[occupant]]
at = [4, 1, 1.2]
rate = "20 L/h"
heat = "125 W"
[mesh]
size = 0.25
[transport]
stationary = true
)");
  const fields::Result result = solved(people + "[flow]\nmodel = \"navier-stokes\"\n");
  CHECK(result.solved.gas.name == "CO2");
  CHECK(*result.gas->readings.back().exhaust == near(420 * ppm + 36.5e-3 / hour / 0.04, 1e-4));
  CHECK(result.air->heat.exhaust - result.air->heat.supply == near(200, 0.02));
  const figures::VentilationFigures air = figures::figures_of(result).ventilation;
  CHECK(air.required.value == near((2 * 2.5e-3 + 12 * 0.3e-3) * hour / 24, 1e-9));
  CHECK(air.has_required_supply());
  CHECK(formats::parse_case(formats::format_case(result.solved, ""), "") == result.solved);

  const fields::Result other =
      solved(people + "[gas]\nname = \"CO\"\n[limits]\nair_changes = 2\nsupply = \"180 m3/h\"\n");
  CHECK(other.gas->highest == 0);
  CHECK_THAT(other.warnings().back(), mentions("not CO2"));
  CHECK(figures::figures_of(other).ventilation.required.value == near(7.5, 1e-9));
  CHECK_THAT(verdict::judge(other, figures::figures_of(other)).front().why,
             mentions("falls short of the required rate"));
  CHECK(formats::parse_case(formats::format_case(other.solved, ""), "") == other.solved);
}

TEST_CASE("Bad limits and occupants are refused with their cause") {
  const auto refused = [](std::string_view text) {
    return refusal([&] { solved(in_duct(text)); });
  };
  CHECK_THAT(refused("[limits]\nexposure = 5000"), mentions("write \"5000 ppm\""));
  CHECK_THAT(refused("[limits]\nflammable = 0"), mentions("any trace"));
  CHECK_THAT(refused("[limits]\nair_changes = -1"), mentions("limits: air_changes"));
  CHECK_THAT(refused("[limits]\nbreathing_zone = [1.8, 0.1]"), mentions("the lower first"));
  CHECK_THAT(refused("[[occupant]]\nat = [9, 1, 1]"), mentions("occupant 1: at"));
  CHECK_THAT(refused("[[occupant]]\nat = [1, 1, 1]\nrate = 18"), mentions("L/h"));
}

TEST_CASE("The grid convergence index covers the true error, and is wider where no order shows") {
  for (const double order : {1.0, 1.5, 2.0}) {
    const auto value = [&](double size) { return 7 - 0.4 * std::pow(size, order); };
    CHECK(figures::grid_convergence_index(value(1) - value(1.5), value(1 / 1.5) - value(1)) ==
          near(1.25 * 0.4, 1e-9));
  }
  CHECK(figures::grid_convergence_index(std::nullopt, 0.1) == near(0.54, 1e-9));
  CHECK(figures::grid_convergence_index(-0.3, 0.1) == near(0.54, 1e-9));
  CHECK(figures::grid_convergence_index(0.05, 0.1) == near(0.54, 1e-9));
}

TEST_CASE("The mesh check moves what depends on the mesh, and nothing else") {
  const fields::Result result = solved(in_duct(R"(
[gas]
diffusivity = 0.002
[[source]]
at = [1.5, 1, 1]
rate = 1e-5
spread = 0.05
[mesh]
size = 0.3
[transport]
stationary = true
)"));
  const figures::MeshCheck check = figures::check_mesh(result, {}, 1);
  const auto moved = [&](std::string_view name) {
    const auto found = std::ranges::find(check.figures, name, &figures::MovedFigure::name);
    REQUIRE(found != check.figures.end());
    return *found;
  };
  CHECK(check.finer_size == near(0.2, 1e-12));
  CHECK(check.finer_nodes > 2 * check.nodes);
  CHECK(moved("air changes").change == within(0, 1e-9));
  CHECK(moved("mean age of air").own == result.age->mean);
  CHECK(moved("mean age of air").change == within(0, 0.01));
  CHECK(moved("highest concentration").change > 0.1);
  CHECK_THAT(check.verdict(), mentions("use a finer mesh"));
  const auto summary = nlohmann::json::parse(summary::format_summary(result, {}, 0, {}, check));
  CHECK(summary["mesh_check"]["figures"].size() == check.figures.size());
  CHECK(summary["gas"]["breathing_zone"]["max_ppm"] ==
        near(moved("breathing zone worst").own, 1e-12));
}

}  // namespace
}  // namespace airlens::testing
