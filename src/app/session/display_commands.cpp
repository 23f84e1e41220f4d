#include "app/session/display_commands.hpp"

#include "app/session/aiming.hpp"
#include "app/session/ripples.hpp"
#include "app/session/wind_edits.hpp"
#include "base/units.hpp"

namespace airlens::session {
namespace {

constexpr double time_steps = 30;  // From start to end, as many as a result has frames.

bool asks_for_field(const Document& document) {
  return document.flowing || document.study.transport || document.solves_poisson();
}

std::string_view layer_of(const Command& command) {
  return command.info->phrase.substr(command.info->phrase.find(' ') + 1);
}

/// For the solution over time. Returns the seconds between its frames.
double leave_live(Display& display, const Document& document) {
  require_time_solution(document);
  display.live.state = Live::State::off;
  display.field_changes = 0;
  return *document.study.transport->duration / time_steps;
}

/// A site tells nothing of the real room, whose floor only a headset knows.
Vec3 before_user(const geometry::Ray& aim, bool knows_floor) {
  constexpr double reach = 2.5;  // m
  const auto level = knows_floor ? hit_level(aim, table_top) : std::nullopt;
  return level && norm(*level - aim.origin) < reach ? *level : aim.at(1.2);
}

/// Empty for a room that has no surroundings.
std::filesystem::path buildings_of(const Document& document) {
  const model::Outdoors* site = document.study.open_air();
  return site != nullptr ? site->file : std::filesystem::path();
}

}  // namespace

std::string place_slice(Display& display, const Document& document, const Command& command) {
  require_room(document);
  if (!asks_for_field(document)) {
    throw base::InputError("There is nothing to slice yet. Say \"compute flow\" first.");
  }
  const room::Room& room = document.site->room;
  const auto hit = hit_anything(document, require_aim(command));
  if (!hit) throw base::InputError("Look at a wall, at the height of the slice.");
  // On the floor or ceiling itself a slice would not be seen, so it goes halfway there.
  const bool on_lid = std::min(hit->point.z - room.floor_z, room.ceiling_z() - hit->point.z) < 0.05;
  const double z =
      on_lid ? command.aim->at(hit->distance / 2).z : hit->point.z + 0.03 * hit->normal.z;
  display.slice_z = std::clamp(z, room.floor_z + 0.01, room.ceiling_z() - 0.01);
  display.show(Part::slice, true);
  return fmt::format("The slice is {:.2f} m above the floor.", *display.slice_z - room.floor_z);
}

std::string show_time(Display& display, const Document& document, double time) {
  display.animating = false;
  display.time = std::clamp(time, 0.0, *document.study.transport->duration);
  return fmt::format("The gas after {}.", base::describe_duration(display.time));
}

std::string animate(Display& display, const Document& document, const Command& /*command*/) {
  leave_live(display, document);
  display.animating = true;
  return "The solution plays in a loop. \"Plot time-dependent solution\" holds it.";
}

std::string hold_time(Display& display, const Document& document, const Command& command) {
  const double step = leave_live(display, document);
  return show_time(display, document,
                   display.animating ? std::round(command.shown_time / step) * step : step);
}

std::string step_time(Display& display, const Document& document, const Command& command) {
  const double step = leave_live(display, document);
  const double now =
      display.animating ? std::round(command.shown_time / step) * step : display.time;
  return show_time(display, document, now + command.info->argument * step);
}

std::string stop_live(Display& display, const Document& /*document*/, const Command& /*command*/) {
  return display.live.hold();
}

std::string change_live_speed(Display& display, const Document& /*document*/,
                              const Command& command) {
  return display.live.change_speed(command.info->argument);
}

std::string change_colours(Display& display, const Document& /*document*/,
                           const Command& /*command*/) {
  display.blue_to_red = !display.blue_to_red;
  return display.blue_to_red ? "Colours run from blue to red."
                             : "Colours run from violet to yellow.";
}

std::string show_part(Display& display, const Document& /*document*/, const Command& command) {
  const auto part = static_cast<Part>(command.info->argument);
  display.show(part, true);
  if (part == Part::spheres || part == Part::fog) {
    display.show(part == Part::fog ? Part::spheres : Part::fog, false);
    display.field_changes = 0;
  }
  if (part == Part::panel) ++display.panel_calls;
  if (part == Part::slice && !display.slice_z && !display.left_slice)
    return "There is no slice yet. Say \"slice here\".";
  if (part == Part::miniature && !display.miniature)
    return "There is no miniature yet. Say \"place miniature\".";
  return fmt::format("Shown: {}.", layer_of(command));
}

std::string hide_part(Display& display, const Document& /*document*/, const Command& command) {
  const auto part = static_cast<Part>(command.info->argument);
  display.show(part, false);
  if (part == Part::spheres) display.show(Part::fog, false);  // It hides the gas, in either form.
  if (part == Part::slice) display.carries_slice = false;
  return fmt::format("Hidden: {}.", layer_of(command));
}

std::string flip_variant(Display& display, const Document& /*document*/, const Command& command) {
  display.shows_before = command.info->argument == 1;
  return display.shows_before ? "This is Before. Say \"show after\" to go on." : "This is After.";
}

std::string carry_slice(Display& display, const Document& document, const Command& /*command*/) {
  require(asks_for_field(document), "There is nothing to slice yet.", "simulate");
  display.carries_slice = true;
  display.left_slice.reset();
  display.show(Part::slice, true);
  return "The slice follows where you point. Tap to leave it there.";
}

std::string place_miniature(Display& display, const Document& document, const Command& command) {
  require(asks_for_field(document), "There is nothing to make a model of yet.", "simulate");
  const double floor = document.site->room.floor_z;
  const geometry::Ray& aim = require_aim(command);
  if (document.study.outdoors() != nullptr) {
    display.miniature = before_user(aim, display.tracking.has_value());
    display.show(Part::miniature, true);
    return "The site is a miniature. \"Hide miniature\" shows it at full size.";
  }
  const auto hit = hit_anything(document, aim);
  const bool on_table = hit && hit->normal.z > 0.7 && hit->point.z > floor + 0.3;
  // With no table it floats at the height of one.
  const auto level = hit_level(aim, floor + table_top);
  const bool is_near = level && hit && norm(*level - aim.origin) < hit->distance;
  display.miniature = on_table  ? hit->point
                      : is_near ? *level
                                : at_height(plan(aim.at(1.2)), aim.at(1.2).z - 0.4);
  display.show(Part::miniature, true);
  if (document.study.surroundings) return "The miniature shows the site, with a pin in this room.";
  return "The miniature shows each space at its worst moment.";
}

std::string measure(Display& display, const Document& document, const Command& command) {
  auto& [from, to] = display.tape;
  const auto hit = hit_anything(document, require_aim(command));
  if (!hit) throw base::InputError("Look at a surface.");
  if (!from || to) {
    display.tape = {hit->point, std::nullopt};
    return "The tape starts there. Now its other end.";
  }
  to = hit->point;
  return fmt::format("That is {:.2f} m. \"Cancel\" takes the tape away.", norm(*to - *from));
}

std::string show_help(Display& display, const Document& /*document*/, const Command& /*command*/) {
  display.show(Part::panel, true);
  ++display.panel_calls;
  return "Tap a step and then a tool, or say its words. Tap anything in the room to see its card.";
}

void follow_change(Display& display, const Document& before, const Document& after) {
  if (before.site != after.site || before.meshed != after.meshed)
    display.show(Part::scan, !after.meshed);
  if (before.site != after.site || !after.is_refined()) display.live.state = Live::State::off;
  if (before.site != after.site) display.ripples.reset();
  display.field_changes = 0;  // What an edit does to the gas must be seen.
  if (after.site && before.study.display != after.study.display) {
    const bool sliced = after.study.display.style == model::FieldStyle::slice;
    if (sliced) display.slice_z = after.study.display.slice_z(after.site->room);
    display.show(Part::slice, sliced);
    const model::DisplaySettings& style = after.study.display;
    const bool as_spheres = style.style == model::FieldStyle::cells || style.spheres;
    display.show(Part::spheres, as_spheres);
    display.show(Part::fog, !as_spheres && !sliced);
  }
  if (asks_for_field(before) != asks_for_field(after))
    display.show(Part::mesh, !asks_for_field(after) && !before.simulated);
  if (!before.meshed && after.touched) display.show(Part::mesh, false);  // Nobody asked for it.
  if (after.simulated && !before.flowing) {
    display.show(Part::streamlines, true);
    display.show(Part::arrows, false);
  }
  if (buildings_of(before) != buildings_of(after) ||
      before.study.surroundings.has_value() != after.study.surroundings.has_value())
    display.miniature.reset();  // Its place was in another frame.
  if (after.site && before.study.has_one_room() && !after.study.has_one_room()) {
    const room::Room& room = after.site->room;
    display.miniature =
        at_height(geometry::centroid(room.outline) + Vec2{0, 1}, room.floor_z + 0.9);
  }
  if (before.study.transport != after.study.transport) {
    display.animating = false;
    display.time = after.solves_over_time() ? *after.study.transport->duration : 0;
  }
}

}  // namespace airlens::session
