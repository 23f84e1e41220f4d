#include "app/session/commands.hpp"

#include <algorithm>
#include <array>

#include "app/session/display_commands.hpp"
#include "app/session/editor.hpp"
#include "app/session/model_edits.hpp"
#include "app/session/ripples.hpp"
#include "base/text.hpp"

namespace airlens::session {
namespace {

constexpr CommandInfo show(std::string_view phrase, Part part) {
  return {phrase, show_part, Group::show, false, "Shows this layer.", static_cast<int>(part)};
}

constexpr CommandInfo hide(std::string_view phrase, Part part) {
  return {phrase, show_part, Group::hide, false, "Hides this layer.", static_cast<int>(part)};
}

constexpr CommandInfo choose(std::string_view phrase, int gas) {
  return {phrase, choose_gas, Group::choose, false, "Makes the sources give off this gas.", gas};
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
    {"scan room", &Editor::scan_room, Group::room, false, "Finds the room around you."},
    {"mark corner", mark_corner, Group::room, true,
     "Without a scan: marks the next corner on the floor."},
    {"mark ceiling", mark_ceiling, Group::room, true,
     "Closes the marked room. Aim where a wall meets the ceiling."},
    {"generate mesh", generate_mesh, Group::room, false, "Fills the room with tetrahedra."},
    {"suggest outflow", &Editor::suggest_outflow, Group::room, false,
     "Searches the walls and ceiling for a better place for the outflow."},
    {"accept suggestion", &Editor::close_suggestion, Group::room, false,
     "Moves the outflow to the suggested place.", 1},
    {"set inflow", set_vent, Group::air, true, "Puts a supply vent on the surface.", inflow},
    {"set outflow", set_vent, Group::air, true, "Puts an extract vent on the surface.", outflow},
    {"compute flow", compute_flow, Group::air, false,
     "Shows potential flow between the vents, at once."},
    {"refine flow", refine_flow, Group::air, false,
     "Lets the real flow develop, with its jets and buoyancy."},
    {"more flow", scale_flow, Group::air, false,
     "Raises the inflow you look at, or else all, by a quarter.", 1},
    {"less flow", scale_flow, Group::air, false,
     "Lowers the inflow you look at, or else all, by a fifth.", -1},
    {"create source", create_source, Group::gas, true,
     "Puts a leak halfway between you and the cursor."},
    {"stop source", stop_source, Group::gas, false,
     "Stops the source you look at, from the time shown."},
    {"start source", start_source, Group::gas, false, "Lets a stopped source run again."},
    {"set boundary value", set_boundary_value, Group::gas, true,
     "For Poisson's equation: holds the surface at zero."},
    {"solve stationary problem", solve_gas, Group::solve, false,
     "Solves the gas in its steady state.", 1},
    {"solve time-dependent problem", solve_gas, Group::solve, false, "Follows the gas over time."},
    {"solve problem", solve_poisson, Group::solve, false,
     "Solves the gas, or Poisson's equation if a surface has a value."},
    {"animate time-dependent solution", animate, Group::time, false, "Plays the gas over time."},
    {"plot time-dependent solution", hold_time, Group::time, false, "Holds the gas at one time."},
    {"backwards in time", step_time, Group::time, false, "Shows the frame before.", -1},
    {"forwards in time", step_time, Group::time, false, "Shows the next frame.", 1},
    {"start live simulation", &Editor::start_live, Group::live, false,
     "Lets air and gas follow the clock while you change things."},
    {"stop live simulation", stop_live, Group::live, false, "Holds air and gas as they are."},
    {"run slower", change_live_speed, Group::live, false, "Slows down, as far as the clock's pace.",
     -1},
    {"run faster", change_live_speed, Group::live, false,
     "Speeds up, to at most 60 times the clock.", 1},
    {"change field", change_field, Group::live, false,
     "Shows the real flow's next field on the slice."},
    {"probe here", add_probe, Group::look, true,
     "Puts a reading halfway between you and the cursor."},
    {"slice here", place_slice, Group::look, true,
     "Shows contours on a level plane through the cursor."},
    {"start waves", start_waves, Group::look, true, "Makes the floor ripple wherever you tap it."},
    {"stop waves", stop_waves, Group::look, false, "Takes the water off the floor."},
    {"change colours", change_colours, Group::look, false,
     "Switches to blue-to-red colours and back."},
    {"help", show_help, Group::look, false, "Shows the panel, with the next step."},
    {"delete", remove_item, Group::edit, true,
     "Removes the vent, source, probe or boundary value."},
    {"dismiss suggestion", &Editor::close_suggestion, Group::edit, false,
     "Stops the search for a better outflow, or takes its answer away."},
    {"undo", &Editor::step_history, Group::edit, false, "Takes back the last change.", -1},
    {"redo", &Editor::step_history, Group::edit, false, "Brings back what was undone.", 1},
    {"save", &Editor::save, Group::edit, false, "Writes the case and its scan."},
    {"load", &Editor::load, Group::edit, false,
     "Opens what was saved last, or the work of a session that crashed."},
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
    show("show panel", Part::panel),
    hide("hide panel", Part::panel),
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
