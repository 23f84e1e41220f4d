#include "app/holograms/live_scene.hpp"

#include "app/holograms/cells.hpp"
#include "app/holograms/diorama.hpp"
#include "app/holograms/immersed_shapes.hpp"
#include "app/holograms/leak_clouds.hpp"
#include "app/holograms/limit_surface.hpp"
#include "app/holograms/room_shapes.hpp"
#include "app/holograms/short_text.hpp"
#include "app/holograms/slice.hpp"
#include "app/holograms/status.hpp"
#include "app/holograms/streamlines.hpp"
#include "app/session/room_edits.hpp"
#include "app/session/things.hpp"
#include "app/session/wind_edits.hpp"
#include "base/units.hpp"
#include "fields/building.hpp"
#include "fields/close_up.hpp"

namespace airlens::holograms {
namespace {

using session::Part;
using Subject = LayerWorker::Subject;
using Key = LayerWorker::Key;

constexpr std::size_t label_quads = 128 + cloud_quads;

void draw_pointer(Canvas& canvas, const Moment& moment) {
  const scene::Colour colour = moment.armed != nullptr ? palette::accent : palette::text;
  if (const auto& cursor = moment.cursor) {
    const double radius = 0.012 * cursor->distance + 0.01;
    draw_cursor(canvas, cursor->point, cursor->normal, 1.3 * radius,
                palette::plate);  // For a white wall.
    draw_cursor(canvas, cursor->point, cursor->normal, radius, colour);
  }
  if (!moment.beam) return;
  const Vec3 end = moment.on_board ? moment.board_pose->point(*moment.on_board)
                   : moment.cursor ? moment.cursor->point
                                   : moment.beam->at(1);
  canvas.line(moment.beam->at(0.08), end, 1.5, colour.with_alpha(130));
}

/// A ring that is not round its printed code shows at once that the room is out of place.
void draw_markers(Canvas& canvas, const Moment& moment) {
  constexpr double radius = 0.12;  // m
  if (moment.standing == session::Standing::untracked) return;
  for (const model::Landmark& one : moment.where->landmarks) {
    if (!one.marker.empty())
      draw_cursor(canvas, one.at, normalized(one.facing), radius, palette::accent);
  }
}

void draw_site(Canvas& canvas, const Subject& subject, const Key& key) {
  const session::Document& document = *subject.document;
  if (!document.site) return draw_floor_grid(canvas);
  const auto [opaque, inside] = key.options;
  opaque ? draw_surroundings(canvas, document, inside) : draw_occluders(canvas, *document.site);
}

void draw_whole_mesh(Canvas& canvas, const Subject& subject, const Key& /*key*/) {
  const fields::Result& result = *subject.result;
  draw_mesh_edges(
      canvas, *result.mesh,
      std::vector<bool>(room::first_wall_surface + result.site->room.walls().size(), true),
      palette::live_mesh);
}

/// A mixed zone has flows through its vents, but none within.
bool has_flow_field(const fields::Result& result) {
  return result.air && result.air->moves() && result.air->model != model::FlowModel::network;
}

void draw_flow(Canvas& canvas, const Subject& subject, const Key& /*key*/) {
  const fields::Result& result = *subject.result;
  const auto site = fields::site_in_view(result);
  draw_arrows(
      canvas, clear_for_arrows(fill_room_from_within(site->room, 420, 0.62), result),
      [&](Vec3 point) { return result.domain().locate(point).sample(result.air->velocities); },
      palette::air);
}

/// So that a colour means one value in the other variant and in the other spaces too.
void widen(ShownField& gas, const fields::Result& result) {
  const auto include = [&](const fields::Result& space) {
    if (!space.gas || space.solved.gas.name != gas.name) return;
    const double peak = space.gas->timeline[fields::Series::highest].peak();
    gas.scale.high = std::max(gas.scale.high, std::max(space.gas->highest, peak) / base::ppm);
    if (!gas.scale.logarithmic)
      gas.scale.low = std::min(gas.scale.low, std::max(space.gas->lowest, 0.0) / base::ppm);
  };
  include(result);
  if (!result.air && result.building)
    std::ranges::for_each(result.building->gases[0].spaces, include);
}

bool has_two_variants(const session::Snapshot& snapshot) {
  return snapshot.other && snapshot.other->document != snapshot.document;
}

/// Before stands on the side of lower x.
Vec3 miniature_foot(const session::Snapshot& snapshot, bool is_other) {
  const double side = !has_two_variants(snapshot)                 ? 0
                      : is_other != snapshot.display.shows_before ? -0.6
                                                                  : 0.6;
  return *snapshot.display.miniature + Vec3{side * miniature_size, 0, 0};
}

/// The slice that is carried, or was left somewhere.
std::optional<geometry::Ray> free_slice(const session::Display& display, const Moment& moment) {
  if (!display.shows(Part::slice)) return std::nullopt;
  return display.carries_slice ? moment.slice : display.left_slice;
}

}  // namespace

LiveScene::LiveScene(const scene::Font& font, bool opaque)
    : opaque_(opaque), labels_(font, label_quads), status_(font), board_(font) {
  // Room to spare, so that a longer text or the cursor's return allocates nothing.
  constexpr std::size_t labels = LiveItems::most_labels + most_clouds + 8;
  moving_->spheres.reserve(2048);
  moving_->lines.reserve(2048);
  moving_->quads.reserve(Status::usual_quads + BoardFace::usual_quads + labels * label_quads);
  moving_->sheets.reserve(labels + 3);
}

std::optional<ShownField> LiveScene::field_for(const session::Snapshot& snapshot, double time) {
  const fields::Result& result = *snapshot.result;
  const session::Display& display = snapshot.display;
  const FieldKey key{snapshot.result, result.gas ? time : 0, display.blue_to_red,
                     display.shows(Part::slice) ? display.field_changes : 0};
  if (std::exchange(field_key_, key) != key) {
    field_ = shown_field(result, time, key.blue_to_red);
    named_ = named_field(result, key.changes, key.blue_to_red);
  }
  // A new run's scale is set only by its own results, which come once its clock has started.
  const unsigned run = display.live.is_on() && snapshot.live_time > 0 ? display.live.run : 0;
  if (std::exchange(live_run_, run) != run || !result.unfinished) scale_.forget();
  std::optional<ShownField> field = field_;
  if (field && result.gas && snapshot.whole) widen(*field, *snapshot.whole);
  if (field && result.gas && snapshot.other) widen(*field, *snapshot.other->everything());
  if (field && result.unfinished) scale_.apply(*field);
  return field;
}

void LiveScene::add_room(const Subject& subject, const session::Display& display,
                         const Moment& moment) {
  const auto add = [&](LargeLayer layer, const Key& key, LayerWorker::Draw draw) {
    worker_.add(scene_, layer, key, subject, std::move(draw));
  };
  const session::Document& document = *subject.document;
  const bool is_drawn = opaque_ || document.study.outdoors() != nullptr;  // No real room shows it.
  if (is_drawn || moment.in_room) {  // First, since occluders hide only what comes later.
    add(LargeLayer::surroundings, {.owner = document.site, .options = {is_drawn, moment.in_room}},
        draw_site);
  }
  if (subject.raw_scan && ((document.site && !display.scanning) || display.shows(Part::scan))) {
    add(LargeLayer::scan, {subject.raw_scan}, [](Canvas& c, const Subject& s, const Key&) {
      draw_wireframe(c, *s.raw_scan, palette::scan_wire);
    });
  } else if (document.scan && display.shows(Part::scan)) {
    add(LargeLayer::scan, {document.scan}, [](Canvas& c, const Subject& s, const Key&) {
      draw_wireframe(c, s.document->scan->surface, palette::scan_wire);
    });
  }
  if (document.site && (display.shows(Part::room) || moment.standing == session::Standing::asked)) {
    add(LargeLayer::room, {document.site}, [](Canvas& c, const Subject& s, const Key&) {
      draw_prism_edges(c, s.document->site->room);
    });
  }
  const auto mesh = subject.result->mesh.shared();
  if (!mesh || !display.shows(Part::mesh)) return;
  add(LargeLayer::mesh, {mesh}, draw_whole_mesh);
  const auto snap = [](double value) { return std::round(value / 0.25) * 0.25; };
  const Vec3 eye{snap(moment.eye.x), snap(moment.eye.y), snap(moment.eye.z)};
  add(LargeLayer::near_mesh, {.owner = mesh, .place = eye},
      [](Canvas& c, const Subject& s, const Key& key) {
        draw_mesh_near(c, *s.result->mesh, key.place);
      });
}

void LiveScene::add_fields(const Subject& subject, const session::Display& display,
                           const Moment& moment) {
  const fields::Result& result = *subject.result;
  const bool has_flow = has_flow_field(result);
  if (has_flow && display.shows(Part::arrows))
    worker_.add(scene_, LargeLayer::arrows, {result.air}, subject, draw_flow);
  if (has_flow && display.shows(Part::streamlines)) {
    worker_.add(scene_, LargeLayer::streamlines, {result.air}, subject,
                [](Canvas& c, const Subject& s, const Key&) { draw_streamlines(c, *s.result); });
  }
  if (!subject.field) return;
  Key key{subject.result, subject.field->identity, {}, {display.blue_to_red}};
  key.top = subject.field->scale.high;
  const bool fills_room = !named_ && subject.field->as_spheres;
  if (fills_room && display.shows(Part::fog) && result.gas) {
    worker_.add(
        scene_, LargeLayer::fog, key, subject,
        [this](Canvas& c, const Subject& s, const Key&) { fog_.draw(c, *s.result, *s.field); });
  } else if (fills_room && (display.shows(Part::spheres) || display.shows(Part::fog))) {
    worker_.add(scene_, LargeLayer::spheres, key, subject,
                [this](Canvas& c, const Subject& s, const Key&) {
                  s.result->solved.display.style == model::FieldStyle::cells
                      ? draw_cells(c, *s.result, *s.field)
                      : spheres_.draw(c, *s.result, *s.field);
                });
  }
  if (result.gas && display.shows(Part::limits)) {
    worker_.add(scene_, LargeLayer::limits, key, subject,
                [](Canvas& c, const Subject& s, const Key&) {
                  draw_limit_surfaces(c, *s.result, *s.field, 44);
                });
  }
  Subject sliced = subject;
  if (named_) sliced.field = named_;
  key.part = sliced.field->identity;
  if (const auto plane = free_slice(display, moment)) {
    Key own = key;
    own.place = plane->origin;
    own.direction = plane->direction;
    worker_.add(scene_, LargeLayer::free_slice, own, sliced,
                [](Canvas& c, const Subject& s, const Key& at) {
                  draw_free_slice(c, s.result->site->room, {at.place, at.direction}, *s.field);
                });
  }
  if (display.slice_z && display.shows(Part::slice)) {
    key.place.z = *display.slice_z;
    worker_.add(scene_, named_ ? LargeLayer::named_slice : LargeLayer::slice, key, sliced,
                [](Canvas& c, const Subject& s, const Key& level) {
                  draw_slice(c, *fields::close_up(*s.result).mesh, level.place.z, *s.field);
                });
  }
}

void LiveScene::add_miniatures(const Subject& subject, const session::Snapshot& snapshot) {
  if (!snapshot.display.miniature || !snapshot.display.shows(Part::miniature)) return;
  const auto add = [&](const session::Solution& solution, bool is_other) {
    if (!solution.result->air && !solution.result->outdoors) return;
    Subject own = subject;
    own.result = solution.everything();
    const bool is_alike = subject.result->gas && solution.result->gas &&
                          solution.result->solved.gas.name == subject.field->name;
    if (is_other && !is_alike) own.field.reset();
    const Key key{.owner = own.result,
                  .place = miniature_foot(snapshot, is_other),
                  .options = {snapshot.display.blue_to_red},
                  .top = own.field ? own.field->scale.high : 0};
    worker_.add(scene_, is_other ? LargeLayer::other_miniature : LargeLayer::miniature, key, own,
                [](Canvas& c, const Subject& s, const Key& at) {
                  draw_miniature(c, *s.result,
                                 s.field ? std::optional(s.field->scale) : std::nullopt, at.place);
                });
  };
  add(snapshot, false);
  if (has_two_variants(snapshot)) add(*snapshot.other, true);
}

void LiveScene::draw_measures(Canvas& canvas, const session::Snapshot& snapshot,
                              const Moment& moment, const std::optional<ShownField>& field) {
  const session::Document& document = *snapshot.document;
  const session::Display& display = snapshot.display;
  const auto cursor = moment.cursor ? std::optional(moment.cursor->point) : std::nullopt;
  if (!document.marks.empty()) {
    draw_corners(canvas, labels_, document.marks, session::marking_level(document),
                 moment.held_corner,
                 cursor && moment.armed != nullptr ? std::optional(plan(*cursor)) : std::nullopt,
                 moment.viewer());
  } else if (document.site && display.selected == session::Item{session::Item::Kind::room}) {
    const room::Room& room = document.site->room;
    draw_corners(canvas, labels_, room.outline, room.floor_z, moment.held_corner, room.outline[0],
                 moment.viewer());
  }
  if (const auto& [from, to] = display.tape; from)
    draw_tape(canvas, labels_, *from, to.value_or(cursor.value_or(*from)), moment.viewer());
  if (const auto plane = free_slice(display, moment); plane && field) {
    if (const auto where = field->domain->locate_in_air(plane->origin)) {
      draw_label(canvas, labels_, plane->origin, moment.viewer(),
                 ShortText("{} {}", base::rounded(field->at(*where)), field->unit),
                 palette::accent);
    }
  }
  if (!display.miniature || !display.shows(Part::miniature) || !has_two_variants(snapshot)) return;
  for (const bool is_other : {false, true}) {
    draw_label(canvas, labels_, miniature_foot(snapshot, is_other) + Vec3{0, 0, miniature_size / 2},
               moment.viewer(), is_other != display.shows_before ? "Before" : "After",
               palette::text);
  }
}

void LiveScene::draw_moving(Canvas& canvas, const session::Snapshot& snapshot, const Moment& moment,
                            const std::optional<ShownField>& field) {
  const fields::Result& result = *snapshot.result;
  const session::Display& display = snapshot.display;
  const bool is_full_size = !session::is_on_table(display, *snapshot.document);
  const std::optional<ShownField>& legend = named_ && is_full_size ? named_ : field;
  if (!moment.hides_room) {
    if (snapshot.document->site && is_full_size)
      items_.draw_moving(canvas, labels_, snapshot, moment, field);
    draw_measures(canvas, snapshot, moment, legend);
    draw_markers(canvas, moment);
  }
  const double elapsed = moment.seconds - std::exchange(last_seconds_, moment.seconds);
  if (has_flow_field(result) && display.shows(Part::particles) && !moment.hides_room &&
      is_full_size) {
    tracers_.advance(result, display.live.state == session::Live::State::held ? 0 : elapsed);
    tracers_.draw(canvas);
  }
  draw_pointer(canvas, moment);
  const bool in_view = legend && (legend->as_spheres || free_slice(display, moment) ||
                                  (display.slice_z && display.shows(Part::slice)) ||
                                  (display.miniature && display.shows(Part::miniature)));
  status_.draw(canvas, snapshot, moment, field ? &*field : nullptr, in_view ? &*legend : nullptr);
  if (moment.board == nullptr) return;
  if (const session::Thing* thing =
          moment.is_tied ? session::find_thing(*snapshot.document, *display.selected) : nullptr) {
    const auto gap = [&](Vec3 corner) {
      return norm(normalized(corner - moment.eye) - normalized(*thing->at - moment.eye));
    };
    canvas.line(*thing->at,
                std::ranges::min({moment.board_pose->point({0, 26}),
                                  moment.board_pose->point({board_width, 26})},
                                 {}, gap),
                1.5, palette::accent);
  }
  const session::Document& document = *snapshot.document;
  board_.draw(
      canvas, *moment.board, *moment.board_pose, moment.on_board,
      document.solves_over_time() ? moment.shown_time / *document.study.transport->duration : 0);
}

const scene::Scene& LiveScene::compose(const session::Snapshot& snapshot, const Moment& moment) {
  const Subject subject{snapshot.document, snapshot.result, snapshot.raw_scan,
                        field_for(snapshot, moment.shown_time)};
  scene_.clear();
  if (!moment.hides_room && session::is_on_table(snapshot.display, *snapshot.document)) {
    add_miniatures(subject, snapshot);
  } else if (!moment.hides_room) {
    add_room(subject, snapshot.display, moment);
    water_.add_to(scene_, snapshot.display.ripples.get(), moment.seconds);
    add_fields(subject, snapshot.display, moment);
    add_miniatures(subject, snapshot);
    if (snapshot.document->site) items_.add_still(scene_, snapshot);
  }
  redraw(*moving_, [&](Canvas& canvas) { draw_moving(canvas, snapshot, moment, subject.field); });
  scene_.push_back(moving_);
  worker_.end_frame(moment.complete);
  return scene_;
}

}  // namespace airlens::holograms
