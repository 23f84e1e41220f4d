#include "model/key_rows.hpp"

namespace airlens::model {
namespace {

using base::Dimension;

bool has_weather(const Wind& wind) { return !wind.weather.empty(); }

void add_wind_keys(CaseKeys& all) {
  all.wind = {
      "wind",
      false,
      {own<Wind>("velocity", Shape::list,
                 "`[x, y]`, the way that it blows; with `weather`, the prevailing wind by default"),
       key("height", &Wind::height, "at which it has that speed").within({1e-3, 1e4, "m"}),
       key("roughness", &Wind::roughness, "the ground's roughness length").within({1e-6, 10, "m"}),
       key("coupled", &Wind::coupled,
           "`false` keeps the spaces out of the wind's mesh, and drives them by its pressures "
           "alone")
           .written_if([](const Wind& wind) { return !wind.coupled; }),
       own<Wind>("weather", Shape::text, "an EPW file, for a year of wind"),
       own<Wind>("directions", Shape::number,
                 "that a year is solved for, from 4 to 36; 12 by default"),
       key("north", &Wind::north, "degrees clockwise from the y axis to true north")
           .in(Dimension::number)
           .within({-360, 360})
           .written_if(has_weather),
       key("station_roughness", &Wind::station_roughness, "of the ground round the weather's mast")
           .within({1e-4, 1, "m"})
           .written_if(has_weather),
       choice<Wind, &Wind::activity>("activity", activities,
                                     "that the ground must be calm enough for")
           .written_if(has_weather)}};
}

void add_shelter_keys(CaseKeys& all) {
  all.tree = {
      "tree",
      true,
      {position<Tree>("its foot"),
       key("height", &Tree::height, "of its top").within({0.2, 120, "m"}),
       key("radius", &Tree::radius, "of its crown").within({0.1, 50, "m"}),
       key("trunk", &Tree::trunk, "the height of its crown's underside").within({0, 100, "m"}),
       key("leaf_area", &Tree::leaf_area, "m² in each m³ of its crown; about 0.2 when bare")
           .in(Dimension::number)
           .within({0, 20}),
       key("drag", &Tree::drag, "the leaves' coefficient").in(Dimension::number).within({0, 2}),
       key("name", &Tree::name, "for the report")}};
  all.screen = {
      "screen",
      true,
      {key("from", &Screen::from, "one end of the foot of a fence, hedge or net").needed(),
       key("to", &Screen::to, "the other").needed(),
       key("height", &Screen::height, "of its top").within({0.2, 100, "m"}),
       key("porosity", &Screen::porosity, "the share of it that is open")
           .as_share()
           .within({0.05, 1}),
       key("name", &Screen::name, "for the report")}};
}

void add_exhaust_keys(CaseKeys& all) {
  all.stack = {
      "stack",
      true,
      {key("name", &Stack::name, "each must differ").needed(), position<Stack>("its mouth"),
       key("flow", &Stack::flow, "of its exhaust").as_flow().within({1e-4, 1e4, "m3/s"}).needed(),
       key("diameter", &Stack::diameter, "of its mouth").within({0.02, 20, "m"}),
       key("direction", &Stack::direction,
           "in which it blows; up by default, and `[0, 0, 0]` under a cap")
           .in(Dimension::number)}};
  all.intake = {"intake",
                true,
                {key("name", &Intake::name, "each must differ").needed(),
                 position<Intake>("on a facade, or in the air"),
                 key("flow", &Intake::flow, "that it takes in")
                     .as_flow()
                     .within({1e-4, 1e4, "m3/s"})
                     .needed()}};
}

}  // namespace

void add_outdoor_keys(CaseKeys& all) {
  add_wind_keys(all);
  add_shelter_keys(all);
  add_exhaust_keys(all);
}

}  // namespace airlens::model
