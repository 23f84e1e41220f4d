// What a click does, and what the frame then shows.
#include "app/ui/controller.hpp"

#include "support/user.hpp"

namespace airlens::testing {
namespace {

class Desk {
 public:
  Desk() : user(scratch / ""), controller(user.session, font, true, "") {}

  const scene::Scene& frame(const geometry::Ray& pointer, bool pressed = false) {
    return controller.frame({.gaze = gaze,
                             .pointer = pointer,
                             .pressed = pressed,
                             .fixed_panel = panel,
                             .complete = true});
  }

  session::Snapshot click(Vec3 target) {
    frame(towards(target), true);
    frame(towards(target));
    return user.settled();
  }

  Vec3 button(std::string_view phrase) const {
    for (const holograms::Button& one : holograms::panel_buttons({})) {
      if (one.command->phrase == phrase) return panel.point(glm::vec2(one.box) + 10.0F);
    }
    throw std::invalid_argument("no such button");
  }

  const Scratch scratch;
  const scene::Font font;
  const geometry::Ray gaze = towards({2, 4, 1.6});
  const holograms::PanelPose panel = holograms::PanelPose::beside(gaze);
  User user;
  ui::Controller controller;
};

TEST_CASE("A tool that is put away places nothing") {
  Desk desk;
  desk.user.open(desk.scratch, ventilated_box());
  desk.click(desk.button("set inflow"));
  desk.controller.put_tool_away();
  CHECK(desk.click({5, 1, 2}).document->study.vents.size() == 2);
  desk.click(desk.button("set inflow"));
  CHECK(desk.click({5, 1, 2}).document->study.vents.size() == 3);
}

TEST_CASE("The slider's knob takes a click where it overhangs an end") {
  Desk desk;
  model::Case study = ventilated_box();
  study.transport = {.duration = 60, .step = 10};
  desk.user.open(desk.scratch, study);
  const glm::vec4 box = holograms::slider_box;
  CHECK(desk.click(desk.panel.point({box.z + 8, box.y + 20})).display.time == 60);
  CHECK(desk.click(desk.panel.point({box.x - 8, box.y + 20})).display.time == 0);
}

TEST_CASE("Air with no gas in it has no spheres, unless its background is over a limit") {
  const auto has_spheres = [](double rate, double background) {
    model::Case study = ventilated_box();
    study.sources[0].rate = rate;
    study.gas.background = background;
    return holograms::shown_field(run::solve(study), 0, false)->as_spheres;
  };
  CHECK_FALSE(has_spheres(0, 420e-6));
  CHECK(has_spheres(1e-6, 420e-6));
  CHECK(has_spheres(0, 0.02));
}

}  // namespace
}  // namespace airlens::testing
