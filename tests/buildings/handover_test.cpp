// What the commands leave for a building.
#include <cstring>

#include "app/session/result_folder.hpp"
#include "buildings/cases.hpp"
#include "capture/scan/formats.hpp"
#include "model/checks.hpp"
#include "support/program.hpp"

namespace airlens::testing {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

std::string hostile_flat(double flow, std::string_view model = "network") {
  return fmt::format(R"(
title = '<b>flat</b>'
report = {{author = '<i>A</i>', client = 'C & D', revision = '2', date = '1 May'}}
flow.model = 'network'
mesh.size = 0.5
gas.name = 'CO'
transport.duration = '10 min'
space = [{{name = '../<u>', box = [[0, 0, 0], [4, 3, 2.5]], containment = '-5 Pa', model = '{}'}},
         {{name = '=hall', box = [[4, 0, 0], [8, 3, 2.5]]}}]
door = [{{name = '<s>', at = [4, 1.5, 1], open = false, gap = '10 mm'}}, {{at = [8, 1.5, 1]}}]
vent = [{{kind = 'outflow', at = [1, 1, 2.5], flow = '{} m3/h'}}]
source = [{{at = [1, 1, 1], rate = '1 L/h'}}]
probe = [{{name = 'p', at = [3, 1, 1]}}]
)",
                     model, flow);
}

TEST_CASE("A building's report has its title block, and keeps users' text as text") {
  const Scratch scratch;
  const Outcome run = airlens(
      {"run", scratch.write("flat.toml", hostile_flat(50)), "--out", scratch / "out", "--strict"});
  CHECK(run.status == 3);
  CHECK_THAT(run.out,
             mentions("FAIL      Pressure") && mentions("Door      <s>: ../<u> to =hall, shut"));
  const std::string page = contents(scratch / "out/report.html");
  CHECK_THAT(page, mentions("<dd>1 May</dd>") && mentions("Floor plan") &&
                       mentions("The verdicts in each space"));
  for (const char* tag : {"<b>", "<i>", "<u>", "<s>"}) CHECK_THAT(page, !mentions(tag));
  CHECK(contents(scratch / "out/probes.csv").starts_with("time_s,p_ppm,ppm_room_mean\n0,0,0\n"));
  CHECK_THAT(contents(scratch / "out/spaces.csv"), mentions("../<u>_ppm") && !mentions(",=hall"));
  CHECK(formats::read_case(scratch / "out/case.toml") == formats::read_case(scratch / "flat.toml"));
  CHECK_THAT(refusal([&] { session::check_result(scratch / "out"); }),
             mentions("a whole building"));
}

TEST_CASE("A space has a folder that opens with the building's verdicts, until a later run") {
  const Scratch scratch;
  const auto run = [&](const std::string& text) {
    return airlens({"run", scratch.write("flat.toml", text), "--out", scratch / "out"}).status;
  };
  REQUIRE(run(hostile_flat(50, "potential")) == 0);
  CHECK(session::open_result(scratch / "out/spaces/space-hall", {}).stored->air->model ==
        model::FlowModel::network);
  const verdict::Verdicts verdicts =
      verdict::judge(*session::open_result(scratch / "out/spaces/space-u-", {}).stored);
  REQUIRE(verdict::find(verdicts, verdict::Topic::pressure) != nullptr);
  CHECK(verdict::find(verdicts, verdict::Topic::pressure)->state == verdict::State::fail);
  REQUIRE(run("room.box = [2, 2, 2]") == 0);
  CHECK_FALSE(fs::exists(scratch / "out/spaces"));
  CHECK_FALSE(fs::exists(scratch / "out/spaces.csv"));
  REQUIRE(run(hostile_flat(50)) == 0);
  CHECK_FALSE(fs::exists(scratch / "out/result.airlens"));
  CHECK_FALSE(fs::exists(scratch / "out/results.pvd"));
}

TEST_CASE("One room with doors and schedules is solved in the app, and opens there") {
  const Scratch scratch;
  for (const std::string model : {"network", "potential"}) {
    const fs::path file = scratch.write(
        "room.toml",
        fmt::format("room.box = [4, 3, 2.5]\nmesh.size = 0.5\nflow.model = '{}'\ngas.name = 'CO'\n",
                    model) +
            door_at(0, "open = false\ngap = '1 mm'") +
            fan_at(3, "outflow", "flow = [[60, '50 m3/h']]") + source_at(2, "rate = '1 L/h'") +
            over("5 min"));
    const fs::path script = scratch.write("look.txt", "wait 1\n");
    REQUIRE(airlens({"run", file, "--out", scratch / "run"}).status == 0);
    const json solved = json::parse(contents(scratch / "run/summary.json"));
    for (const fs::path& input : {file, scratch / "run"}) {
      const Outcome played = airlens({"play", script, "--open", input, "--out", scratch / "app"});
      CAPTURE(model, input, played.err);
      REQUIRE(played.status == 0);
      const json shown = json::parse(contents(scratch / "app/summary.json"));
      CHECK(shown["gas"]["mean_ppm"].get<double>() == near(solved["gas"]["mean_ppm"], 1e-5));
      CHECK(shown["verdicts"]["pressure"]["state"] == "fail");
    }
  }
}

