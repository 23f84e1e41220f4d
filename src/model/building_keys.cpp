#include "model/key_rows.hpp"

namespace airlens::model {
namespace {

using base::Dimension;

template <class Item>
Row<Item> wind_pressure_key(std::optional<double> Item::* member) {
  return key("pressure", member, "of the wind outside it; by default from the case's wind")
      .in(Dimension::pressure, {"Pa"})
      .within({-5000, 5000, "Pa"});
}

void add_space_keys(CaseKeys& all) {
  all.space = {
      "space",
      true,
      {key("name", &Space::name, "with no shape, that of a room of the scan, or `\"room\"`")
           .needed(),
       own<Space>("box", Shape::list, "two opposite corners"),
       own<Space>("outline", Shape::list, "or the corners `[[x, y], ...]`"),
       own<Space>("height", Shape::number, "of an outline"),
       own<Space>("floor", Shape::number, "its z; 0 by default"),
       own<Space>("holes", Shape::list, "outlines inside it, for pillars"),
       own<Space>("use", Shape::text, "as under `[room]`"),
       own<Space>("people", Shape::number, "likewise"),
       key("temperature", &Space::temperature, "of its air; that under `[flow]` by default")
           .as_temperature()
           .scheduled(),
       key("containment", &Space::containment,
           "the pressure that it must hold over its neighbours: negative to keep its air in")
           .in(Dimension::pressure, {"Pa"})
           .within({-500, 500, "Pa"}),
       own<Space>("model", Shape::text, "for this space, in place of that under `[flow]`",
                  flow_models.words)}};
  all.door = {"door",
              true,
              {key("name", &Door::name, "that of a scan's door or window changes that one"),
               key("at", &Door::at,
                   "its centre, moved to the nearest wall. It leads next door, or outside"),
               key("size", &Door::size, "`[width, height]`; `[0.9, 2]` by default")
                   .within({0.01, 100, "m"}),
               key("open", &Door::open, "true by default").scheduled(),
               key("gap", &Door::gap, "under it, when shut")
                   .in(Dimension::length, {"mm"})
                   .within({0, 500, "mm", 1000}),
               key("discharge", &Door::discharge, "its coefficient")
                   .in(Dimension::number)
                   .within(coefficient),
               key("closer", &Door::closer, "the force of its closer at the handle, in N")
                   .in(Dimension::number)
                   .within({0, 500}),
               wind_pressure_key(&Door::pressure)}};
  all.crack = {"crack",
               true,
               {key("name", &Crack::name, "for the report"),
                position<Crack>("moved to the nearest surface. It leads next door, or outside"),
                key("area", &Crack::area, "of the orifice that passes as much at 4 Pa")
                    .in(Dimension::area, {"cm2"})
                    .within({0.01, 1e4, "cm2", 1e4})
                    .needed(),
                key("discharge", &Crack::discharge, "that orifice's coefficient")
                    .in(Dimension::number)
                    .within(coefficient),
                key("exponent", &Crack::exponent, "of the pressure; 0.65 suits a whole envelope")
                    .in(Dimension::number)
                    .within({0.5, 1}),
                wind_pressure_key(&Crack::pressure)}};
  all.outside = {
      "outside",
      false,
      {key("temperature", &Climate::temperature, "at every opening; that of the rooms by default")
           .as_temperature()
           .scheduled(),
       key("wind", &Climate::wind, "its speed at the height of the roof")
           .in(Dimension::speed)
           .within({0, 60, "m/s"})
           .scheduled(),
       key("direction", &Climate::direction, "`[x, y, 0]`, the way that it blows")
           .in(Dimension::number)
           .within(any_direction),
       own<Climate>("buildings", Shape::text,
                    "the site round the room, its own building too. With `[wind]`, it stands for "
                    "the two keys above"),
       own<Climate>("terrain", Shape::text, "as under `[room]`"),
       own<Climate>("up", Shape::text, "likewise", room::axis_names.words),
       own<Climate>("unit", Shape::text, "likewise", room::unit_names.words),
       own<Climate>("margins", Shape::list, "likewise"),
       own<Climate>("at", Shape::list,
                    "where the room's origin lies in the site; `[0, 0, 0]` by default"),
       own<Climate>("turn", Shape::number,
                    "degrees anticlockwise from the site's axes to the room's")}};
}

void add_plant_keys(CaseKeys& all) {
  all.cleaner = {
      "cleaner",
      true,
      {position<Cleaner>("in the space that it cleans"),
       key("clean_air", &Cleaner::clean_air, "its clean air delivery rate, for particles")
           .as_flow()
           .scheduled()
           .needed(),
       key("name", &Cleaner::name, "for the report")}};
  all.control = {
      "control",
      true,
      {key("probe", &Control::probe, "the name of its detector, which senses the first gas")
           .needed(),
       own<Control>("above", Shape::number, "the concentration at which it switches").needed(),
       own<Control>("below", Shape::number, "at which it switches back; never by default"),
       key("delay", &Control::delay, "before it switches on")
           .in(Dimension::time, {"s"})
           .within({0, 1e6, "s"}),
       key("vent", &Control::vent, "the name of an inflow or outflow"),
       key("flow", &Control::flow, "which that then has").as_flow(),
       key("door", &Control::door, "the name of a door"),
       key("open", &Control::open, "whether that is then open")}};
}

void add_people_keys(CaseKeys& all) {
  all.comfort = {
      "comfort",
      false,
      {key("clothing", &Comfort::clothing, "in clo").in(Dimension::number).within({0, 2}),
       key("activity", &Comfort::activity, "in met").in(Dimension::number).within({0.8, 4}),
       key("humidity", &Comfort::humidity, "the relative one").as_share(),
       choice<Comfort, &Comfort::category>("category", comfort_categories, "of ISO 7730")}};
  all.infection = {"infection",
                   false,
                   {key("quanta", &Infection::quanta, "that each infectious occupant breathes out")
                        .in(Dimension::number)
                        .within({1e-3, 1e5, "an hour"})
                        .needed(),
                    key("breathing", &Infection::breathing, "the air that each person breathes")
                        .as_flow()
                        .within({0.05, 10, "m3/h", base::hour}),
                    key("acceptable", &Infection::acceptable, "the highest risk at any seat")
                        .as_share()
                        .within({1e-6, 1}),
                    key("stay", &Infection::stay, "of the people, in a stationary problem")
                        .in(Dimension::time, {"h", "min"})
                        .within({1, 1e7, "s"})}};
  all.report = {"report",
                false,
                {key("author", &TitleBlock::author, "these head the report"),
                 key("client", &TitleBlock::client, ""), key("revision", &TitleBlock::revision, ""),
                 key("date", &TitleBlock::date, "as text; the day of the run by default")}};
}

}  // namespace

void add_building_keys(CaseKeys& all) {
  add_space_keys(all);
  add_plant_keys(all);
  add_people_keys(all);
}

}  // namespace airlens::model
