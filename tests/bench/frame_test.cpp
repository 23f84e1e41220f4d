// What a frame may cost, in counts that do not depend on the machine.
#include "base/units.hpp"
#include "bench/frame_rig.hpp"
#include "search/cases.hpp"
#include "support/rooms.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using bench::FrameCost;
using bench::FrameRig;

constexpr Vec3 standing{2.5, 1, 1.6};
constexpr int lap_frames = static_cast<int>(FrameRig::lap_seconds / FrameRig::frame_seconds);

/// With gas nearly everywhere, and names too long for a string's own storage.
model::Case gassy_box(std::optional<std::size_t> spheres = 4000) {
  model::Case study = ventilated_box();
  study.obstacles = {{{3.5, 2.5, 0}, {4.2, 3.2, 0.8}}};
  study.gas.name = "a tracer with a long name";
  study.gas.initial = 3000 * base::ppm;
  study.probes[0].name = "the desk by the window";
  study.transport = {.duration = 60, .step = 5};
  study.display.spheres = spheres;
  return study;
}

/// Over a lap of the head and the hand, after two frames to settle.
struct Lap {
  explicit Lap(FrameRig& rig, bool complete = false) {
    for (int k = 0; k < 2; ++k) rig.frame({.complete = true, .submit = true});
    for (int k = 0; k < lap_frames; ++k) {
      const FrameCost cost = rig.frame({.complete = complete, .submit = k % 60 == 0});
      allocations += cost.tally.allocations;
      vulkan_allocations += cost.tally.vulkan_allocations;
      new_fields += cost.new_field ? 1 : 0;
    }
  }

  std::size_t allocations = 0;
  std::size_t vulkan_allocations = 0;
  int new_fields = 0;
};

TEST_CASE("The first frame is seen to allocate and to draw") {
  const Scratch scratch;
  FrameRig rig(gassy_box(), scratch / "app", standing);
  const bench::Tally tally = rig.frame({.complete = true}).tally;
  CHECK(tally.allocations > 0);
  CHECK(tally.vulkan_allocations > 0);
  CHECK(tally.draw_calls > 0);
}

TEST_CASE("A case sets the number of spheres, and the draw calls do not depend on it") {
  const auto first_frame = [](std::size_t spheres) {
    const Scratch scratch;
    return FrameRig(gassy_box(spheres), scratch / "app", standing).frame({.complete = true});
  };
  const FrameCost few = first_frame(2000);
  const FrameCost many = first_frame(200'000);
  CHECK(static_cast<double>(few.spheres) == near(2000, 0.15));
  CHECK(static_cast<double>(many.spheres) == near(200'000, 0.05));
  CHECK(many.tally.instances - few.tally.instances == many.spheres - few.spheres);
  CHECK(many.tally.draw_calls == few.tally.draw_calls);
}

TEST_CASE("A steady frame allocates nothing, while the head and the hand move") {
  const std::string command =
      GENERATE("show panel", "slice here", "start waves", "refine flow", "show fog");
  CAPTURE(command);
  const Scratch scratch;
  FrameRig rig(gassy_box(), scratch / "app", standing);
  rig.say(command);
  const Lap lap(rig);
  CHECK(lap.allocations == 0);
  CHECK(lap.vulkan_allocations == 0);
  CHECK(lap.new_fields == 0);
}

TEST_CASE("A frame that shows a suggestion allocates nothing") {
  const Scratch scratch;
  FrameRig rig(short_circuit(), scratch / "app", standing);
  rig.say("suggest outflow");
  REQUIRE(rig.snapshot().display.suggestion);
  const Lap lap(rig);
  CHECK(lap.allocations == 0);
  CHECK(lap.vulkan_allocations == 0);
}

TEST_CASE("Frames allocate nothing while a solution plays") {
  const Scratch scratch;
  FrameRig rig(gassy_box(), scratch / "app", standing);
  rig.say(GENERATE("show spheres", "show fog"));
  rig.say("animate time-dependent solution");
  const Lap lap(rig, true);
  CHECK(lap.new_fields >= 3);
  CHECK(lap.allocations == 0);
  CHECK(lap.vulkan_allocations == 0);
}

TEST_CASE("A frame keeps the old spheres until the new ones are ready") {
  const Scratch scratch;
  FrameRig rig(gassy_box(), scratch / "app", standing);
  const std::size_t before = rig.frame({.complete = true}).spheres;
  rig.say("backwards in time");
  rig.say("backwards in time");
  rig.say("backwards in time");
  const FrameCost at_once = rig.frame();
  CHECK(!at_once.new_field);
  CHECK(at_once.spheres == before);
  CHECK(rig.frame({.complete = true}).new_field);
}

}  // namespace
}  // namespace airlens::testing
