// Obstacles in the app's documents and holograms.
#include "app/holograms/field_shapes.hpp"
#include "app/holograms/particles.hpp"
#include "app/holograms/slice.hpp"
#include "app/session/aiming.hpp"
#include "app/session/room_edits.hpp"
#include "app/session/storage.hpp"
#include "formats/case_file.hpp"
#include "model/outdoor_site.hpp"
#include "run/run.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

model::Case furnished_box() {
  model::Case study = ventilated_box();
  study.obstacles = {{{1, 2.5, 0}, {2, 3.5, 2}}, {{4, 0, 0}, {4, 2, 2.6}}};
  return study;
}

TEST_CASE("A document keeps its obstacles when it is opened, saved or given another room") {
  const Scratch scratch;
  const model::Case study = furnished_box();
  session::Document document =
      session::open_case(scratch.write("a.toml", formats::format_case(study, "")), {});
  CHECK(document.site->room.air_volume() == near(50, 1e-12));
  CHECK(session::hit_anything(document, {{3, 1, 1}, {1, 0, 0}})->distance == within(1, 1e-3));
  session::save_case(document, scratch / "b.toml");
  CHECK(formats::read_case(scratch / "b.toml").obstacles == study.obstacles);

  const model::BoxRoom smaller{{3.5, 3, 2.6}};
  CHECK_THAT(session::change_room(document, smaller, model::make_site(smaller)),
             mentions("is gone"));
  CHECK(document.study.obstacles.size() == 1);
  CHECK(document.site->room.air_volume() == near(3.5 * 3 * 2.6 - 1, 1e-12));
}

TEST_CASE("No sphere, arrow, tracer or slice is drawn in an obstacle") {
  const fields::Result result = run::solve(furnished_box());
  const room::Room& room = result.site->room;
  const auto field = holograms::final_field(result);
  holograms::Canvas canvas({});
  holograms::draw_spheres(
      canvas, holograms::in_air(holograms::fill_room(room, 2000), *result.mesh),
      [&](Vec3 point) { return field->at(result.mesh->locate(point)); }, field->scale);
  holograms::draw_arrows(
      canvas, holograms::clear_for_arrows(holograms::fill_room(room, 1000), result),
      [&](Vec3 point) { return result.mesh->locate(point).sample(result.air->velocities); },
      std::nullopt);
  holograms::draw_slice(canvas, *result.mesh, 1.1, *field);
  holograms::Tracers tracers;
  for (int frame = 0; frame < 30; ++frame) {
    tracers.advance(result, 0.1);
    tracers.draw(canvas);
  }
  const auto layer = std::move(canvas).finish();
  const auto point = [](glm::vec3 v) { return Vec3{v.x, v.y, v.z}; };
  const auto meets = [&](glm::vec3 a, glm::vec3 b) {
    return room.solid->blocks(point(a), point(b));
  };
  CHECK(layer->arrows.size() > 800);
  CHECK(std::ranges::none_of(layer->arrows,
                             [&](const auto& a) { return meets(a.tail, a.tail + a.span); }));
  CHECK(std::ranges::none_of(layer->spheres,
                             [&](const auto& s) { return meets(s.centre, s.centre); }));
  double area = 0;
  for (std::size_t k = 0; k < layer->veils.size(); k += 3) {
    const glm::vec3 a = layer->veils[k].position;
    const glm::vec3 b = layer->veils[k + 1].position;
    REQUIRE(!meets(a, b));
    area += norm(cross(point(b - a), point(layer->veils[k + 2].position - a))) / 2;
  }
  CHECK(area == within(19, 0.25));
}

}  // namespace
}  // namespace airlens::testing
