// The frozen layout of format 1, for reading and writing alike. Every later format begins with it,
// and tests/stored holds files of it. Nothing here may change.
#pragma once

#include "formats/binary.hpp"
#include "formats/result_file.hpp"

namespace airlens::formats::binary {

void lay_out(auto& io, OneOf<Vec2> auto& v) { io(v.x, v.y); }
void lay_out(auto& io, OneOf<Vec3> auto& v) { io(v.x, v.y, v.z); }
void lay_out(auto& io, OneOf<geometry::Segment> auto& s) { io(s.from, s.to); }
void lay_out(auto& io, OneOf<fields::FoamRun> auto& f) { io(f.version, f.ranks); }

void lay_out(auto& io, OneOf<room::Surface> auto& s) {
  io(s.number, s.origin, s.u, s.v, s.inward, s.border);
}

void lay_out(auto& io, OneOf<fields::PlacedVent> auto& v) {
  io(Choice{v.kind, model::VentKind::opening}, v.patch.surface, v.patch.shape, v.area, v.flow);
}

void lay_out(auto& io, OneOf<fields::Convergence> auto& s) {
  io(s.iterations, s.converged, s.swing, s.change);
}

void lay_out(auto& io, OneOf<fields::Air> auto& a) {
  io(Choice{a.model, model::FlowModel::navier_stokes}, a.vents, a.supply, a.air_changes_per_hour,
     a.max_speed, a.mixing, a.convergence, a.heat.heaters, a.heat.supply, a.heat.exhaust,
     a.heat.walls, a.warnings);
  io(Packed{a.velocities}, Packed{a.ventilated}, Packed{a.flow.inflow}, Packed{a.flow.outflow},
     Packed{a.flow.potential}, Packed{a.temperatures});
}

void lay_out(auto& io, OneOf<fields::Age> auto& a) {
  io(a.mean, a.exhaust, a.youngest, a.oldest, Packed{a.seconds});
}

void lay_out(auto& io, OneOf<fields::GasFrame> auto& f) { io(f.time, Packed{f.concentration}); }

void lay_out(auto& io, OneOf<fields::GasReading> auto& r) {
  io(r.time, r.mean, r.highest, r.exhaust, r.probes);
}

void lay_out(auto& io, OneOf<fields::GasHistory> auto& g) {
  io(g.stationary, g.lowest, g.highest, g.released, g.balance_error, g.substeps, g.warnings,
     g.readings, Packed{g.concentration}, g.frames);
}

void lay_out(auto& io, OneOf<fields::PoissonSolution> auto& p) {
  io(p.lowest, p.highest, p.fixed_surfaces, Packed{p.values});
}

void lay_out(auto& io, OneOf<fields::Timings> auto& t) {
  io(t.room, t.mesh, t.flow, t.age, t.transport, t.poisson);
}

void lay_out(auto& io, OneOf<ResultFile> auto& file) {
  auto& r = file.result;
  io(file.solved_case, file.folder_case, Choice{r.domain, fields::DomainKind::octree}, r.foam,
     r.unfinished, r.diffusivity, r.seconds, Packed{r.points}, r.air, r.age, r.gas,
     Packed{r.poisson_points}, r.poisson);
}

}  // namespace airlens::formats::binary
