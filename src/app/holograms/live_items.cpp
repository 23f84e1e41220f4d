#include "app/holograms/live_items.hpp"

#include "app/holograms/immersed_shapes.hpp"
#include "app/holograms/leak_clouds.hpp"
#include "app/holograms/particles.hpp"
#include "app/holograms/room_shapes.hpp"
#include "app/holograms/short_text.hpp"
#include "base/units.hpp"
#include "solvers/vents.hpp"

namespace airlens::holograms {
namespace {

using session::Part;

void draw_vents(Canvas& canvas, const model::Case& study, const room::Room& room,
                const mesh::TetMesh* mesh) {
  for (const model::Vent& vent : study.vents)
    draw_vent(canvas, vent.kind, solvers::place_vent(vent, room));
  if (!study.poisson || mesh == nullptr) return;
  for (const model::PointValue& boundary : study.poisson->boundaries) {
    draw_surface(canvas, *mesh, room::nearest_surface(room, boundary.at),
                 palette::fixed_value.with_alpha(40));
  }
}

constexpr double clearance = 0.04;  // m off the surface, so that a scan's bumps hide nothing
constexpr double dash = 0.08;       // m

}  // namespace

void LiveItems::add_still(scene::Scene& scene, const session::Snapshot& snapshot) {
  const session::Document& document = *snapshot.document;
  const fields::Result& result = *snapshot.result;
  const StillKey key{snapshot.document,
                     result.site == document.site ? result.mesh.shared() : nullptr,
                     snapshot.display.shows(Part::vents), snapshot.display.shows(Part::probes),
                     snapshot.display.suggestion};
  scene.push_back(still_);
  if (std::exchange(still_key_, key) == key) return;
  redraw(*still_, [&](Canvas& canvas) {
    const room::Room& room = document.site->room;
    if (key.vents) draw_vents(canvas, document.study, room, key.mesh.get());
    if (key.suggestion) {
      const session::Item vent{session::Item::Kind::vent, key.suggestion->vent};
      draw_suggestion(canvas, *key.suggestion, session::position_of(document, vent));
    }
    for (const model::Occupant& occupant : document.study.occupants)
      draw_marker(canvas, occupant.at, room.floor_z, 0.09, 0, palette::occupant);
    if (!key.probes) return;
    for (const model::Probe& probe : document.study.probes)
      draw_marker(canvas, probe.at, room.floor_z, 0.02, 0, palette::probe);
  });
}

// Not in every frame, since a point in furniture takes a search of the whole mesh.
void LiveItems::read_probes(const session::Snapshot& snapshot,
                            const std::optional<ShownField>& field) {
  const ReadingsKey key{snapshot.document, snapshot.result, field ? field->identity : nullptr};
  if (std::exchange(readings_key_, key) == key) return;
  const fields::Result& result = *snapshot.result;
  readings_.clear();
  for (const model::Probe& probe : snapshot.document->study.probes) {
    Reading& reading = readings_.emplace_back();
    if (!field) continue;
    if (field->identity != &result.air->temperatures) reading.value = field->at_point(probe.at);
    reading.kelvin = result.temperature_at(result.domain().locate(probe.at));
  }
}

void LiveItems::draw_moving(Canvas& canvas, Lettering& lettering, const session::Snapshot& snapshot,
                            const Moment& moment, const std::optional<ShownField>& field) {
  const session::Document& document = *snapshot.document;
  if (snapshot.display.shows(Part::sources)) {
    for (const model::Source& source : document.study.sources) {
      const bool running = snapshot.display.live.is_on() || document.solves_over_time()
                               ? source.is_running(moment.shown_time)
                               : !source.stop;
      draw_cloud(canvas, source.at, source.spread, running, moment.seconds);
    }
  }
  if (field && snapshot.result->figures && snapshot.display.shows(Part::limits))
    draw_leak_clouds(canvas, lettering, *snapshot.result, *snapshot.result->figures, field->time,
                     moment.eye);
  if (const auto& suggestion = snapshot.display.suggestion)
    label_suggestion(canvas, lettering, *suggestion, moment.eye);
  if (!snapshot.display.shows(Part::probes)) return;
  read_probes(snapshot, field);
  for (std::size_t k = 0; k < readings_.size(); ++k) {
    const model::Probe& probe = document.study.probes[k];
    const auto& [value, kelvin] = readings_[k];
    ShortText label("{}", probe.name);
    if (value) {
      // Ahead of a spreading gas the values are too small to mean anything.
      const bool trace = std::abs(*value) < 1e-6 * field->scale.high;
      label.add("  {} {}", base::rounded(trace ? 0 : *value), field->unit);
    }
    if (kelvin) label.add("  {:.1f} \u00B0C", *kelvin - base::freezing);
    draw_label(canvas, lettering, probe.at, moment.eye, label, palette::probe);
  }
}

void draw_suggestion(Canvas& canvas, const session::Suggestion& suggestion, Vec3 present) {
  const room::Surface& surface = suggestion.patch.surface;
  const Vec3 centre = suggestion.at + clearance * surface.inward;
  const auto outline = [&](double scale) {
    std::vector<Vec3> corners;
    for (const Vec2 corner : suggestion.patch.shape)
      corners.push_back(centre + scale * (surface.lift(corner) - suggestion.at));
    return corners;
  };
  canvas.polygon(outline(1), palette::outflow.with_alpha(110));
  canvas.loop(outline(1), 2, palette::accent);
  canvas.loop(outline(1.25), 5, palette::accent);
  const Vec3 way = centre - present;
  const int dashes = static_cast<int>(norm(way) / (2 * dash));
  for (int k = 0; k < dashes; ++k) {
    canvas.line(present + (k + 0.25) / dashes * way, present + (k + 0.75) / dashes * way, 2.5,
                palette::accent);
  }
}

void label_suggestion(Canvas& canvas, Lettering& lettering, const session::Suggestion& suggestion,
                      Vec3 eye) {
  draw_label(canvas, lettering, suggestion.at, eye, ShortText("Tap for {}", suggestion.gain),
             palette::accent);
}

}  // namespace airlens::holograms
