#include "app/session/commands.hpp"

#include <algorithm>
#include <array>

#include "app/session/display_commands.hpp"
#include "app/session/editor.hpp"
#include "app/session/handling.hpp"
#include "app/session/model_edits.hpp"
#include "app/session/ripples.hpp"
#include "app/session/room_edits.hpp"
#include "app/session/tools.hpp"
#include "app/session/wind_edits.hpp"
#include "base/text.hpp"

namespace airlens::session {
namespace {

constexpr CommandInfo show(std::string_view phrase, Part part) {
  return {phrase, show_part, Need::nothing, false, "Shows this layer.", static_cast<int>(part)};
}

constexpr CommandInfo hide(std::string_view phrase, Part part) {
  return {phrase, hide_part, Need::nothing, false, "Hides this layer.", static_cast<int>(part)};
}

constexpr CommandInfo choose(std::string_view phrase, int gas) {
  return {phrase, choose_gas, Need::nothing, false, "Makes the sources give off this gas.", gas};
}

constexpr CommandInfo add(std::string_view phrase, Tool tool, std::string_view help) {
  return {phrase, add_item, Need::room, tool < Tool::control, help, static_cast<int>(tool)};
}

constexpr CommandInfo place(std::string_view phrase, int count) {
  return {phrase,
          &Editor::place_detectors,
          Need::room,
          false,
          "Puts them where the worst of the leaks is found soonest.",
          count};
}

std::string change_field(Display& display, const Document& document, const Command& /*command*/) {
  if (!document.flowing || !document.is_refined())
    throw base::InputError("Potential flow has no further field. Say \"refine flow\" first.");
  if (document.study.flow.turbulence == model::Turbulence::none)
    throw base::InputError("Laminar flow has no further field.");
  ++display.field_changes;
  if (!display.slice_z) display.slice_z = document.study.display.slice_z(document.site->room);
  display.show(Part::slice, true);
  return "The legend names the field on the slice.";
}

constexpr int inflow = static_cast<int>(model::VentKind::inflow);
constexpr int outflow = static_cast<int>(model::VentKind::outflow);

constexpr auto commands = std::to_array<CommandInfo>({
    {"scan room", &Editor::scan_room, Need::nothing, false, "Finds the room around you."},
    {"mark corner", mark_corner, Need::nothing, true,
     "Without a scan: marks the next corner on the floor."},
    {"mark ceiling", mark_ceiling, Need::marks, true,
     "Closes the marked room. Aim where a wall meets the ceiling."},
    {"generate mesh", generate_mesh, Need::room, false, "Fills the room with tetrahedra."},
    {"suggest outflow", &Editor::suggest_outflow, Need::vents, false,
     "Searches the walls and ceiling for a better place for the outflow."},
    {"accept suggestion", &Editor::close_suggestion, Need::suggestion, false,
     "Moves the outflow to the suggested place.", 1},
    {"set inflow", set_vent, Need::mesh, true, "Puts a supply vent on the surface.", inflow},
    {"set outflow", set_vent, Need::mesh, true, "Puts an extract vent on the surface.", outflow},
    {"compute flow", compute_flow, Need::vents, false,
     "Shows potential flow between the vents, at once."},
    {"refine flow", refine_flow, Need::mesh, false,
     "Lets the real flow develop, with its jets and buoyancy."},
    {"more flow", scale_flow, Need::mesh, false,
     "Raises the inflow you look at, or else all, by a quarter.", 1},
    {"less flow", scale_flow, Need::mesh, false,
     "Lowers the inflow you look at, or else all, by a fifth.", -1},
    {"create source", create_source, Need::mesh, true,
     "Puts a leak halfway between you and the cursor."},
    {"stop source", stop_source, Need::mesh, false,
     "Stops the source you look at, from the time shown."},
    {"start source", start_source, Need::mesh, false, "Lets a stopped source run again."},
    {"set boundary value", set_boundary_value, Need::mesh, true,
     "For Poisson's equation: holds the surface at zero."},
    {"solve stationary problem", solve_gas, Need::air, false, "Solves the gas in its steady state.",
     1},
    {"solve time-dependent problem", solve_gas, Need::mesh, false, "Follows the gas over time."},
    {"solve problem", solve_poisson, Need::mesh, false,
     "Solves the gas, or Poisson's equation if a surface has a value."},
    {"animate time-dependent solution", animate, Need::gas_over_time, false,
     "Plays the gas over time."},
    {"plot time-dependent solution", hold_time, Need::gas_over_time, false,
     "Holds the gas at one time."},
    {"backwards in time", step_time, Need::gas_over_time, false, "Shows the frame before.", -1},
    {"forwards in time", step_time, Need::gas_over_time, false, "Shows the next frame.", 1},
    {"start live simulation", &Editor::start_live, Need::mesh, false,
     "Lets air and gas follow the clock while you change things."},
    {"stop live simulation", stop_live, Need::live, false, "Holds air and gas as they are."},
    {"run slower", change_live_speed, Need::live, false, "Slows down, as far as the clock's pace.",
     -1},
    {"run faster", change_live_speed, Need::live, false,
     "Speeds up, to at most 60 times the clock.", 1},
    {"change field", change_field, Need::air, false,
     "Shows the real flow's next field on the slice."},
    {"probe here", add_probe, Need::mesh, true,
     "Puts a reading halfway between you and the cursor."},
    {"slice here", place_slice, Need::air, true,
     "Shows contours on a level plane through the cursor."},
    {"start waves", start_waves, Need::room, true, "Makes the floor ripple wherever you tap it."},
    {"stop waves", stop_waves, Need::room, false, "Takes the water off the floor."},
    {"change colours", change_colours, Need::nothing, false,
     "Switches to blue-to-red colours and back."},
    {"help", show_help, Need::nothing, false, "Shows the menu, with the next step."},
    {"delete", remove_item, Need::room, true, "Removes what you look at."},
    {"dismiss suggestion", &Editor::close_suggestion, Need::suggestion, false,
     "Stops the search for a better outflow, or takes its answer away."},
    {"undo", &Editor::step_history, Need::past, false, "Takes back the last change.", -1},
    {"redo", &Editor::step_history, Need::future, false, "Brings back what was undone.", 1},
    {"save", &Editor::save, Need::room, false, "Writes the case, its scan and the view."},
    {"load", &Editor::load, Need::save, false,
     "Opens what was saved last, or the work of a session that crashed."},
    add("add supply", Tool::supply, "Puts a supply vent on a wall, the floor or the ceiling."),
    add("add extract", Tool::extract, "Puts an extract vent there. It takes what is supplied."),
    add("add diffuser", Tool::diffuser, "Puts a diffuser on the ceiling, or a grille on a wall."),
    add("add window", Tool::window, "Puts an open window in a wall."),
    add("add door", Tool::door, "Puts an open door to the outside in a wall."),
    add("add people", Tool::people, "Seats one person or a group on the floor."),
    add("add heater", Tool::heater, "Stands a box that gives off heat."),
    add("add box", Tool::box, "Stands a box that blocks the air."),
    add("add leak", Tool::leak, "Puts a leak 15 cm off a surface."),
    add("add detector", Tool::detector, "Puts a detector 10 cm off a surface."),
    add("add cleaner", Tool::cleaner, "Stands an air cleaner, for particles."),
    add("add sunlight", Tool::sunlight, "Lets the sun shine in there."),
    add("add crack", Tool::crack, "Puts a small leak to the outside in a surface."),
    add("add wall", Tool::wall, "Gives a surface a temperature or a U-value."),
    add("add control", Tool::control, "Lets a detector switch a fan or a door."),
    add("add second gas", Tool::gas, "Adds a further gas to the case."),
    {"select this", &Editor::select_seen, Need::room, true, "Shows the card of what you look at."},
    {"move here", move_here, Need::selection, true, "Moves what is selected."},
    {"aim here", aim_here, Need::selection, true, "Aims a supply, a leak's jet or sunlight."},
    {"make a copy", copy_item, Need::selection, false, "Copies what is selected."},
    {"delete selection", remove_selection, Need::selection, false, "Removes what is selected."},
    {"open or shut", open_or_shut, Need::room, true, "Opens or shuts a door or a window."},
    {"close card", &Editor::step_back, Need::nothing, false, "Lets go of what is selected.", 1},
    {"confirm", &Editor::confirm, Need::proposal, false, "Applies what was heard."},
    {"cancel", &Editor::step_back, Need::nothing, false, "Drops the tool, value or card in hand."},
    {"simulate", simulate, Need::room, false, "Solves the real flow and its gas, and judges them."},
    {"keep variant", &Editor::keep_variant, Need::air, false,
     "Keeps this result as Before, to hold your next changes against."},
    {"show before", flip_variant, Need::variant, false, "Shows the variant that was kept.", 1},
    {"show after", flip_variant, Need::variant, false, "Shows the room as it is now."},
    {"take snapshot", &Editor::take_shot, Need::air, true, "Keeps what you see for the report."},
    {"save report", &Editor::save_report, Need::air, false,
     "Writes the results, and a report with your snapshots."},
    {"carry slice", carry_slice, Need::air, false, "Puts a slice in your hand. A tap leaves it."},
    {"place miniature", place_miniature, Need::air, true,
     "Stands a model of the room, building or site on a table."},
    {"measure distance", measure, Need::nothing, true,
     "Sets one end of a tape, and then the other."},
    choose("choose carbon dioxide", 0),
    choose("choose carbon monoxide", 1),
    choose("choose methane", 2),
    choose("choose propane", 3),
    choose("choose hydrogen", 4),
    choose("choose helium", 5),
    show("show scan", Part::scan),
    hide("hide scan", Part::scan),
    show("show room", Part::room),
    hide("hide room", Part::room),
    show("show mesh", Part::mesh),
    hide("hide mesh", Part::mesh),
    show("show vents", Part::vents),
    hide("hide vents", Part::vents),
    show("show sources", Part::sources),
    hide("hide sources", Part::sources),
    show("show arrows", Part::arrows),
    hide("hide arrows", Part::arrows),
    show("show spheres", Part::spheres),
    hide("hide spheres", Part::spheres),
    show("show slice", Part::slice),
    hide("hide slice", Part::slice),
    show("show particles", Part::particles),
    hide("hide particles", Part::particles),
    show("show probes", Part::probes),
    hide("hide probes", Part::probes),
    show("show danger zone", Part::limits),
    hide("hide danger zone", Part::limits),
    show("show fog", Part::fog),
    hide("hide fog", Part::fog),
    show("show streamlines", Part::streamlines),
    hide("hide streamlines", Part::streamlines),
    show("show labels", Part::labels),
    hide("hide labels", Part::labels),
    show("show miniature", Part::miniature),
    hide("hide miniature", Part::miniature),
    show("show panel", Part::panel),
    hide("hide panel", Part::panel),
    {"locate room", &Editor::locate_room, Need::headset, false,
     "Looks for the open room in a new scan of the real one."},
    {"next fit", &Editor::judge_fit, Need::headset, false,
     "Shows the next way in which the room may lie."},
    {"room fits", &Editor::judge_fit, Need::headset, false, "Keeps the room where it is drawn.", 1},
    {"align by corners", &Editor::align_by_corners, Need::headset, true,
     "Takes one of two corners of the real floor, to lay the room on them."},
    add("add reading", Tool::reading, "Notes what the meter in your hand shows, to find a leak."),
    place("place one detector", 1),
    place("place two detectors", 2),
    place("place three detectors", 3),
    {"turn wind left", turn_wind, Need::room, false, "Turns the wind 30 degrees anticlockwise.", 1},
    {"turn wind right", turn_wind, Need::room, false, "Turns the wind 30 degrees clockwise.", -1},
});

/// Whatever their case, and the blanks and hyphens between them.
bool have_same_letters(std::string_view a, std::string_view b) {
  const auto take_letter = [](std::string_view& text) {
    while (!text.empty() && (text[0] == ' ' || text[0] == '\t' || text[0] == '-'))
      text.remove_prefix(1);
    const std::string_view letter = text.substr(0, 1);
    text.remove_prefix(letter.size());
    return letter;
  };
  for (;;) {
    const std::string_view letter = take_letter(a);
    if (!base::equal_ignoring_case(letter, take_letter(b))) return false;
    if (letter.empty()) return true;
  }
}

}  // namespace

std::span<const CommandInfo> all_commands() { return commands; }

std::vector<std::string> all_phrases() {
  std::vector<std::string> phrases;
  phrases.reserve(commands.size());
  for (const CommandInfo& command : commands) phrases.emplace_back(command.phrase);
  return phrases;
}

const CommandInfo* find_command(std::string_view phrase) {
  const auto found = std::ranges::find_if(commands, [&](const CommandInfo& command) {
    return have_same_letters(command.phrase, phrase);
  });
  return found == commands.end() ? nullptr : &*found;
}

}  // namespace airlens::session
