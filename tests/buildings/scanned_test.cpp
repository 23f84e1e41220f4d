// Buildings from real scans.
#include "app/session/result_folder.hpp"
#include "buildings/cases.hpp"
#include "support/program.hpp"

namespace airlens::testing {
namespace {

TEST_CASE("Gas from the lower storey of a scanned flat leaves by a fan in the upper one") {
  const auto folder = shared_data("scans");
  if (!folder) return;
  const Solved flat(R"(
room = {scan = 'hololens2_two_storey_flat_tilted.ply', all = true}
flow.model = 'network'
mesh.size = 0.5
transport.stationary = true
space = [{name = 'room 1', model = 'potential'}]
source = [{at = [-1, -3, -0.4], rate = '2 L/h'}]
vent = [{kind = 'inflow', at = [3.5, -2.5, -1.6], space = 'room 2', flow = '80 m3/h'},
        {kind = 'outflow', at = [3.5, 0, 3.7], space = 'room 5'}]
)",
                    *folder);
  CHECK(flat["spaces/room 2/mean_ppm"] == 0);
  CHECK(flat["spaces/room 5/mean_ppm"] == near(25, 0.001));
  CHECK(flat["doors/door 3/forward_m3_h"] == near(80, 0.001));
}

TEST_CASE("A door that a scan labels opens by its name, and a space of that scan opens again") {
  const auto scan = shared_data("scans/roomplan_living_room_oblique.json");
  if (!scan) return;
  const Scratch scratch;
  const nlohmann::json layout = nlohmann::json::parse(
      airlens({"room", *scan, "--all", "--json", "--plan", scratch / "plan.svg"}).out);
  CHECK_THAT(contents(scratch / "plan.svg"), mentions("Shut door or window"));
  const nlohmann::json& door = layout["doors"][0];
  const std::string name = door["name"];
  const auto file =
      scratch.write("room.toml", fmt::format("room = {{scan = '{}', space = '{}'}}\nflow.model = "
                                             "'network'\noutside.temperature = '10 C'\n"
                                             "door = [{{name = '{}', open = true}}]\n",
                                             scan->string(),
                                             layout["spaces"][0]["name"].get<std::string>(), name));
  REQUIRE(airlens({"run", file, "--out", scratch / "out"}).status == 0);
  const double height = door["size_m"][1];
  const double law = 3600 * 0.6 * door["size_m"][0].get<double>() / 3 *
                     std::sqrt(9.81 * 10 / 288 * std::pow(height, 3));
  CHECK(nlohmann::json::parse(contents(scratch / "out/summary.json"))["doors"][name]["forward_m3_h"]
            .get<double>() == near(law, 0.03));
  CHECK(session::open_result(scratch / "out", {}).stored->air->supply * 3600 == near(law, 0.03));
}

}  // namespace
}  // namespace airlens::testing
