#include "model/case_keys.hpp"

#include "model/key_rows.hpp"

namespace airlens::model {
namespace {

using base::Dimension;

void add_geometry_keys(CaseKeys& all) {
  all.top = {"",
             false,
             {own("format", Shape::number, "1"),
              own("title", Shape::text, "for the report and the picture")}};
  all.room = {
      "room",
      false,
      {own("scan", Shape::text, "a scan file, relative to the case file"),
       own("box", Shape::list, "`[x, y, z]`, from the origin"),
       own("outline", Shape::list,
           "the corners `[[x, y], ...]` in order, either way round; the floor is at z = `floor`. "
           "Beside a `scan` they stand for its walls, round its floor and furniture"),
       own("buildings", Shape::text, "outdoors: a mesh, a cloud, IFC or CityJSON"),
       own("terrain", Shape::text,
           "their ground, as a mesh or a cloud; level with their foot by default"),
       own("height", Shape::number, "of an outline"),
       own("floor", Shape::number, "the z of an outline's floor; 0 by default"),
       own("holes", Shape::list, "outlines inside the room, for pillars"),
       own("up", Shape::text,
           "a scan's upward axis; as its file states, or guessed. For buildings z",
           room::axis_names.words),
       own("unit", Shape::text, "its unit, likewise. For buildings m", room::unit_names.words),
       own("inside", Shape::list, "a point in the wanted room, in the scan file's own coordinates"),
       own("all", Shape::flag, "every room of the scan, with its doors and windows"),
       own("space", Shape::text, "or the one of those that has this name"),
       own("furniture", Shape::flag, "`false` leaves out a scan's furniture, but not obstacles"),
       own("margins", Shape::list,
           "the air `[upwind, downwind, side, above]` in heights of the tallest building, each "
           "from 0.1 to 100; `[5, 15, 5, 5]` by default"),
       own("use", Shape::text, "such as `\"classroom\"`; it picks the rule for ventilation"),
       own("people", Shape::number,
           "that the rule counts, up to 100,000. Only occupants breathe")}};
  all.obstacle = {
      "obstacle",
      true,
      {own("box", Shape::list, "two opposite corners; with no thickness, a sheet").needed(),
       own("heat", Shape::number, "given to the air that touches it, with navier-stokes")
           .in(Dimension::power, {"W", "kW"})
           .scheduled(),
       own("name", Shape::text, "for the report")}};
  all.mesh = {
      "mesh",
      false,
      {own("cells", Shape::list, "`[nx, ny, nz]` of a grid, in place of `size`"),
       key("size", &Case::mesh_size, "the edge of a tetrahedron or a cell"),
       own("min_level", Shape::number,
           "of OpenFOAM's octree everywhere, from 0 to 10; 0 by default. Each level halves "
           "the size"),
       own("surface_level", Shape::number,
           "at furniture and buildings; 1 by default, and outdoors the highest"),
       own("max_level", Shape::number,
           "at most; 3 by default, or 2 outside a grid's boxes. With 0 its cells are equal")}};
  all.refine = {"mesh.refine",
                true,
                {own("box", Shape::list, "two opposite corners").needed(),
                 own("level", Shape::number, "`max_level` by default")}};
}

void add_vent_keys(CaseKeys& all) {
  constexpr auto is_opening = [](const Vent& vent) { return vent.kind == VentKind::opening; };
  all.vent = {
      "vent",
      true,
      {choice<Vent, &Vent::kind>("kind", vent_kinds, "an opening is a window or a door").needed(),
       position<Vent>(
           "moved to the nearest wall, floor or ceiling, and slid in until the vent fits"),
       key("size", &Vent::size, "`[width, height]`; on floor or ceiling, along x and y")
           .within({1e-3, 1e4, "m"}),
       key("radius", &Vent::radius, "of a disc, in place of `size`")
           .within({5e-4, 1e4, "m"})
           .written_if([](const Vent& vent) { return !vent.size; }),
       key("flow", &Vent::flow, "the air that passes").as_flow().scheduled(),
       key("potential", &Vent::potential, "in place of `flow`; air flows from high to low")
           .in(Dimension::area_per_time)
           .within({-1e6, 1e6, "m2/s"}),
       key("temperature", &Vent::temperature, "of the air that comes in; the room's by default")
           .as_temperature()
           .scheduled()
           .of_jet(),
       key("direction", &Vent::direction,
           "in which it blows; straight in by default. The speed across it stays flow over area")
           .in(Dimension::number)
           .within(any_direction)
           .of_jet(),
       key("intensity", &Vent::intensity, "of its turbulence; 10% by default")
           .in(Dimension::concentration)
           .within({1e-4, 1})
           .of_jet(),
       key("pressure", &Vent::pressure, "of the wind outside an opening")
           .in(Dimension::pressure, {"Pa"})
           .within({-5000, 5000, "Pa"})
           .scheduled()
           .written_if(is_opening),
       key("discharge", &Vent::discharge, "an opening's coefficient")
           .in(Dimension::number)
           .within(coefficient)
           .written_if(is_opening),
       key("mixing_length", &Vent::mixing_length,
           "of its turbulence; 7% of its hydraulic diameter by default")
           .within({1e-4, 100, "m"})
           .of_jet(),
       choice<Vent, &Vent::terminal>("terminal", terminal_kinds,
                                     "how it is built, which shapes its jet")
           .written_if([](const Vent& vent) { return vent.terminal != Terminal::plain; }),
       key("free_area", &Vent::free_area,
           "that the air leaves by; 60% of a terminal's face by default")
           .in(Dimension::area)
           .within({1e-6, 1e4, "m2"})
           .of_jet(),
       key("throw", &Vent::reach,
           "from its catalogue, at its highest `flow`; it goes before `free_area`")
           .within({0.1, 100, "m"})
           .of_jet(),
       key("throw_speed", &Vent::end_speed, "at the end of that; 0.2 m/s by default")
           .in(Dimension::speed)
           .within({0.05, 2, "m/s"})
           .of_jet(),
       key("facing", &Vent::facing, "for one on a duct or a machine, which stays where it is")
           .in(Dimension::number)
           .within(any_direction),
       key("name", &Vent::name, "for controls and the report"),
       key("space", &Vent::space, "that it is in, if it lies between two"),
       own<Vent>("curve", Shape::list,
                 "a fan's `[[flow, pressure], ...]` in place of `flow`; 2 to 100 points"),
       own<Vent>("concentration", Shape::number,
                 "of the first gas in the air that comes in; the background by default"),
       key("recirculated", &Vent::recirculated, "the share of an inflow that is return air")
           .as_share()
           .scheduled()
           .written_if([](const Vent& vent) { return vent.recirculated != 0; }),
       key("from", &Vent::from, "the outflow that gives that air; all of them by default"),
       key("filter", &Vent::filter, "the share of particles that it takes out of an inflow")
           .as_share()
           .written_if([](const Vent& vent) { return vent.filter != 0; })}};
}

void add_surface_keys(CaseKeys& all) {
  all.wall = {"wall",
              true,
              {key("at", &Wall::at,
                   "picks the nearest wall, floor or ceiling; without it, all that no other names"),
               key("temperature", &Wall::temperature, "at which it is held; insulated by default")
                   .as_temperature()
                   .scheduled(),
               key("velocity", &Wall::velocity, "of a surface that slides")
                   .in(Dimension::speed)
                   .within({0, 100, "m/s"})
                   .written_if([](const Wall& wall) { return wall.velocity != Vec3{}; }),
               key("slip", &Wall::slip, "no friction, as on a plane of symmetry")
                   .written_if([](const Wall& wall) { return wall.slip; }),
               key("u_value", &Wall::u_value, "in W/(m² K), in place of `temperature`")
                   .in(Dimension::number)
                   .within({1e-3, 7}),
               key("outside", &Wall::outside, "the temperature beyond a `u_value`")
                   .as_temperature()
                   .scheduled(),
               key("emissivity", &Wall::emissivity, "with `radiation`; 0.9 by default")
                   .in(Dimension::number)
                   .within(coefficient),
               key("name", &Wall::name, "for the app")}};
  all.sun = {"sun",
             true,
             {position<Sun>("a window's centre, moved to the nearest surface"),
              key("size", &Sun::size, "`[width, height]`").within({1e-3, 1e4, "m"}).needed(),
              key("direction", &Sun::direction, "in which the light travels")
                  .in(Dimension::number)
                  .within(any_direction)
                  .needed(),
              key("heat", &Sun::heat, "that passes the window")
                  .in(Dimension::power, {"W"})
                  .within({0, 1e6, "W"})
                  .scheduled()
                  .needed(),
              key("name", &Sun::name, "for the app")}};
}

void add_flow_keys(CaseKeys& all) {
  using Flow = FlowSettings;
  constexpr auto is_navier_stokes = [](const Flow& flow) {
    return flow.model == FlowModel::navier_stokes;
  };
  all.flow = {"flow",
              false,
              {choice<Flow, &Flow::model>(
                   "model", flow_models,
                   "potential flow is a preview, with no jets, recirculation or buoyancy. A "
                   "network mixes each space perfectly"),
               key("velocity", &Flow::velocity, "of a uniform flow, which passes through the walls")
                   .in(Dimension::speed)
                   .within({0, 340, "m/s"})
                   .written_if([](const Flow& flow) { return flow.model == FlowModel::uniform; }),
               choice<Flow, &Flow::turbulence>("turbulence", turbulence_models,
                                               "this and those below go with navier-stokes")
                   .written_if(is_navier_stokes),
               choice<Flow, &Flow::start>(
                   "start", flow_starts,
                   "from rest, vents and heat are switched on as the `duration` begins")
                   .written_if(is_navier_stokes),
               key("temperature", &Flow::temperature,
                   "of the room's air at first, in a network too; 20 C by default")
                   .as_temperature()
                   .written_if([](const Flow& flow) {
                     return flow.model == FlowModel::navier_stokes ||
                            flow.model == FlowModel::network;
                   }),
               key("viscosity", &Flow::viscosity, "that of air by default")
                   .in(Dimension::area_per_time)
                   .within({1e-9, 1e3, "m2/s"})
                   .written_if(is_navier_stokes),
               key("radiation", &Flow::radiation,
                   "between surfaces; an obstacle's `heat` is then all that it gives off")
                   .written_if([](const Flow& flow) {
                     return flow.radiation && flow.model == FlowModel::navier_stokes;
                   })}};
}

void add_gas_keys(CaseKeys& all) {
  all.gas = {
      "gas",
      false,
      {own<Gas>(
           "name", Shape::text,
           "a name, formula, refrigerant number or CAS number, which gives its weight and limits"),
       own<Gas>("diffusivity", Shape::any,
                "estimated, or the turbulent flow's own, by default. Central schemes take one for "
                "each axis"),
       key("relative_density", &Gas::relative_density,
           "over that of air; for buoyancy it goes before `molar_mass`")
           .in(Dimension::number)
           .within({0.01, 20}),
       key("molar_mass", &Gas::molar_mass, "for a gas that the table lacks")
           .in(Dimension::molar_mass, {"g/mol"})
           .within({1, 500, "g/mol", 1000}),
       own<Gas>("background", Shape::number,
                "in the supply air; 0 by default, or 420 ppm where occupants breathe out the gas"),
       own<Gas>("initial", Shape::number, "at the start; the background by default"),
       key("diameter", &Gas::diameter, "of particles, which settle; the aerodynamic one")
           .in(Dimension::length, {"um"})
           .within({0.01, 100, "um", 1e6})}};
  all.source = {
      "source",
      true,
      {position<Source>("all of its gas enters the air, even in a corner"),
       own<Source>("concentration", Shape::number,
                   "with a central scheme, held within `spread`, in place of `rate`"),
       own<Source>("rate", Shape::number, "of pure gas, by volume or by mass").scheduled(),
       own<Source>("hole", Shape::number,
                   "in place of `rate`: a leak's diameter, from 0.001 to 500 mm"),
       own<Source>("pressure", Shape::number, "behind the hole, up to 1,000 bar above the room's"),
       own<Source>("discharge", Shape::number, "the hole's coefficient; 1 by default"),
       key("direction", &Source::direction, "of the hole's jet")
           .in(Dimension::number)
           .within(any_direction),
       key("size", &Source::size, "of a box in which `concentration` is held")
           .within({0, 1e4, "m"}),
       key("spread", &Source::spread, "the standard deviation of its Gaussian; 0 for a point")
           .within({0, 1e4, "m"})
           .written_if([](const Source& source) { return !source.size; }),
       key("start", &Source::start, "when it is switched on")
           .in(Dimension::time)
           .within({0, 1e12, "s"}),
       key("stop", &Source::stop, "and off. A stationary problem ignores both").in(Dimension::time),
       own<Source>("gas", Shape::text, "its name, if there are several; the first by default"),
       key("name", &Source::name, "for the report")}};
  using Transport = TransportSettings;
  all.transport = {
      "transport",
      false,
      {own<Transport>("stationary", Shape::flag, "the steady state, in place of `duration`"),
       key("duration", &Transport::duration, "for which the gas is followed")
           .in(Dimension::time, {"s"})
           .within({1e-6, 1e12, "s"}),
       key("step", &Transport::step,
           "between readings; by default a round value that gives 200 to 500")
           .in(Dimension::time, {"s"})
           .within({1e-9, 1e12, "s"}),
       choice<Transport, &Transport::scheme>("scheme", schemes,
                                             "all but the first take `step` as their time step"),
       choice<Transport, &Transport::boundary>("boundary", boundary_kinds,
                                               "what walls pass, with a central scheme: only a "
                                               "uniform flow, nothing, or diffusing gas too")
           .written_if(
               [](const Transport& settings) { return settings.boundary != Boundary::flow; })}};
}

void add_result_keys(CaseKeys& all) {
  all.occupant = {"occupant",
                  true,
                  {position<Occupant>("the head"),
                   key("rate", &Occupant::rate, "of CO2")
                       .in(Dimension::volume_flow, {"L/h", "L/min", "L/s"})
                       .within({0, 1e4, "L/h", 1000 * base::hour})
                       .scheduled(),
                   key("heat", &Occupant::heat, "given to the air")
                       .in(Dimension::power, {"W"})
                       .within({0, 1e4, "W"})
                       .scheduled(),
                   own<Occupant>("count", Shape::number, "for a group, which is seated in rows"),
                   own<Occupant>("area", Shape::list, "`[x, y]` round `at` that it spreads over"),
                   own<Occupant>("age", Shape::number,
                                 "in years, up to 120. With `activity` it gives `rate` and `heat`"),
                   own<Occupant>("activity", Shape::any,
                                 "from 0.7 to 10 met, or sleeping, sitting, standing, walking or "
                                 "exercising"),
                   key("present", &Occupant::present, "as a schedule, when they come and go")
                       .scheduled()
                       .written_if([](const Occupant& one) { return !one.present; }),
                   key("infectious", &Occupant::infectious, "for `[infection]`")
                       .written_if([](const Occupant& one) { return one.infectious; }),
                   key("name", &Occupant::name, "for the report")}};
  all.limits = {
      "limits",
      false,
      {key("air_changes", &Limits::air_changes, "that are required")
           .in(Dimension::number)
           .within({0, 1e4, "an hour"}),
       key("supply", &Limits::supply, "that is required; the higher of the two counts")
           .in(Dimension::volume_flow, {"m3/h", "L/s", "cfm"})
           .within({0, 1e4, "m3/s"}),
       own<Limits>("exposure", Shape::number, "in place of the gas's own limit, or `\"none\"`"),
       own<Limits>("flammable", Shape::number, "likewise for its lower flammable limit"),
       key("breathing_zone", &Limits::breathing_zone, "two heights above the floor"),
       choice<Limits, &Limits::rules>("rules", rule_sets,
                                      "whose rules give the required ventilation")
           .written_if([](const Limits& limits) { return limits.rules != Limits{}.rules; }),
       own<Limits>("co2", Shape::number, "in the air that people breathe"),
       own<Limits>("alarm", Shape::any,
                   "levels at which detectors sound; they change no verdict")}};
  all.probe = {
      "probe",
      true,
      {own<Probe>("name", Shape::text, "each must differ"), position<Probe>("where it reads"),
       own<Probe>("reading", Shape::number, "of the first gas, by a real sensor there"),
       key("accuracy", &Probe::accuracy,
           "of that sensor, as a share of its reading; 10% by default")
           .as_share(),
       own<Probe>("activity", Shape::text,
                  "of people there, in a year of wind; that under `[wind]` by default",
                  activities.words)}};
  all.landmark = {"landmark",
                  true,
                  {key("marker", &Landmark::marker, "the text of a printed QR code"),
                   key("anchor", &Landmark::anchor,
                       "in place of that: a headset's stored anchor, as the app wrote it"),
                   position<Landmark>("its centre"),
                   key("facing", &Landmark::facing,
                       "where its front points; for a marker that lies flat, its lower edge")
                       .in(Dimension::number)
                       .within(any_direction)
                       .needed()}};
  using Display = DisplaySettings;
  all.display = {
      "display",
      false,
      {choice<Display, &Display::style>("style", field_styles,
                                        "how the picture and the app show a field"),
       key("height", &Display::height, "of the slice above the floor")
           .within({0, 1e4, "m"})
           .written_if([](const Display& display) { return display.style == FieldStyle::slice; }),
       own<Display>("spheres", Shape::number,
                    "about how many places get one, from 100 to 1,000,000; 5,000 in the picture "
                    "and 4,000 in the app by default")}};
  all.poisson = {"poisson", false, {}};
  Row<PointValue> strength =
      key("strength", &PointValue::value, "of a point source").in(Dimension::number);
  strength.usual = "1";
  all.poisson_source = {"poisson.source", true, {position<PointValue>("in the air"), strength}};
  all.poisson_boundary = {
      "poisson.boundary",
      true,
      {position<PointValue>("picks the nearest wall, floor or ceiling"),
       key("value", &PointValue::value, "on the whole of that").in(Dimension::number)}};
}

}  // namespace

std::vector<std::string_view> CaseKeys::names_in(std::string_view path) const {
  std::vector<std::string_view> names;
  for_each([&](const auto& table) {
    if (table.path == path) {
      for (const KeyInfo& info : table.keys) names.push_back(info.name);
      return;
    }
    const std::size_t dot = table.path.rfind('.');
    const std::string_view parent = dot == base::npos ? "" : table.path.substr(0, dot);
    if (parent == path && !table.path.empty()) names.push_back(table.path.substr(dot + 1));
  });
  return names;
}

std::optional<std::string_view> jet_key_of(const Vent& vent) {
  const auto is_given = [&](auto member) {
    if constexpr (requires { (vent.*member).has_value(); }) return (vent.*member).has_value();
    return false;
  };
  for (const Key<Vent>& key : case_keys().vent.keys) {
    if (key.shapes_jet && std::visit(is_given, key.member)) return key.name;
  }
  return std::nullopt;
}

const CaseKeys& case_keys() {
  static const CaseKeys keys = [] {
    CaseKeys all;
    add_geometry_keys(all);
    add_vent_keys(all);
    add_surface_keys(all);
    add_flow_keys(all);
    add_gas_keys(all);
    add_result_keys(all);
    add_building_keys(all);
    add_outdoor_keys(all);
    return all;
  }();
  return keys;
}

}  // namespace airlens::model
