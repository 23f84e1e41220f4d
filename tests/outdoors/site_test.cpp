// The box of air round buildings, and what counts as solid in it.
#include "base/random.hpp"
#include "model/outdoor_site.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using room::Box;

/// As exporters write them: the triangles share no vertices.
scan::Scan model_of(const std::vector<Box>& boxes, Vec3 shift = {}) {
  const room::Room around = room::make_room({{-99, -99}, {99, -99}, {99, 99}, {-99, 99}}, {}, 99);
  scan::Scan model;
  for (const Box& box : boxes) {
    const scan::Scan faces = room::faces_of(box, around);
    for (const scan::Triangle& triangle : faces.triangles) {
      const auto first = static_cast<Index>(model.vertices.size());
      for (const Vec3 corner : faces.corners(triangle)) model.vertices.push_back(corner + shift);
      model.triangles.push_back({first, first + 1, first + 2});
    }
  }
  return model;
}

room::Room site_of(const scan::Scan& model, Vec2 wind = {5, 0}) {
  return model::make_site(model, model::Outdoors{.wind = {wind}}).room;
}

/// Flips every third triangle, repeats one, and adds some with no area.
void spoil(scan::Scan& model) {
  for (std::size_t t = 0; t < model.triangles.size(); t += 3)
    std::swap(model.triangles[t][0], model.triangles[t][1]);
  model.triangles.push_back(model.triangles[8]);
  model.triangles.insert(model.triangles.end(), {{0, 0, 0}, {0, 1, 1}});
}

TEST_CASE("The box is turned into the wind, with its walls in a fixed order") {
  const scan::Scan model = model_of({{{0, 0, 0}, {4, 2, 3}}}, {0, 0, 20});
  for (const Vec2 wind : {Vec2{5, 0}, {0, -2}, {-3, 4}, {-1, -1}}) {
    const room::Room room = site_of(model, wind);
    const auto walls = room.walls();
    REQUIRE(walls.size() == 4);
    const Vec2 along = normalized(wind);
    const std::array inward{left_of(along), -along, -left_of(along), along};
    const std::array margins{15.0, 45.0, 15.0, 15.0};
    for (std::size_t k = 0; k < 4; ++k) {
      CHECK(dot(left_of(walls[k].direction()), inward[k]) == near(1, 1e-12));
      double gap = 1e9;
      for (const Vec3 corner : model.vertices) gap = std::min(gap, walls[k].distance(plan(corner)));
      CHECK(gap == near(margins[k], 1e-12));
    }
    CHECK(room.floor_z == 20);
    CHECK(room.height == 18);
  }
}

TEST_CASE("Buildings are read with their up and unit, and what is no building is refused") {
  scan::Scan model = model_of({{{0, 0, 0}, {40, 20, 30}}});
  const model::Outdoors turned{.up = room::Axis::y, .unit = room::LengthUnit::cm, .wind = {{1, 0}}};
  CHECK(model::make_site(model, turned).room.height == near(1.2, 1e-12));
  for (Vec3& vertex : model.vertices) vertex = 100 * vertex;
  CHECK_THAT(refusal([&] { site_of(model); }), mentions("3000 m high"));
  for (Vec3& vertex : model.vertices) vertex.z = 0;
  CHECK_THAT(refusal([&] { site_of(model); }), mentions("above the ground"));
  model.triangles.clear();
  CHECK_THAT(refusal([&] { site_of(model); }), mentions("no triangles"));
}

