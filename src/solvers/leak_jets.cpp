#include "solvers/leak_jets.hpp"

#include <numbers>

#include "model/gases.hpp"

namespace airlens::solvers {
namespace {

using std::numbers::pi;

constexpr double jet_entrainment = 0.08;     // Ricou and Spalding (1961)
constexpr double plume_entrainment = 0.117;  // Fischer et al. (1979), as is the law between the two
constexpr double plume_richardson = 0.557;

constexpr double radius_in_cells = 0.8;  // at which the grid takes over
constexpr double fastest = 10;           // m/s; a faster jet would shorten the time steps
constexpr double slowest = 0.3;          // m/s; the room's own air bends a slower one

}  // namespace

bool blows_jet(const model::Source& source, const model::Case& study) {
  return source.hole && source.direction && source.rate > 0 && study.transport &&
         study.flow.model == model::FlowModel::navier_stokes && !study.has_central_scheme();
}

LeakJet follow_jet(const model::Source& source, const model::Case& study, const room::Room& room,
                   const mesh::GridFrame& frame) {
  const model::Throat throat = model::flow_through(*source.hole, study);
  const double air = model::density_at(model::room_temperature(study));
  const double buoyancy = model::lift_of(study) * source.rate;  // m4/s3
  const double wanted = radius_in_cells * std::cbrt(frame.cell_volume());
  const std::vector<geometry::Segment> walls = room.walls();
  const auto is_free = [&](Vec3 from, Vec3 to) {
    return to.z >= room.floor_z && to.z <= room.ceiling_z() &&
           geometry::encloses(walls, plan(to)) && !(room.solid && room.solid->blocks(from, to));
  };
  LeakJet jet{source.at, 0, throat.thrust / air * normalized(*source.direction),
              throat.mass_rate / air};
  for (;;) {
    const double thrust = norm(jet.thrust);
    jet.radius = jet.flow / std::sqrt(pi * thrust);
    const double step = jet.radius / 4;
    const Vec3 next = jet.at + step / thrust * jet.thrust;
    if (jet.speed() < slowest || (jet.radius > wanted && jet.speed() < fastest) ||
        !is_free(jet.at, next))
      break;
    const double richardson = jet.flow * std::sqrt(std::abs(buoyancy)) / std::pow(thrust, 1.25);
    const double alpha = std::lerp(jet_entrainment, plume_entrainment,
                                   std::min(std::pow(richardson / plume_richardson, 2), 1.0));
    jet.thrust.z += step * buoyancy / jet.speed();
    jet.flow += step * 2 * alpha * std::sqrt(pi * thrust);
    jet.at = next;
  }
  // A narrow jet is spread over the cells, and a surface takes the rest of a fast one's thrust.
  jet.radius = std::max(jet.radius, wanted);
  const double area = pi * jet.radius * jet.radius;
  jet.thrust = std::min(1.0, area * fastest * fastest / norm(jet.thrust)) * jet.thrust;
  jet.flow = std::sqrt(area * norm(jet.thrust));
  return jet;
}

// It is about twice the mean over the flow.
double on_jet_axis(const model::Source& source, const model::Case& study, double distance) {
  const double thrust = model::flow_through(*source.hole, study).thrust /
                        model::density_at(model::room_temperature(study));
  return source.rate / (source.rate + jet_entrainment * std::sqrt(pi * thrust) * distance);
}

std::vector<model::Source> grid_emitters(const model::Case& study, const room::Room& room,
                                         const mesh::GridFrame& frame) {
  std::vector<model::Source> all = model::emitters(study);
  for (model::Source& source : all) {
    if (!blows_jet(source, study)) continue;
    const LeakJet jet = follow_jet(source, study, room, frame);
    source.at = jet.at;
    source.spread = jet.spread();
  }
  return all;
}

}  // namespace airlens::solvers
