#include "anchoring/slip.hpp"

#include <nlohmann/json.hpp>

#include "app/session/saved_view.hpp"
#include "base/staged_folder.hpp"
#include "base/units.hpp"

namespace airlens::testing {

std::vector<Vec3> far_points() { return {{-5, -5, 0}, {5, -5, 0}, {5, 5, 0}, {-5, 5, 0}}; }

Slip slip_of(const geometry::Ray& gaze, const geometry::Motion& truth,
             std::span<const Vec3> points) {
  using geometry::Motion;
  const Motion believed = Motion::heading(gaze.origin, gaze.direction) *
                          Motion::heading(demonstration_eye, {0, 1, 0}).inverse();
  Slip slip{.degrees = std::hypot(angle_between(believed, truth), std::asin(gaze.direction.z)) /
                       base::degree};
  for (const Vec3 point : points)
    slip.include({norm(believed.inverse()(point) - truth.inverse()(point))});
  return slip;
}

std::filesystem::path save(Simulator& simulator) {
  std::filesystem::path file = base::unused_name(simulator.out(""), "saved", ".toml");
  simulator.tap(Step{"save"});
  simulator.expect(file.filename().string() + ".");
  return file;
}

geometry::Ray gaze_in(const std::filesystem::path& saved) {
  return session::read_view(session::view_file(saved), {}).viewpoint.value();
}

std::string leave_placed(Simulator& simulator) {
  simulator.send({"exit"});
  const Outcome outcome = simulator.finish();
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return nlohmann::json::parse(contents(simulator.out("summary.json")))["app"]["placed_by"];
}

}  // namespace airlens::testing
