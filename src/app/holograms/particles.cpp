#include "app/holograms/particles.hpp"

#include "app/holograms/palette.hpp"

namespace airlens::holograms {
namespace {

constexpr std::size_t tracer_count = 260;
constexpr double air_change_seconds = 30;
// Finding a tracer in the mesh is most of a frame's work.
constexpr double steering_seconds = 0.04;

constexpr double trail_piece = 0.07;  // m

struct Puff {
  Vec3 way;
  double age = 0;  ///< at time 0, as a share of its life
};

std::array<Puff, 110> make_puffs() {
  base::Random random(7);
  std::array<Puff, 110> puffs;
  for (Puff& puff : puffs)
    puff = {normalized(Vec3{random.normal(), random.normal(), random.normal()}), random.uniform()};
  return puffs;
}

}  // namespace

void draw_cloud(Canvas& canvas, Vec3 at, double spread, bool running, double seconds) {
  const scene::Colour colour = running ? palette::source : scene::Colour{150, 110, 145};
  canvas.sphere(at, 0.035, colour);
  static const auto puffs = make_puffs();
  for (const auto& [way, first_age] : puffs) {
    const double age = std::fmod(first_age + (running ? seconds / 2.5 : 0), 1);
    canvas.sphere(at + std::clamp(spread, 0.1, 0.5) * (0.15 + age) * way, 0.016 * (1.05 - age),
                  colour);
  }
}

Tracers::Tracer Tracers::release(const fields::Result& result, bool anywhere) {
  const mesh::TetMesh& mesh = *result.mesh;
  const mesh::Tet cell = mesh.cell(random_.below(mesh.cell_count()));
  Vec3 position = mesh::Location{cell, {0.25, 0.25, 0.25, 0.25}}.sample(mesh.nodes());
  double share = random_.uniform(0, result.air->supply);
  for (const fields::PlacedVent& vent : result.air->vents) {
    share -= std::max(vent.flow, 0.0);
    if (anywhere || share > 0 || vent.flow <= 0) continue;
    const Vec2 rim = vent.patch.shape[random_.below(vent.patch.shape.size())];
    const double outwards = std::sqrt(random_.uniform());
    position = outwards * vent.patch.surface.lift(rim) + (1 - outwards) * vent.patch.centre() +
               0.02 * vent.patch.surface.inward;
    break;
  }
  position = result.domain().nearest_air(position);
  return {position,
          {position, position, position, position},
          random_.uniform(0.2, 1.5) * air_change_seconds};
}

bool Tracers::steer(Tracer& tracer, const fields::Result& result, double hurry) {
  const mesh::Domain& mesh = result.domain();
  const mesh::Location where = mesh.locate(tracer.position);
  const Vec3 velocity = hurry * where.sample(result.air->velocities);
  // No faster than the eye can follow.
  tracer.velocity = is_finite(velocity) ? velocity / std::max(1.0, norm(velocity) / 1.5) : Vec3{};
  tracer.position = mesh.nearest_air(tracer.position);
  return !(where.sample(result.air->flow.outflow) > 0);
}

void Tracers::advance(const fields::Result& result, double seconds) {
  while (tracers_.size() < tracer_count) tracers_.push_back(release(result, true));
  if (seconds <= 0) return;
  clock_ += seconds;
  const mesh::Domain& mesh = result.domain();
  // Turbulent air circles the room many times before it leaves, and is quick enough to watch as it
  // is.
  const bool is_real = result.air->model == model::FlowModel::navier_stokes;
  const double hurry = is_real || result.air->supply == 0
                           ? 1
                           : mesh.volume() / result.air->supply / air_change_seconds;
  for (std::size_t k = 0; k < tracers_.size(); ++k) {
    Tracer& tracer = tracers_[k];
    bool stays = true;
    if (tracer.steer_in -= seconds; tracer.steer_in <= 0) {
      stays = steer(tracer, result, hurry);
      // Each has a beat of its own, which spreads the work evenly over the frames.
      const double beat = clock_ / steering_seconds + static_cast<double>(k) / tracer_count;
      tracer.steer_in = steering_seconds * (1 - std::fmod(beat, 1));
    }
    const Vec3 start = tracer.position;
    tracer.position = start + std::min(seconds, 0.1) * tracer.velocity;
    if (norm(tracer.position - tracer.trail[0]) > trail_piece) {
      std::shift_right(tracer.trail.begin(), tracer.trail.end(), 1);
      tracer.trail[0] = tracer.position;
    }
    tracer.life -= seconds;
    if (tracer.life < 0 || !stays || mesh.blocks(start, tracer.position))
      tracer = release(result, false);
  }
}

void Tracers::draw(Canvas& canvas) const {
  for (const Tracer& tracer : tracers_) {
    canvas.sphere(tracer.position, 0.004, palette::tracer);
    Vec3 from = tracer.position;
    // The last piece shrinks as the first grows, so that the streak glides.
    const double grown = std::min(norm(from - tracer.trail[0]) / trail_piece, 1.0);
    for (std::size_t k = 0; k < tracer.trail.size(); ++k) {
      const bool is_last = k + 1 == tracer.trail.size();
      const Vec3 to = from + (is_last ? 1 - grown : 1) * (tracer.trail[k] - from);
      const double age = k == 0 ? 0 : static_cast<double>(k) - 1 + grown;
      canvas.line(from, to, 1.6F,
                  palette::tracer.with_alpha(static_cast<std::uint8_t>(170 - 54 * age)));
      from = to;
    }
  }
}

}  // namespace airlens::holograms
