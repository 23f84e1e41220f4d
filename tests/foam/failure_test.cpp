// Runs of OpenFOAM that are stopped, that fail, or that cannot start.
#include <csignal>
#include <thread>

#include "foam/cases.hpp"

namespace airlens::testing {
namespace {

namespace fs = std::filesystem;

/// The processes of this name, or of any, that work under the test's own folder.
std::vector<int> working_in(const fs::path& folder, std::string_view name = "") {
  std::vector<int> found;
  for (const fs::path& process : fs::directory_iterator("/proc")) {
    std::error_code gone;
    if (fs::read_symlink(process / "cwd", gone).string().starts_with(folder.string()) &&
        fs::read_symlink(process / "exe", gone).string().ends_with(name))
      found.push_back(std::stoi(process.filename()));
  }
  return found;
}

bool all_end(const fs::path& folder) {
  for (int polls = 0; polls < 3000 && !working_in(folder).empty(); ++polls)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  return working_in(folder).empty();
}

/// It would take hours.
Words endless_run(const Scratch& scratch) {
  Words command = foam_run(scratch, small_room + leak + "[transport]\nduration = 9e5\nstep = 1\n",
                           {"--ranks", "2", "--iterations", "10"});
  command.insert(command.begin(), "bin/airlens");
  return command;
}

std::vector<int> await_ranks(const Scratch& scratch) {
  const fs::path gas = scratch / "out/openfoam.partial/gas";
  for (int polls = 0; polls < 20'000 && !fs::exists(gas / "postProcessing"); ++polls)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  return working_in(gas.parent_path(), "pimpleFoam");
}

TEST_CASE("Interrupting a run stops every rank, and leaves earlier results as they were") {
  const Scratch scratch;
  fs::create_directory(scratch / "out");
  scratch.write("out/summary.json", "earlier");
  const auto earlier = snapshot(scratch / "out");
  Process run(endless_run(scratch));
  REQUIRE(await_ranks(scratch).size() == 2);
  CHECK_THAT(airlens(foam_run(scratch, small_room)).err, mentions("another run is working here"));
  run.signal(SIGINT);
  CHECK(run.finish().status == 1);
  CHECK(working_in(scratch / "out").empty());
  CHECK(snapshot(scratch / "out") == earlier);
}

TEST_CASE("No rank outlives a run that is killed") {
  const Scratch scratch;
  Process run(endless_run(scratch));
  REQUIRE(await_ranks(scratch).size() == 2);
  run.signal(SIGKILL);
  run.finish();
  CHECK(all_end(scratch / "out"));
}

TEST_CASE("A rank that dies ends the run with an error that names the log") {
  const Scratch scratch;
  Process run(endless_run(scratch));
  const std::vector<int> ranks = await_ranks(scratch);
  REQUIRE(ranks.size() == 2);
  kill(ranks[1], SIGKILL);
  const Outcome outcome = run.finish();
  const fs::path log = scratch / "out/openfoam.partial/gas/log.gas";
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, mentions("OpenFOAM failed") && mentions("signal 9") && mentions(log));
  CHECK(fs::exists(log));
  CHECK(all_end(scratch / "out"));
  CHECK_FALSE(fs::exists(scratch / "out/summary.json"));
}

TEST_CASE("A run that diverges says so, and names the log") {
  const Scratch scratch;
  std::string gale = small_room;  // 80 m/s, with nothing to damp its eddies.
  gale.replace(gale.find("0.06"), 4, "20");
  gale.insert(gale.find("[[probe]]"), "turbulence = 'none'\nviscosity = 1e-7\n");
  const Outcome outcome = airlens(foam_run(scratch, gale, {"--ranks", GENERATE("1", "2")}));
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err,
             mentions("diverged") && mentions(scratch / "out/openfoam.partial/log.flow"));
  CHECK_FALSE(fs::exists(scratch / "out/summary.json"));
}

TEST_CASE("Without OpenFOAM, a run and the doctor say what is missing") {
  const Scratch scratch;
  const Outcome outcome = airlens(foam_run(scratch, small_room), {"PATH=/nowhere"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, mentions("OpenFOAM was not found") && mentions("apt install openfoam"));
  CHECK_FALSE(fs::exists(scratch / "out"));
  CHECK_THAT(airlens({"doctor"}).out, mentions("simpleFoam"));
  CHECK_THAT(airlens({"doctor"}, {"PATH=/nowhere"}).out, mentions("--engine openfoam"));
}

TEST_CASE("What OpenFOAM cannot take is refused before it starts") {
  const Scratch scratch;
  const auto refused = [&](const std::string& text, const Words& options) {
    const Outcome outcome = airlens(foam_run(scratch, text, options));
    CHECK(outcome.status == 2);
    CHECK_FALSE(fs::exists(scratch / "out"));
    return outcome.err;
  };
  CHECK_THAT(refused(small_room, {"--ranks", "5000"}), mentions("--ranks"));
  CHECK_THAT(refused(small_room, {"--hostfile", scratch / "absent"}), mentions("absent"));
  CHECK_THAT(
      refused("[room]\nbox = [2, 2, 2]\n[flow]\nmodel = 'uniform'\nvelocity = [1, 0, 0]", {}),
      mentions("flow.model") && mentions("built-in"));
  CHECK_THAT(refused(small_room + "[[obstacle]]\nbox = [[2, 0, 0], [2, 2, 2]]", {}),
             mentions("vent") && mentions("cut off"));
  CHECK_THAT(airlens({"run", scratch / "case.toml", "--out", scratch / "out", "--ranks", "2"}).err,
             mentions("--engine openfoam"));

  fs::create_directories(scratch / "out/openfoam");
  const fs::path theirs = scratch.write("out/openfoam/notes.txt", "mine");
  CHECK(airlens(foam_run(scratch, small_room)).status == 2);
  CHECK(contents(theirs) == "mine");
}

}  // namespace
}  // namespace airlens::testing
