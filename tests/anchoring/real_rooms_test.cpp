// Each real room is opened in a headset that has a new, partial and noisy scan of it.
#include "anchoring/slip.hpp"
#include "capture/scan/formats.hpp"
#include "support/known_rooms.hpp"
#include "support/menu_paths.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("The app finds each real room by its shape, or asks where that is square") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  for (const KnownRoom& room : real_rooms(*folder)) {
    INFO(room.name);
    Rescan fresh = room.again(4);
    // The simulator's head is to stand where the scan was made.
    const geometry::Motion to_world{0, demonstration_eye - fresh.to_saved.inverse()(room.eye)};
    for (Vec3& vertex : fresh.scan.vertices) vertex = to_world(vertex);
    const Scratch scratch;
    scratch.write("saved.ply", scan::format_ply(room.scan, "Airlens; metres, z up"));
    const auto opened =
        scratch.write("case.toml", fmt::format("mesh.size = 1\n[room]\nscan = 'saved.ply'\nup = "
                                               "'z'\nunit = 'm'\ninside = [{}, {}, {}]\n",
                                               room.eye.x, room.eye.y, room.eye.z));
    Simulator simulator(
        {.scene = "meta",
         .scan = scratch.write("fresh.ply", scan::format_ply(fresh.scan, "")),
         .arguments = {opened},
         .variables = {"AIRLENS_LAYER_UP=z", "AIRLENS_LAYER_ORIGIN=1.3 -0.8 0 137"}});
    const auto measure = [&] {
      return slip_of(gaze_in(save(simulator)), fresh.to_saved * to_world.inverse(), room.corners);
    };
    const bool is_square = room.name == "quest_small_office_square";
    simulator.expect(is_square ? "fits in more than one way" : "found by its shape");
    if (is_square) simulator.tap(on_menu(*menu_paths({}).at("next fit").back));
    Slip slip = measure();
    for (int turn = 1; is_square && turn < 4 && slip.degrees > 45; ++turn) {
      simulator.tap(Step{"next fit"});
      slip = measure();
    }
    fmt::print("{}: {:.4f} m and {:.2f} degrees\n", room.name, slip.distance, slip.degrees);
    CHECK(slip.is_within(0.03, 1));
    CHECK(leave_placed(simulator) == (is_square ? "nothing" : "scan"));
  }
}

}  // namespace
}  // namespace airlens::testing
