// The command, and the app.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/holograms/palette.hpp"
#include "formats/case_file.hpp"
#include "run/run.hpp"
#include "support/program.hpp"

namespace airlens::testing {
namespace {

using nlohmann::json;

constexpr std::string_view bare_room = R"(title = "<b>Lab</b>"
[room]
box = [6, 4, 2.7]
[gas]
name = "CO"
[[vent]]
kind = "inflow"
at = [0, 1, 2.2]
flow = "150 m3/h"
[[vent]]
kind = "outflow"
at = [6, 3, 0.5]
)";
constexpr std::string_view co_leak = "[[source]]\nat = [4, 1.2, 1]\nrate = '1 L/h'\n";
constexpr Vec3 true_place{4, 1.2, 1};
constexpr auto sensor_places = std::to_array<Vec3>({{1, 1, 1.5},
                                                    {5, 3, 1.5},
                                                    {3, 2.8, 0.6},
                                                    {5.2, 0.8, 2},
                                                    {3, 0.6, 1},
                                                    {4, 2, 1.6},
                                                    {4.4, 1.2, 0.6},
                                                    {3.8, 1, 1.3}});

std::string with_sensors(std::string_view more) {
  std::string text = fmt::format("{}{}", bare_room, more);
  for (std::size_t k = 0; k < 6; ++k) {
    const Vec3 at = sensor_places[k];
    text += fmt::format("[[probe]]\nname = '=<i>{}'\nat = [{}, {}, {}]\n", k, at.x, at.y, at.z);
  }
  return text;
}

double miss_of(const json& found) {
  return norm(Vec3{found["at"][0], found["at"][1], found["at"][2]} - true_place);
}

TEST_CASE("The command finds the leak of a run from its probes.csv") {
  const Scratch folder;
  const auto truth = folder.write(
      "truth.toml",
      with_sensors(fmt::format("{}[mesh]\nsize = 0.14\n[transport]\nduration = 600\n", co_leak)));
  REQUIRE(airlens({"run", truth, "--out", folder / "truth"}).status == 0);
  const Words arguments{"locate", folder.write("room.toml", with_sensors("")),
                        folder / "truth/probes.csv"};
  const auto with = [&](const Words& more) {
    Words all = arguments;
    all.insert(all.end(), more.begin(), more.end());
    return airlens(all);
  };
  const Outcome outcome = with({"--json", "--out", folder / "out"});
  REQUIRE(outcome.status == 0);
  const json found = json::parse(outcome.out);
  CHECK(found["state"] == "found");
  CHECK(miss_of(found) < 0.25);
  CHECK(found["rate_m3_h"].get<double>() == near(1e-3, 0.1));
  CHECK(found["region"]["probability"] == 0.9);
  CHECK(found["region"]["min"][0] < true_place.x);
  CHECK(found["region"]["max"][0] > true_place.x);
  CHECK(contents(folder / "out/locate.json") == outcome.out);
  CHECK(with({"--json", "--threads", "1"}).out == outcome.out);
  CHECK_THAT(outcome.err, mentions("Potential flow has no jets"));
  const std::string page = contents(folder / "out/locate.html");
  CHECK_THAT(page, mentions("Leak found") && mentions("&#60;b&#62;Lab") && !mentions("<i>"));
  CHECK_THAT(with({}).out, mentions("The leak is likely within") && mentions("Measure next at"));
  for (const Words& bad :
       {Words{"--accuracy", "10"}, Words{"--accuracy", "50 ppm"}, Words{"--resolution", "10"}}) {
    const Outcome refused = with(bad);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, mentions(bad[0]));
  }
  CHECK_THAT(airlens({"locate", arguments[1]}).err, mentions("there are no readings"));
}

TEST_CASE("In the app each reading shrinks the region, and a save keeps them") {
  const Scratch folder;
  const fields::Result truth = run::solve(formats::parse_case(
      fmt::format("{}{}[transport]\nstationary = true\n", bare_room, co_leak), {}));
  std::string script;
  for (std::size_t k = 0; k < sensor_places.size(); ++k) {
    const Vec3 at = sensor_places[k];
    script +=
        fmt::format("look from {} {} {} at {} {} {}\nadd reading\nset reading to {:.3g} ppm\n",
                    at.x - 0.4, at.y, at.z, at.x, at.y, at.z,
                    1e6 * truth.domain().locate(at).sample(truth.gas->concentration));
    if (k == 2 || k + 1 == sensor_places.size())
      script += fmt::format(
          "close card\nlook from 0.5 3.5 1.6 at 4 1.2 1\npicture {0}.png\nsave {0}.toml\n", k + 1);
  }
  const Outcome played = airlens({"play", "--open", folder.write("room.toml", bare_room),
                                  folder.write("walk.txt", script), "--out", folder / "out"});
  INFO(played.err);
  REQUIRE(played.status == 0);
  const auto located = [&](std::string_view name) {
    return json::parse(airlens({"locate", folder / name, "--json"}).out);
  };
  const json last = json::parse(contents(folder / "out/locate.json"));
  CHECK(last["state"] == "found");
  CHECK(miss_of(last) < 0.3);
  CHECK(last["at"] == located("out/8.toml")["at"]);
  CHECK(located("out/3.toml")["region"]["volume_m3"].get<double>() >
        10 * last["region"]["volume_m3"].get<double>());
  const auto beads = [&](std::string_view name) {
    return count_pixels(read_png(folder / name), holograms::palette::source, 60);
  };
  CHECK(beads("out/8.png") > 20);
  CHECK(beads("out/3.png") > 2 * beads("out/8.png"));
  CHECK(json::parse(contents(folder / "out/summary.json"))["probes"]["Reading 1"].contains(
      "reading_ppm"));
}

TEST_CASE("The app warns of a deadly reading also where it cannot search") {
  const Scratch folder;
  const Outcome played = airlens(
      {"play", "--open",
       folder.write("room.toml", "[room]\nbox = [4, 3, 2.5]\n[gas]\nname = 'CO'\n"),
       folder.write("walk.txt", "add reading\nset reading to 900 ppm\n"), "--out", folder / "out"});
  CHECK_THAT(played.out + played.err, mentions("Keep out. No leak can be sought"));
}

}  // namespace
}  // namespace airlens::testing