TEST_CASE("A run leaves a user's own results in spaces/, and the app saves no last moment") {
  const Scratch scratch;
  const fs::path room = scratch.write("room.toml", "room.box = [2, 2, 2]\nmesh.size = 0.5");
  REQUIRE(airlens({"run", room, "--out", scratch / "out/spaces/mine"}).status == 0);
  const auto mine = snapshot(scratch / "out/spaces/mine");
  REQUIRE(airlens({"run", scratch.write("flat.toml", hostile_flat(50)), "--out", scratch / "out"})
              .status == 0);
  CHECK(snapshot(scratch / "out/spaces/mine") == mine);
  const Outcome played = airlens({"play", scratch.write("edit.txt", "create source\n"), "--open",
                                  scratch / "out/spaces/space-hall", "--out", scratch / "app"});
  CHECK_THAT(played.out + played.err, mentions("cannot be changed or saved"));
}

TEST_CASE("A comparison names the verdicts, figures and keys that differ") {
  const Scratch scratch;
  for (const auto& [name, flow] : {std::pair("before", 50), {"after", 100}})
    REQUIRE(
        airlens({"run", scratch.write("flat.toml", hostile_flat(flow)), "--out", scratch / name})
            .status == 0);
  const auto compare = [&](std::string_view second, std::string_view out) {
    return airlens({"compare", scratch / "before", scratch / second, "--out", scratch / out});
  };
  CHECK_THAT(compare("after", "both").out,
             mentions("Pressure: FAIL in before, and PASS in after."));
  CHECK_THAT(contents(scratch / "both/report.html"),
             mentions("vent 1: flow") && mentions("(+100%)") && mentions("curve run1") &&
                 !mentions("<u>") && !mentions("<b>"));
  fs::copy(scratch / "before", scratch / "again", fs::copy_options::recursive);
  CHECK_THAT(compare("again", "same").out, mentions("Pressure: FAIL in every run."));
  const auto kept = snapshot(scratch / "after");
  CHECK_THAT(compare("after", "after").err, mentions("would be replaced"));
  CHECK(snapshot(scratch / "after") == kept);
  CHECK_THAT(compare("both", "more").err, mentions("holds no results"));
  scratch.write("after/case.toml", "room.box = [1, 1, 1]");
  CHECK(compare("after", "both").status == 0);
  CHECK_THAT(contents(scratch / "both/report.html"), mentions("changed after the run"));
  for (const std::string& damaged :
       {std::string("{\"format\": 1, \"warnings\": 3}"), std::string(100'000, '[')}) {
    scratch.write("after/summary.json", damaged);
    CHECK(compare("after", "both").status == 2);
  }
}

TEST_CASE("A result's GLB holds the building, with y up") {
  const Scratch scratch;
  REQUIRE(airlens({"run", scratch.write("flat.toml", hostile_flat(50)), "--out", scratch / "out"})
              .status == 0);
  const std::string bytes = contents(scratch / "out/result.glb");
  std::array<std::uint32_t, 4> header{};
  std::memcpy(header.data(), bytes.data(), sizeof header);
  CHECK(header[2] == bytes.size());
  const json root = json::parse(bytes.substr(20, header[3]));
  CHECK(root["meshes"][0]["primitives"].size() == 3);
  const scan::Scan model = scan::read_scan(scratch / "out/result.glb");
  const auto [low, high] = std::ranges::minmax(model.vertices, {}, &Vec3::z);
  CHECK(high.z - low.z == near(3, 0.02));
  CHECK(std::ranges::min(model.vertices, {}, &Vec3::y).y == within(0, 0.02));
}

TEST_CASE("A sweep varies a building") {
  const Scratch scratch;
  const Outcome sweep = airlens({"sweep", scratch.write("flat.toml", hostile_flat(50)), "--vary",
                                 "vent.1.flow=50 m3/h,100 m3/h", "--out", scratch / "sweep.csv"});
  CAPTURE(sweep.err);
  CHECK_THAT(contents(scratch / "sweep.csv"),
             mentions("hall.pressure_pa") && mentions("fail") && mentions("pass"));
}

TEST_CASE("The examples start with one command, and never replace a user's case") {
  const Scratch scratch;
  const auto verdicts = [&](const std::string& name) {
    REQUIRE(airlens({"example", name, "--out", scratch / name}).status == 0);
    return json::parse(contents(scratch / name / "summary.json"))["verdicts"];
  };
  CHECK(verdicts("classroom")["co2"]["state"] == "pass");
  CHECK(verdicts("flat")["flammable"]["state"] == "fail");
  CHECK(verdicts("battery-room")["flammable"]["state"] == "pass");
  for (const char* name : {"examples/laboratory.toml", "examples/summer-office.toml"})
    CHECK_NOTHROW(model::check_case(formats::read_case(name)));
  scratch.write("flat/case.toml", "mine");
  CHECK(airlens({"example", "flat", "--out", scratch / "flat"}).status == 2);
  CHECK(contents(scratch / "flat/case.toml") == "mine");
  CHECK_THAT(airlens({"example", "clasroom"}).err, mentions("did you mean \"classroom\""));
}

}  // namespace
}  // namespace airlens::testing
