#include "app/holograms/picture.hpp"

#include "app/holograms/callouts.hpp"
#include "app/holograms/camera.hpp"
#include "app/holograms/cells.hpp"
#include "app/holograms/field_shapes.hpp"
#include "app/holograms/fog.hpp"
#include "app/holograms/leak_clouds.hpp"
#include "app/holograms/limit_surface.hpp"
#include "app/holograms/room_shapes.hpp"
#include "app/holograms/shown_field.hpp"
#include "app/holograms/site_shapes.hpp"
#include "app/holograms/slice.hpp"
#include "app/holograms/status.hpp"
#include "base/units.hpp"
#include "fields/close_up.hpp"

namespace airlens::holograms {
namespace {

using base::rounded;

constexpr glm::vec2 screen(Picture::size);
constexpr float margin = 48;
constexpr float legend_left = 1372;
constexpr glm::vec4 room_frame(margin + 8, 140, legend_left - 44, 880);

/// What the colours stand for.
struct LegendKey {
  std::string_view name;
  std::string_view unit;
  Scale scale;
};

struct Fields {
  std::optional<LegendKey> key;
  std::optional<Scale> plain_arrows;  ///< the speeds of arrows that are not coloured
  std::optional<model::HazardLevels> hazards;
};

void draw_field(Canvas& canvas, const fields::Result& result, const ShownField& field) {
  const room::Room& room = result.site->room;
  const model::DisplaySettings& display = result.solved.display;
  switch (display.style) {
    case model::FieldStyle::slice:
      return draw_slice(canvas, *result.mesh, display.slice_z(room), field,
                        result.on_cells() ? 2 : 0, &room);
    case model::FieldStyle::cells: return draw_cells(canvas, result, field);
    case model::FieldStyle::fog: return FieldFog().draw(canvas, result, field);
    case model::FieldStyle::spheres:
      return draw_spheres(
          canvas,
          in_air(fill_room(room, static_cast<double>(display.spheres.value_or(5000))),
                 *field.domain),
          [&](Vec3 point) { return field.at_point(point); }, field.scale);
  }
}

Fields draw_fields(Canvas& canvas, const fields::Result& result) {
  Fields fields;
  const bool as_spheres = result.solved.display.style == model::FieldStyle::spheres;
  if (const auto field = final_field(result); field && (field->as_spheres || !as_spheres)) {
    draw_field(canvas, result, *field);
    draw_limit_surfaces(canvas, result, *field, 40);
    fields.hazards = field->hazards;
    fields.key = {field->name, !field->unit.empty() ? field->unit : "of \u2212\u0394u = f",
                  field->scale};
  }
  if (!result.air->moves()) return fields;
  const Scale speeds = draw_arrows(
      canvas,
      clear_for_arrows(fill_room(result.site->room, !fields.key  ? 1100
                                                    : as_spheres ? 260
                                                                 : 40),
                       result),
      [&](Vec3 point) { return result.domain().locate(point).sample(result.air->velocities); },
      fields.key ? std::optional(palette::air) : std::nullopt);
  if (fields.key) {
    fields.plain_arrows = speeds;
  } else {
    fields.key = {"Air speed", "m/s", speeds};
  }
  return fields;
}

std::string probe_reading(const fields::Result& result, std::size_t probe) {
  if (result.gas) return rounded(result.gas->readings.back().probes[probe] / base::ppm) + " ppm";
  const Vec3 at = result.solved.probes[probe].at;
  if (result.poisson) return rounded(result.mesh->locate(at).sample(result.poisson->values));
  return rounded(norm(result.domain().locate(at).sample(result.air->velocities)), 2) + " m/s";
}

/// Draws vents, sources and probes, and returns their labels.
std::vector<Callout> draw_items(Canvas& canvas, const fields::Result& result,
                                const scene::View& view) {
  const room::Room& room = result.site->room;
  const double bead = 0.013 * std::cbrt(room.volume());
  std::vector<Callout> callouts;
  const auto label = [&](Vec3 at, std::string text, scene::Colour colour) {
    callouts.push_back({project(view, canvas.place(at), screen), std::move(text), colour});
  };
  for (const fields::PlacedVent& vent : result.air->vents) {
    draw_vent(canvas, vent.kind, vent.patch);
    const std::string name = vent.kind == model::VentKind::opening
                                 ? (vent.flow < 0 ? "Opening, out" : "Opening, in")
                             : vent.kind == model::VentKind::inflow ? "Inflow"
                                                                    : "Outflow";
    label(vent.patch.centre(),
          fmt::format("{}  {} m\u00B3/h", name, rounded(std::abs(vent.flow) * base::hour)),
          vent_colour(vent.kind));
  }
  if (const auto& wind = result.site->wind) {
    const geometry::Segment upwind = room.walls().back();
    const Vec3 tip = at_height(upwind.middle(), room.floor_z + room.height / 2);
    const Vec3 span = at_height(0.18 * upwind.length() * normalized(wind->velocity), 0);
    canvas.arrow(tip - span / 2, span, palette::inflow);
    label(tip - span / 2, fmt::format("Wind  {} m/s", rounded(norm(wind->velocity))),
          palette::inflow);
  }
  for (const model::Stack& stack : result.solved.stacks) label(stack.at, stack.name, stack_colour);
  for (const model::Intake& intake : result.solved.intakes)
    label(intake.at, intake.name, intake_colour);
  for (const model::Heater& heater : result.solved.heaters) {
    label(at_height(plan(0.5 * (heater.box.low + heater.box.high)), heater.box.high.z),
          fmt::format("Heat  {} W", rounded(heater.power)), palette::trouble);
  }
  for (const model::Occupant& occupant : result.solved.occupants)
    draw_marker(canvas, occupant.at, room.ground_z(plan(occupant.at)), 0.09, 0, palette::occupant);
  for (const model::Source& source : result.solved.sources) {
    draw_marker(canvas, source.at, room.ground_z(plan(source.at)), 1.3 * bead,
                std::min(source.spread, room.height), palette::source);
    const bool stopped =
        result.gas && source.stop && *source.stop < result.gas->readings.back().time;
    label(source.at,
          fmt::format("Source  {}{}",
                      source.concentration ? rounded(*source.concentration / base::ppm) + " ppm"
                                           : rounded(source.rate * 1000 * base::hour) + " L/h",
                      stopped ? ", stopped at " + base::describe_duration(*source.stop) : ""),
          palette::source);
  }
  if (result.poisson) {
    for (const model::PointValue& source : result.solved.poisson->sources) {
      draw_marker(canvas, source.at, room.ground_z(plan(source.at)), 1.3 * bead, 0,
                  palette::source);
      label(source.at, "Source  " + rounded(source.value), palette::source);
    }
    for (const room::Surface& surface : result.poisson->fixed_surfaces) {
      draw_surface(canvas, *result.mesh, surface, palette::fixed_value);
    }
  }
  for (std::size_t k = 0; k < result.solved.probes.size(); ++k) {
    const model::Probe& probe = result.solved.probes[k];
    draw_marker(canvas, probe.at, room.ground_z(plan(probe.at)), bead, 0, palette::probe);
    label(probe.at, fmt::format("{}  {}", probe.name, probe_reading(result, k)), palette::probe);
  }
  return callouts;
}

std::string subject(const fields::Result& result) {
  if (result.gas && result.gas->stationary) return result.solved.gas.name + " at steady state";
  if (result.gas) {
    return result.solved.gas.name + " after " +
           base::describe_duration(result.gas->readings.back().time);
  }
  if (result.poisson) return "Poisson's equation";
  return result.air->moves() ? "Air flow" : "Room and mesh";
}

/// Returns the width that it takes.
float write_verdicts(Lettering& lettering, const verdict::Verdicts& verdicts) {
  if (verdicts.empty()) return 0;
  const auto heading = [](const verdict::Verdict& one) {
    return fmt::format("{} \u00B7 {}", verdict::state_headings[one.state],
                       verdict::topic_headings[one.topic]);
  };
  const verdict::Verdict& worst = verdicts.front();
  const TextStyle large{.size = 36, .colour = colour_of(worst.state), .align = Align::right};
  lettering.text({screen.x - margin, 58}, heading(worst), large);
  float x = screen.x - margin;
  const auto add = [&](const std::string& text, scene::Colour colour) {
    const TextStyle small{.size = 17, .colour = colour, .align = Align::right};
    lettering.text({x, 102}, text, small);
    x -= lettering.width(text, small) + 26;
  };
  for (std::size_t k = verdicts.size(); k-- > 1;)
    add(heading(verdicts[k]), colour_of(verdicts[k].state));
  add(worst.span, palette::quiet_text);
  return std::max(screen.x - margin - x, lettering.width(heading(worst), large) + 26);
}

void write_heading(Lettering& lettering, const fields::Result& result,
                   const verdict::Verdicts& verdicts) {
  const float width = screen.x - 2 * margin - write_verdicts(lettering, verdicts);
  const std::string& title = result.solved.title;
  lettering.text({margin, 58}, base::capitalised(subject(result)),
                 {.size = 36, .max_width = width});
  lettering.text({margin, 102}, title,
                 {.size = 19, .colour = palette::quiet_text, .max_width = width});
  lettering.text({screen.x - margin, 956}, "Airlens",
                 {.size = 22, .colour = palette::quiet_text, .align = Align::right});
}

/// Each is a value and its name.
using Headlines = std::vector<std::array<std::string, 2>>;

Headlines outdoor_figures(const fields::Result& result, const model::Wind& wind) {
  Headlines figures{
      {rounded(norm(wind.velocity)) + " m/s", fmt::format("wind at {:.4g} m", wind.height)},
      {fmt::format("{:g} m", wind.roughness), "roughness of the ground"},
      {rounded(result.air->max_speed) + " m/s", "highest speed"}};
  if (result.gas)
    figures.push_back({rounded(result.gas->readings.back().highest / base::ppm) + " ppm",
                       "highest concentration"});
  return figures;
}

Headlines room_figures(const fields::Result& result) {
  const room::Room& room = result.site->room;
  Headlines figures{
      {fmt::format("{} m\u00B2 \u00D7 {} m", rounded(room.floor_area()), rounded(room.height)),
       "floor area and height"}};
  if (result.age) {
    figures.push_back({rounded(result.air->air_changes_per_hour) + " /h", "air changes"});
    figures.push_back({base::describe_duration(result.age->mean), "mean age of air"});
  }
  if (const mesh::Field& kelvin = result.air->temperatures; !kelvin.empty()) {
    figures.push_back(
        {fmt::format("{:.1f} \u00B0C",
                     result.domain().integral(kelvin) / result.domain().volume() - base::freezing),
         "mean temperature"});
  }
  if (result.gas) {
    const fields::GasReading& last = result.gas->readings.back();
    figures.push_back({rounded(last.mean / base::ppm) + " ppm", "room mean"});
    if (last.exhaust)
      figures.push_back({rounded(*last.exhaust / base::ppm) + " ppm", "at the outflow"});
  }
  return figures;
}

void write_headline_figures(Lettering& lettering, const fields::Result& result) {
  const std::optional<model::Wind>& wind = result.site->wind;
  Headlines figures = wind ? outdoor_figures(result, *wind) : room_figures(result);
  if (result.air->model == model::FlowModel::network) {
    figures.push_back({"perfectly mixed", "on the network model"});
  } else {
    figures.push_back({result.air->moves()
                           ? fmt::format("{} flow", model::flow_models[result.air->model])
                           : "still air",
                       fmt::format("on {} {}", result.domain().air_cell_count(),
                                   result.on_cells() ? "cells" : "tetrahedra")});
  }
  float x = margin;
  for (const auto& [value, name] : figures) {
    constexpr TextStyle large{.size = 24};
    constexpr TextStyle small{.size = 15, .colour = palette::quiet_text};
    lettering.text({x, 928}, value, large);
    lettering.text({x, 960}, name, small);
    x += std::max(lettering.width(value, large), lettering.width(name, small)) + 60;
  }
}

void write_legend(Lettering& lettering, const Fields& fields) {
  constexpr TextStyle note{.size = 15, .colour = palette::quiet_text};
  if (fields.key) {
    lettering.text({legend_left, 210}, fields.key->name,
                   {.size = 22, .max_width = screen.x - legend_left - 20});
    lettering.text({legend_left, 242}, fields.key->unit,
                   {.size = 18, .colour = palette::quiet_text});
    draw_colour_bar(lettering, {legend_left, 280}, {26, 400}, fields.key->scale, 18);
  }
  if (const auto& levels = fields.hazards) {
    const auto write = [&](float y, double level, std::string_view name, scene::Colour colour) {
      lettering.text({legend_left, y}, fmt::format("\u25CF {}", name),
                     {.size = 16, .colour = colour});
      lettering.text({legend_left + 20, y + 20}, "from " + base::describe_concentration(level),
                     note);
    };
    write(712, levels->danger, levels->danger_name, palette::danger);
    if (levels->limit < levels->danger)
      write(758, levels->limit, levels->limit_name, palette::over_limit);
  }
  if (const auto& speeds = fields.plain_arrows) {
    lettering.text({legend_left, 814}, "\u2794  Air", {.size = 20, .colour = palette::air});
    const std::string from = speeds->low < speeds->high ? rounded(speeds->low, 2) + " to " : "";
    lettering.text({legend_left, 842}, from + rounded(speeds->high, 2) + " m/s", note);
    if (!from.empty()) lettering.text({legend_left, 863}, "longer is faster", note);
  }
}

}  // namespace

Picture compose_picture(const fields::Result& whole, const scene::Font& font) {
  const fields::Result result = fields::close_up(whole);
  const bool outdoors = !result.site->is_enclosed();
  const room::Room& room = result.site->room;
  const Vec3 origin = at_height(geometry::bounds_of(room.outline).centre(), room.floor_z);
  std::vector<room::Patch> vents;
  for (const fields::PlacedVent& vent : result.air->vents) vents.push_back(vent.patch);
  if (result.poisson) {
    for (const room::Surface& surface : result.poisson->fixed_surfaces)
      vents.push_back({surface, {}});
  }
  const Overview camera = overview(room, vents, origin, room_frame, screen);
  std::vector<bool> shown = facing_surfaces(room, camera.eye);
  if (outdoors) shown.assign(shown.size(), false);

  Canvas canvas(origin);
  if (!result.on_cells()) draw_mesh_edges(canvas, *result.mesh, shown, palette::mesh_edge);
  draw_room(canvas, room, *result.mesh, shown);
  draw_inferred_walls(canvas, room);
  if (outdoors) {
    draw_buildings(canvas, room);
    draw_site_features(canvas, result.solved, room);
  } else {  // Lamps and ducts would hang in front of everything.
    draw_scan(canvas, room.furniture, room.floor_z + std::min(2.1, 0.8 * room.height),
              palette::furniture);
  }
  for (const scan::Scan& faces : result.site->obstacles) draw_obstacle(canvas, faces, room);
  const Fields fields = draw_fields(canvas, result);
  const figures::Figures figures = figures::figures_of(whole);
  const std::vector<Callout> callouts = draw_items(canvas, result, camera.view);

  Lettering lettering(font);
  draw_leak_clouds(canvas, lettering, result, figures,
                   result.gas ? result.gas->frames.back().time : 0, {camera.eye}, camera.per_point);
  lettering.clear();
  write_heading(lettering, result, verdict::judge(whole, figures));
  write_headline_figures(lettering, result);
  write_legend(lettering, fields);
  if (!room.inferred_walls.empty()) {
    lettering.text({legend_left, 900}, "- - -  wall inferred",
                   {.size = 17, .colour = inferred_wall_colour});
  }
  draw_callouts(lettering, callouts, room_frame + glm::vec4(-24, -16, 24, 16));
  canvas.sheet(lettering.quads());
  return {{std::move(canvas).finish()}, camera.view, origin};
}

}  // namespace airlens::holograms
