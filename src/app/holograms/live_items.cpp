#include "app/holograms/live_items.hpp"

#include "app/holograms/immersed_shapes.hpp"
#include "app/holograms/leak_clouds.hpp"
#include "app/holograms/leak_region.hpp"
#include "app/holograms/particles.hpp"
#include "app/holograms/room_shapes.hpp"
#include "app/holograms/short_text.hpp"
#include "app/holograms/thing_shapes.hpp"
#include "base/units.hpp"
#include "solvers/vents.hpp"

namespace airlens::holograms {
namespace {

using session::Part;

void draw_boundaries(Canvas& canvas, const model::Case& study, const room::Room& room,
                     const mesh::TetMesh* mesh) {
  if (!study.poisson || mesh == nullptr) return;
  for (const model::PointValue& boundary : study.poisson->boundaries) {
    draw_surface(canvas, *mesh, room::nearest_surface(room, boundary.at),
                 palette::fixed_value.with_alpha(40));
  }
}

bool is_shown(const session::Thing& thing, const session::Display& display) {
  const session::Item::Kind kind = thing.item.kind;
  return thing.at && (kind != session::Item::Kind::vent || display.shows(Part::vents)) &&
         (kind != session::Item::Kind::source || display.shows(Part::sources)) &&
         (kind != session::Item::Kind::probe || display.shows(Part::probes));
}

std::shared_ptr<const inverse::Finding> leak_in_view(const session::Display& display) {
  return display.shows(Part::probes) && !display.shows_before ? display.leak.finding() : nullptr;
}

/// The place that its label points to.
Vec3 label_point(const session::Thing& thing) {
  if (thing.box) return at_height(plan(*thing.at), thing.box->high.z);
  double top = thing.at->z + (thing.heads.empty() ? 0 : 0.1);
  for (const Vec3 corner : thing.outline) top = std::max(top, corner.z - 0.1);
  return at_height(plan(*thing.at), top);
}

constexpr double clearance = 0.04;  // m off the surface, so that a scan's bumps hide nothing
constexpr double dash = 0.08;       // m

}  // namespace

void LiveItems::add_still(scene::Scene& scene, const session::Snapshot& snapshot) {
  const session::Document& document = *snapshot.document;
  const fields::Result& result = *snapshot.result;
  const StillKey key{snapshot.document,
                     result.site == document.site ? result.mesh.shared() : nullptr,
                     snapshot.display.shows(Part::vents),
                     snapshot.display.shows(Part::probes),
                     snapshot.display.shows_before ? std::nullopt : snapshot.display.selected,
                     snapshot.display.suggestion,
                     leak_in_view(snapshot.display)};
  scene.push_back(still_);
  if (std::exchange(still_key_, key) == key) return;
  redraw(*still_, [&](Canvas& canvas) {
    const room::Room& room = document.site->room;
    if (key.vents) draw_boundaries(canvas, document.study, room, key.mesh.get());
    if (key.suggestion && !snapshot.display.shows_before) {
      draw_suggestion(canvas, *key.suggestion,
                      *session::thing_of(document, {.index = key.suggestion->vent}).at);
    }
    if (key.leak) draw_leak_region(canvas, *key.leak);
    for (const session::Thing& thing : *document.things) {
      if (is_shown(thing, snapshot.display)) draw_thing(canvas, document, thing);
      if (thing.at && thing.item == key.selected) draw_selection(canvas, thing);
    }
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
    if (!field || (snapshot.whole && !result.site->room.contains(probe.at))) continue;
    if (field->identity != &result.air->temperatures) reading.value = field->at_point(probe.at);
    reading.kelvin = result.temperature_at(result.domain().locate(probe.at));
  }
}

void LiveItems::draw_moving(Canvas& canvas, Lettering& lettering, const session::Snapshot& snapshot,
                            const Moment& moment, const std::optional<ShownField>& field) {
  const session::Document& document = *snapshot.document;
  if (snapshot.display.shows(Part::sources)) {
    for (const session::Thing& thing : *document.things) {
      if (thing.item.kind != session::Item::Kind::source || !thing.at) continue;
      const model::Source& source = document.study.sources[thing.item.index];
      const bool running = snapshot.display.live.is_on() || document.solves_over_time()
                               ? source.is_running(moment.shown_time)
                               : !source.stop;
      draw_cloud(canvas, source.at, source.spread, running, moment.seconds);
    }
  }
  if (field && snapshot.result->figures && snapshot.display.shows(Part::limits))
    draw_leak_clouds(canvas, lettering, *snapshot.result, *snapshot.result->figures, field->time,
                     moment.viewer());
  if (const auto& suggestion = snapshot.display.suggestion)
    label_suggestion(canvas, lettering, *suggestion, moment.viewer());
  read_probes(snapshot, field);
  draw_labels(canvas, lettering, snapshot, moment.viewer(), field);
}

// One that would cover an earlier one moves up, or else is left out.
void LiveItems::draw_labels(Canvas& canvas, Lettering& lettering, const session::Snapshot& snapshot,
                            const Viewer& viewer, const std::optional<ShownField>& field) const {
  struct Place {
    Vec3 way;
    float width = 0;
    float rise = 0;
  };
  std::array<Place, most_labels> taken;
  std::size_t count = 0;
  const auto place = [&](Vec3 at, std::string_view label, scene::Colour colour) {
    Place own{normalized(at - viewer.eye), label_width(lettering, label)};
    const auto covers = [&](const Place& other) {
      const Vec3 apart = (own.way - other.way) / label_point_angle;
      return norm(plan(apart)) < (own.width + other.width) / 2 &&
             std::abs(apart.z + own.rise - other.rise) < label_height + 2;
    };
    while (std::ranges::any_of(std::span(taken).first(count), covers)) own.rise += label_height + 4;
    if (own.rise > 4 * label_height) return;
    taken[count++] = own;
    draw_label(canvas, lettering, at, viewer, label, colour, own.rise);
  };
  if (const auto leak = leak_in_view(snapshot.display)) {
    if (leak->state == inverse::State::found) place(leak->leak->at, "Likely leak", palette::source);
    if (leak->next && !leak->danger.is_grave)
      place(leak->next->at, "Measure here next", palette::accent);
  }
  for (const session::Thing& thing : *snapshot.document->things) {
    const bool is_probe = thing.item.kind == session::Item::Kind::probe;
    if (count == most_labels || !is_shown(thing, snapshot.display) ||
        !(is_probe || snapshot.display.shows(Part::labels)))
      continue;
    ShortText label("{}{}{}", thing.name, thing.detail.empty() ? "" : "  ", thing.detail);
    const auto& [value, kelvin] = is_probe ? readings_[thing.item.index] : Reading{};
    // Beside a real reading stands only the gas.
    if (value && (thing.detail.empty() || snapshot.result->gas)) {
      // Ahead of a spreading gas the values are too small to mean anything.
      const bool trace = std::abs(*value) < 1e-6 * field->scale.high;
      label.add("  {}{} {}", thing.detail.empty() ? "" : "simulated ",
                base::rounded(trace ? 0 : *value), field->unit);
    }
    if (kelvin) label.add("  {:.1f} \u00B0C", *kelvin - base::freezing);
    place(label_point(thing), label, colour_of(*snapshot.document, thing));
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
                      const Viewer& viewer) {
  draw_label(canvas, lettering, suggestion.at, viewer, ShortText("Tap for {}", suggestion.gain),
             palette::accent);
}

}  // namespace airlens::holograms
