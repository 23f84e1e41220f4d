#include "report/site_inputs.hpp"

#include "model/outdoor_site.hpp"
#include "report/chapters.hpp"

namespace airlens::report {
namespace {

std::string numbered_name(std::size_t index, std::string_view name) {
  return fmt::format("{}{}{}", index + 1, name.empty() ? "" : ", ", name);
}

void add_wind_box(Table& table, const model::Site& site) {
  const auto walls = site.room.walls();
  table.add({{"Tallest building"}, {quantity(site.tallest, "m") + " over its ground"}});
  table.add(
      {{"The wind's box"},
       {fmt::format("{} along the wind, {} across and {} high", quantity(walls[0].length(), "m"),
                    quantity(walls[1].length(), "m"), quantity(site.room.height, "m"))}});
  table.add({{"Blockage"},
             {fmt::format("{:.1f}% of its cross-section; the guidelines allow {:g}%",
                          100 * site.blockage, 100 * model::max_blockage)}});
}

std::string shelter_tables(const model::Case& study) {
  Table trees({{"Tree"},
               {"Foot at"},
               {"Height", Table::numeric},
               {"Crown's radius", Table::numeric},
               {"Trunk", Table::numeric},
               {"Leaf area", Table::numeric},
               {"Drag coefficient", Table::numeric}});
  for (std::size_t k = 0; k < study.trees.size(); ++k) {
    const model::Tree& tree = study.trees[k];
    trees.add({{numbered_name(k, tree.name)},
               {base::describe(tree.at)},
               {quantity(tree.height, "m")},
               {quantity(tree.radius, "m")},
               {quantity(tree.trunk, "m")},
               {quantity(tree.leaf_area, "m\u00B2/m\u00B3")},
               {number(tree.drag)}});
  }
  Table screens(
      {{"Screen"}, {"From"}, {"To"}, {"Height", Table::numeric}, {"Open", Table::numeric}});
  for (std::size_t k = 0; k < study.screens.size(); ++k) {
    const model::Screen& screen = study.screens[k];
    screens.add({{numbered_name(k, screen.name)},
                 {base::describe(screen.from)},
                 {base::describe(screen.to)},
                 {quantity(screen.height, "m")},
                 {number(100 * screen.porosity) + "%"}});
  }
  return trees.html() + screens.html();
}

std::string exhaust_tables(const model::Case& study) {
  Table stacks({{"Stack"},
                {"Mouth at"},
                {"Flow", Table::numeric},
                {"Diameter", Table::numeric},
                {"Blows along"}});
  for (const model::Stack& stack : study.stacks) {
    stacks.add({{stack.name},
                {base::describe(stack.at)},
                {air_flow(stack.flow)},
                {quantity(stack.diameter, "m")},
                {stack.direction == Vec3{} ? "capped" : base::describe(stack.direction)}});
  }
  Table intakes({{"Intake"}, {"Position"}, {"Flow", Table::numeric}});
  for (const model::Intake& intake : study.intakes)
    intakes.add({{intake.name}, {base::describe(intake.at)}, {air_flow(intake.flow)}});
  return stacks.html() + intakes.html();
}

}  // namespace

void add_open_air(Table& table, const model::Case& study, const model::Site* site) {
  const model::Outdoors* outdoors = study.open_air();
  if (outdoors == nullptr) return;
  table.add({{"Buildings"}, {origin_of(*outdoors)}});
  if (!outdoors->terrain.empty())
    table.add({{"Terrain"}, {"from " + outdoors->terrain.filename().string()}});
  if (study.surroundings) {
    const model::Placement& place = study.surroundings->placement;
    table.add(
        {{"Place on the site"},
         {fmt::format("the origin is at {}, and the axes are turned {:g}\u00B0 anticlockwise; the "
                      "wind, trees and screens are in the site's frame",
                      base::describe(place.at), place.turn)}});
  }
  const model::Wind& wind = site != nullptr && site->wind ? *site->wind : outdoors->wind;
  if (wind.velocity != Vec2{}) table.add({{"Wind"}, {model::describe_wind(wind)}});
  if (!outdoors->wind.weather.empty())
    table.add({{"Weather"}, {"from " + outdoors->wind.weather.filename().string()}});
  table.add({{"Roughness of the ground"}, {fmt::format("{:g} m", wind.roughness)}});
  const auto [upwind, downwind, side, above] = outdoors->margins;
  table.add(
      {{"Air round the buildings"},
       {fmt::format("{}{:g} times their height{} upwind, {:g} downwind, {:g} to each side and "
                    "{:g} above",
                    outdoors->margins == model::Outdoors::usual_margins ? "at least " : "", upwind,
                    outdoors->terrain.empty() ? "" : " with the relief", downwind, side, above)}});
  if (site != nullptr) add_wind_box(table, *site);
}

std::string site_tables(const model::Case& study) {
  return shelter_tables(study) + exhaust_tables(study);
}

}  // namespace airlens::report