TEST_CASE("Flawed triangles are as solid as the boxes that they stand for") {
  // Two overlap with one roof level, one stands within, one shares a wall, and one is a bridge.
  const std::vector<Box> boxes{{{0, 0, 0}, {6, 6, 6}},    {{4, 3, 0}, {10, 9, 6}},
                               {{1, 1, 0}, {2, 2, 8}},    {{-4, 0, 0}, {0, 6, 6}},
                               {{9, 4, 3}, {15, 6, 4.5}}, {{14, 2, 0}, {17, 8, 5}}};
  const Vec3 shift = GENERATE(Vec3{}, Vec3{674'000.25, 6'580'000.5, 31});
  scan::Scan model = model_of(boxes, shift);
  if (GENERATE(false, true)) {
    std::erase_if(model.triangles,
                  [&](const scan::Triangle& t) { return model.centre(t).z == shift.z; });
    spoil(model);
  }
  const auto solid = site_of(model).solid;
  const auto exact = room::solid_with(
      room::make_room({{-50, -50}, {50, -50}, {50, 50}, {-50, 50}}, {}, 50), boxes);
  CHECK(solid->volume() == near(exact->volume(), 0.005));
  base::Random random(3);
  const auto any = [&] {
    return Vec3{random.uniform(-6, 19), random.uniform(-2, 11), random.uniform(0, 9)};
  };
  int wrong = 0;
  int hits = 0;
  for (int k = 0; k < 4000; ++k) {
    const Vec3 from = any();
    const Vec3 to = from + 0.3 * (any() - from);
    wrong += solid->contains(from + shift) != exact->contains(from) ? 1 : 0;
    wrong += solid->blocks(from + shift, to + shift) != exact->blocks(from, to) ? 1 : 0;
    wrong += solid->has_surface_near(from + shift, 0.7) != exact->has_surface_near(from, 0.7) &&
                     !exact->contains(from)
                 ? 1
                 : 0;
    if (exact->contains(from)) continue;
    const auto hit = solid->first_hit(from + shift, to + shift);
    const auto wanted = exact->first_hit(from, to);
    wrong += hit.has_value() != wanted.has_value() ? 1 : 0;
    if (!hit || !wanted) continue;
    ++hits;
    wrong += std::abs(hit->share - wanted->share) > 1e-3 ? 1 : 0;
    wrong += std::abs(dot(hit->normal, wanted->normal)) < 1 - 1e-9 ? 1 : 0;
  }
  CHECK(hits > 300);
  CHECK(wrong == 0);
}

TEST_CASE("A building blocks on its faces and along the ground, and a plate of ground does not") {
  scan::Scan model = model_of({{{0, 0, 0}, {6, 6, 6}}});
  const auto first = static_cast<Index>(model.vertices.size());
  model.vertices.insert(model.vertices.end(), {{-90, -90, 0}, {90, -90, 0}, {0, 90, 0}});
  model.triangles.push_back({first, first + 1, first + 2});
  const room::Room room = site_of(model);
  CHECK(room.floor_area() == near(126 * 66, 1e-12));
  const room::Solid& solid = *room.solid;
  for (const Vec3 point : {Vec3{3, 3, 0}, {3, 3, 3}, {0, 3, 3}, {6, 6, 6}, {3, 3, 6}})
    CHECK(solid.contains(point));
  CHECK_FALSE(solid.contains({-1e-4, 3, 3}));
  CHECK_FALSE(solid.blocks({-5, 3, 0}, {-1, 3, 0}));
  CHECK(solid.blocks({-1, 3, 0}, {7, 3, 0}));
  CHECK_FALSE(solid.has_surface_near({3, 3, 0.1}, 2));
  CHECK(solid.has_surface_near({3, 3, 3}, 100));
  for (const Vec3 from : {Vec3{-2, 3, 3}, {-2, 3, 6}, {-2, 0, 0}}) {  // Some run along a face.
    const room::Hit hit = solid.first_hit(from, from + Vec3{8, 0, 0}).value();
    CHECK(hit.share == within(0.25, 1e-12));
    CHECK(std::abs(hit.normal.x) == 1);
  }
}

TEST_CASE("A canopy has air under it, and a building with a slit does not") {
  scan::Scan model = model_of({{{0, 0, 0}, {6, 6, 6}}, {{6, 0, 0}, {12, 6, 3}}});
  std::erase_if(model.triangles, [&](const scan::Triangle& t) {
    return t[0] >= model.vertices.size() / 2 && model.centre(t).z < 3;
  });
  model.vertices[2].z -= 0.02;
  const auto solid = site_of(model).solid;
  CHECK_FALSE(solid->contains({9, 3, 1}));
  CHECK(solid->blocks({9, 3, 1}, {9, 3, 4}));
  CHECK(solid->contains({3, 3, 3}));
  CHECK(solid->volume() == near(216, 0.01));
}

TEST_CASE("Obstacles beside a building give the nearest hit, with its normal") {
  const room::Room room = site_of(model_of({{{0, 0, 0}, {6, 6, 6}}}));
  const auto solid = room::solid_with(room, std::array{Box{{8, 0, 0}, {10, 6, 2}}});
  CHECK(solid->first_hit({-4, 3, 1}, {16, 3, 1}).value().share == within(0.2, 1e-6));
  CHECK(solid->first_hit({16, 3, 1}, {-4, 3, 1}).value().share == within(0.3, 1e-6));
  CHECK(solid->first_hit({8.2, 3, 4}, {9, 3, 0}).value().normal == Vec3{0, 0, 1});
  CHECK_FALSE(solid->first_hit({7, 3, 4}, {7, 3, 0}));
  CHECK(solid->has_surface_near({13, 3, 6}, 5.001));  // Of an edge.
  CHECK_FALSE(solid->has_surface_near({13, 3, 6}, 4.999));
  CHECK_FALSE(solid->has_surface_near({9, 3, 1}, 0.9));
  CHECK(solid->has_surface_near({-1, 3, 3}, 1.1));
}

}  // namespace
}  // namespace airlens::testing
