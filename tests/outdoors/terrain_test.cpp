// Uneven ground, how buildings stand on it, and the size of the wind's box.
#include "capture/room/frontal_area.hpp"
#include "made_sites.hpp"
#include "model/checks.hpp"

namespace airlens::testing {
namespace {

double hillside(Vec2 point) { return 30 + 0.1 * point.x + 8 * std::exp(-dot(point, point) / 1500); }

TEST_CASE("Terrain keeps its heights, and runs out gently to one plain before the box's walls") {
  const Vec3 shift = GENERATE(Vec3{}, Vec3{2'683'000.5, 9'247'000.25, 400});
  const Vec2 wind = shift.x == 0 ? Vec2{5, 0} : Vec2{-3, 4};
  const std::array<double, 4> margins =
      shift.x == 0 ? model::Outdoors::usual_margins : std::array{0.1, 0.1, 0.1, 1.0};
  scan::Scan ground = ground_mesh(100, hillside, shift);
  std::erase_if(ground.triangles, [&](const scan::Triangle& triangle) {  // A hole.
    return norm(plan(ground.centre(triangle) - shift) - Vec2{70, 60}) < 15;
  });
  const model::Site site = site_on({blocks({{{-4, -4, 37.5}, {4, 4, 48}}}, shift)}, {{ground}},
                                   {.wind = {wind}, .margins = margins});
  const room::Room& room = site.room;
  REQUIRE(room.terrain);
  for (const Vec2 point : {Vec2{0, 0}, {-95, 40}, {30, -20}, {70, 60}})
    CHECK(room.ground_z(point + plan(shift)) == within(hillside(point) + shift.z, 0.1));
  CHECK(room.floor_z == within(20 + shift.z, 0.5));
  CHECK(room.floor_z <= std::ranges::min(room.terrain->heights));
  CHECK(site.tallest == within(48 - hillside({-4, -4}), 0.1));
  const double plain = room.terrain->heights[0];
  CHECK(plain == within(30 + shift.z, 0.2));
  double off_plain = 0;
  for (const geometry::Segment& wall : room.walls()) {
    for (int k = 0; k <= 50; ++k) {
      const Vec2 inside =
          wall.from + k / 50.0 * (wall.to - wall.from) + 20 * left_of(wall.direction());
      off_plain = std::max(off_plain, std::abs(room.ground_z(inside) - plain));
    }
  }
  CHECK(off_plain == 0);
  CHECK(room::cliffs_of(*room.terrain).degrees < 20);
  CHECK_FALSE(room.solid->contains(Vec3{50, 0, 25} + shift));  // The ground is no solid.
  CHECK(room.solid->contains(Vec3{-3.9, 0, 37.4} + shift));
  CHECK(room.solid->volume() == near(64 * (48 + shift.z - room.floor_z), 0.01));
  if (shift.x == 0) CHECK(warnings_of(site).empty());
}

TEST_CASE("A grid of heights keeps the peak of a steep hill") {
  const double half = GENERATE(40, 100, 200);  // Its points are 2, 5 and 10 m apart.
  const auto cone = [&](Vec2 point) { return 0.6 * std::max(0.0, 0.8 * half - norm(point)); };
  std::vector<std::string> notes;
  const room::Terrain ground = room::survey_ground({{ground_mesh(half, cone).vertices}}, notes);
  for (const Vec2 point : {Vec2{0, 0}, {half / 2, half / 4}})
    CHECK(ground.height_at(point) == within(cone(point), 0.01));
}

TEST_CASE("A house on a slope is carried down, and a bridge and a canopy keep their air") {
  const auto valley = [](Vec2 point) { return 0.3 * std::abs(point.x); };
  const model::SiteSurvey survey =
      model::survey_site({blocks({{{30, 20, 12}, {40, 30, 20}},       // 3 m of air on its low side
                                  {{-25, -2, 7}, {25, 2, 8.5}},       // from bank to bank
                                  {{30, 30, 15}, {40, 34, 15.3}},     // on the house
                                  {{-40, 20, 30}, {-30, 30, 36}},     // by another datum
                                  {{-48, -30, 2}, {-42, -20, 9}}})},  // buried
                         {{ground_mesh(50, valley)}}, {});
  const model::Site site = model::make_site(survey, {.wind = {{1, 0}}});
  const room::Solid& solid = *site.room.solid;
  CHECK(solid.contains({31, 25, 10}));
  CHECK(solid.blocks({31, 15, 10}, {31, 35, 10}));
  CHECK_FALSE(solid.blocks({0, -10, 4}, {0, 10, 4}));
  CHECK(solid.contains({0, 0, 8}));
  CHECK_FALSE(solid.contains({35, 32, 13}));
  CHECK_THAT(warnings_of(site), mentions("hang up to 18 m over the ground"));
  CHECK_THAT(warnings_of(site), mentions("wholly under the terrain"));
  const room::Shells& shells = survey.buildings;
  CHECK(std::ranges::all_of(shells.shell_of, [&](Index shell) { return shells.is_closed[shell]; }));
}

TEST_CASE("Without terrain no building floats, and feet far apart are warned of") {
  const auto terrace = [](double rise) {
    return site_on({blocks({{{0, 0, 0}, {8, 8, 9}},
                            {{8, 0.5, 0.6}, {16, 8.5, 9.6}},
                            {{16, 0, 1.2}, {24, 8, 10.2}},
                            {{2, 8, 4}, {6, 12, 8}},  // a bay that juts out
                            {{40, 0, rise}, {48, 8, rise + 6}}})});
  };
  const model::Site site = terrace(0.3);
  for (const double x : {12, 20, 44}) CHECK(site.room.solid->contains({x, 4, 0.1}));
  CHECK_FALSE(site.room.solid->contains({4, 10, 2}));
  CHECK_THAT(warnings_of(site), !mentions("carried down"));
  const model::Site hill = terrace(15);
  CHECK(hill.room.solid->contains({44, 4, 7}));
  CHECK_THAT(warnings_of(hill), mentions("up to 15 m over the lowest one's foot"));
}

TEST_CASE("Ground that cannot serve is refused or warned of") {
  const scan::SiteScan house{blocks({{{-4, -4, 0}, {4, 4, 6}}})};
  const auto level = [](Vec2) { return 0.0; };
  const auto with = [&](const scan::Scan& ground) { return site_on(house, {{ground}}); };
  CHECK_FALSE(with(ground_mesh(50, level)).room.terrain);
  CHECK_THAT(warnings_of(with(ground_mesh(50, [](Vec2 p) { return p.x > 20 ? 6.0 : 0.0; }))),
             mentions("steeper than 45 degrees"));
  CHECK_THAT(warnings_of(with(ground_mesh(20, level, {20, 0, 0}))),
             mentions("beyond the terrain's"));
  CHECK_THAT(refusal([&] { with(ground_mesh(50, level, {9e4, 4e5, 0})); }),
             mentions("same coordinates"));
  CHECK_THAT(refusal([&] { with(ground_mesh(50, level, {0, 0, 40})); }), mentions("same datum"));
  CHECK_THAT(refusal([&] { with(ground_mesh(5e4, level)); }), mentions("5000 m across"));
  CHECK_THAT(refusal([&] { with(house.scan); }), mentions("two files"));
  CHECK_THAT(refusal([&] { site_on(house, {}, {}); }), mentions("wind.velocity"));
}

TEST_CASE("What is put under the ground, or far over it, is refused with the ground's z") {
  const room::Room room = site_on({blocks({{{-4, -4, 10}, {4, 4, 16}}})},
                                  {{ground_mesh(50, [](Vec2 p) { return 10 + 0.1 * p.x; })}})
                              .room;
  const auto fault = [&](model::Case study) {
    study.room = model::Outdoors{};
    return refusal([&] { model::check_placement(study, room); });
  };
  const std::string none = refusal([] {});
  CHECK(fault({.probes = {{"a", {20, 0, 13.5}}}, .trees = {{{20, 0, 12}}, {{0, 0, 16}}}}) == none);
  CHECK_THAT(fault({.probes = {{"a", {20, 0, 1.5}}}}), mentions("ground, which is at z = 12.00"));
  CHECK_THAT(fault({.stacks = {{"a", {20, 0, 11}}}}),
             mentions("stack 1: at = (20, 0, 11) is under"));
  CHECK_THAT(fault({.trees = {{{20, 0, 0}}}}), mentions("12 m under the ground"));
  CHECK_THAT(fault({.trees = {{{9e4, 0, 10}}}}), mentions("outside the air"));
  CHECK_THAT(fault({.screens = {{{20, 0, 12}, {-30, 0, 12}}}}),
             mentions("to = (-30, 0, 12) is 5 m over"));
}

TEST_CASE("Blockage counts overlaps once, and the usual box is widened until it is 3%") {
  const scan::Scan pair = blocks({{{0, 0, 0}, {4, 10, 6}}, {{20, 5, 0}, {24, 15, 3}}});
  CHECK(room::frontal_area(pair, {1, 0}, nullptr) == near(75, 0.002));
  const scan::Scan cube = blocks({{{0, 0, 0}, {6, 6, 6}}});
  CHECK(room::frontal_area(cube, normalized(Vec2{1, 1}), nullptr) ==
        near(36 * std::sqrt(2), 0.002));
  const room::Terrain ground{{}, 1, 2, {2, 2, 2, 2}};
  CHECK(room::frontal_area(cube, {0, 1}, &ground) == near(24, 0.002));

  const model::Site small = site_on({cube});
  CHECK(small.blockage == near(36.0 / (66 * 36), 1e-6));
  CHECK(small.room.floor_area() == near(126 * 66, 1e-12));
  const scan::Scan slab = blocks({{{0, 0, 0}, {10, 200, 10}}});
  const model::Site wide = site_on({slab});
  const double width = wide.room.walls()[1].length();
  CHECK(2000 / (width * wide.room.height) == within(0.02999, 0.00001));
  CHECK(wide.blockage == near(2000 / (width * wide.room.height), 1e-6));
  CHECK((width - 200) / 2 == within(wide.room.height - 10, 1e-6));
  CHECK(wide.room.walls()[0].length() == near(210, 1e-12));
  CHECK(wide.warnings.empty());

  const model::Site tight = site_on({slab}, {}, {.wind = {{5, 0}}, .margins = {5, 8, 2, 5}});
  CHECK(tight.room.height == 60);
  for (const char* fault : {"block 13.9%", "2 heights at the sides", "8 heights downwind"})
    CHECK_THAT(warnings_of(tight), mentions(fault));
  CHECK_THAT(warnings_of(tight), !mentions("above"));
}

}  // namespace
}  // namespace airlens::testing
