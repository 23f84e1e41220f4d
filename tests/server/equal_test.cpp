// Remote results equal local ones.
#include <csignal>
#include <list>

#include "base/text.hpp"
#include "capture/scan/formats.hpp"
#include "formats/result_file.hpp"
#include "server/rig.hpp"
#include "support/rooms.hpp"

namespace airlens::testing {
namespace {

namespace fs = std::filesystem;

const Words no_picture{"VK_ICD_FILENAMES=/nonexistent"};  // It is drawn from the same result.

std::map<std::string, std::string> files_but_times(const fs::path& folder) {
  std::map<std::string, std::string> files = snapshot(folder);
  std::erase_if(files, [](const auto& file) { return file.first.ends_with(".airlens-written"); });
  for (auto& [name, bytes] : files) {
    if (name.ends_with("summary.json")) bytes = summary_in((folder / name).parent_path()).dump();
    if (!name.ends_with("result.airlens")) continue;
    formats::ResultFile stored = formats::parse_result_file(bytes);
    stored.result.seconds = {};
    bytes = formats::format_result_file(stored);
  }
  return files;
}

void check_same(const TestServer& server, const fs::path& file, const Words& options = {},
                const Words& local_options = {}) {
  const Scratch scratch;
  Words here{"run", file, "--out", scratch / "out", "--threads", "1"};
  here.insert(here.end(), options.begin(), options.end());
  here.insert(here.end(), local_options.begin(), local_options.end());
  const Outcome local = airlens(here, no_picture);
  const auto wanted = files_but_times(scratch / "out");
  fs::remove_all(scratch / "out");
  const Outcome remote = Process(server.run(file, scratch / "out", options), no_picture).finish();
  INFO(file << local.err << remote.err);
  REQUIRE((local.status == 0 || local.status == 3));
  CHECK(remote.status == local.status);
  CHECK(remote.out == local.out);
  CHECK_THAT(remote.err, mentions("Solved on " + server.url()));
  const auto got = files_but_times(scratch / "out");
  CHECK(got.size() == wanted.size());
  for (const auto& [name, bytes] : wanted) {
    CAPTURE(name);
    CHECK((got.contains(name) && got.at(name) == bytes));
  }
}

std::string changed(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

TEST_CASE("A server gives the examples' files, figures and verdicts to the byte") {
  const TestServer server;
  for (const char* name : {"office", "poisson", "classroom", "soltani-co2", "flat", "wang-flat"})
    check_same(server, fmt::format("examples/{}.toml", name));
  CHECK_THAT(server.process().messages(), !mentions(the_token));
}

TEST_CASE("So it does for turbulent flow, comfort, a mesh check, controls and many readings") {
  const TestServer server;
  const Scratch scratch;
  const std::string turbulent = quick_case + "rate = 1e-3\n[flow]\nmodel = 'navier-stokes'\n";
  const std::string steady = changed(turbulent, "duration = 60", "stationary = true");
  check_same(server, scratch.write("leak.toml", turbulent), {"--strict"});
  check_same(server, scratch.write("warm.toml", changed(steady, "1e-3", "1e-7") +
                                                    "[comfort]\n[[occupant]]\nat = [1, 2, 1.2]\n"));
  check_same(server, scratch.write("checked.toml", changed(steady, "1e-3", "1e-8")),
             {"--check-mesh", "--summary-only"});
  check_same(server, scratch.write("long.toml", changed(quick_case, "60", "60, step = 0.005") +
                                                    "rate = 1e-5\n"));
  const std::string battery = contents("examples/battery-room.toml");
  check_same(server, scratch.write("fan.toml", changed(changed(battery, "size = 0.2", "size = 0.5"),
                                                       "40 min", "6 min")));
}

TEST_CASE("A scan's further files are uploaded with it") {
  const TestServer server;
  const Scratch scratch;
  const scan::Scan room = scan::simulate_scan({scan::rectangle({2, 1.5}, {4, 3}), 2.5},
                                              {.resolution = 0.25, .noise = 0});
  std::string buffer;
  for (const scan::Triangle& triangle : room.triangles) {
    for (const auto [x, y, z] : room.corners(triangle)) {
      const std::array own{static_cast<float>(x), static_cast<float>(z), static_cast<float>(-y)};
      buffer.append(reinterpret_cast<const char*>(own.data()), sizeof own);
    }
  }
  fs::create_directories(scratch / "my scans/data");
  scratch.write("my scans/data/points 1.bin", buffer);
  scratch.write("my scans/b\xC3\xBCro.gltf",
                fmt::format(R"({{"asset": {{"version": "2.0"}}, "nodes": [{{"mesh": 0}}],
    "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}}}]}}],
    "accessors": [{{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": {0}}}],
    "bufferViews": [{{"buffer": 0, "byteLength": {1}}}],
    "buffers": [{{"uri": "data/points%201.bin", "byteLength": {1}}}]}})",
                            buffer.size() / 12, buffer.size()));
  check_same(server, scratch.write("case.toml", changed(quick_case, "box = [4, 3, 2.5]",
                                                        "scan = 'my scans/b\xC3\xBCro.gltf'") +
                                                    "rate = 1e-5\n"));
}

TEST_CASE("A fault in a case reads the same, with the same status") {
  const TestServer server;
  const Scratch scratch;
  scratch.write("notes.ply", "no scan at all");
  const std::string sound = quick_case + "rate = 1e-5\n";
  for (const std::string& text :
       {changed(sound, "size = 0.5", "size = 0.002"), changed(sound, "[3, 2, 1]", "[30, 2, 1]"),
        changed(sound, "box = [4, 3, 2.5]", "scan = 'gone.ply'"),
        changed(sound, "box = [4, 3, 2.5]", "scan = 'notes.ply'")}) {
    const fs::path file = scratch.write("case.toml", text);
    const Outcome local = airlens({"run", file, "--out", scratch / "out"});
    const Outcome remote = Process(server.run(file, scratch / "out")).finish();
    CHECK(local.status == 2);
    CHECK(remote.status == 2);
    CHECK_THAT(remote.err, mentions(local.err.substr(local.err.find("airlens:"))));
  }
}

TEST_CASE("Twenty clients at once each get their own result") {
  const TestServer server;
  const Scratch scratch;
  const auto named = [&](const char* kind, int k) {
    return scratch / fmt::format("{}{}", kind, k);
  };
  Process first(server.run(scratch.write("endless.toml", endless_case), scratch / "first"));
  Process second(server.run(scratch / "endless.toml", scratch / "second"));
  server.worker_of(2);  // With both workers taken, all twenty are there together.
  std::list<Process> clients;
  for (int k = 1; k <= 20; ++k) {
    scratch.write(fmt::format("case{}", k), fmt::format("{}rate = {}e-5\n", quick_case, k));
    clients.emplace_back(server.run(named("case", k), named("remote", k)));
  }
  REQUIRE(server.process().await_message("queued", 22));
  for (const Process& client : clients) CHECK(client.await_message("queue, place"));
  first.signal(SIGINT);
  second.signal(SIGINT);
  for (int k = 0; Process & client : clients) {
    CHECK(client.finish().status == 0);
    ++k;
    airlens({"run", named("case", k), "--out", named("local", k), "--summary-only"});
    CHECK(summary_in(named("remote", k)) == summary_in(named("local", k)));
  }
}

TEST_CASE("The operator's OpenFOAM solves, on the operator's ranks, and runs no text of a case") {
  const Scratch scratch;
  fs::create_directory(scratch / "tmp");
  const Words engine{"--engine", "openfoam", "--ranks", "2", "--iterations", "10"};
  const TestServer server(engine, {"TMPDIR=" + (scratch / "tmp").string()});
  const std::string trap =
      fmt::format("x; #include y; $(touch {0}) `touch {0}`", (scratch / "ran").string());
  const fs::path file = scratch.write(
      "case.toml",
      fmt::format("title = '{}'\n", trap) +
          changed(changed(changed(quick_case, "0.5 }", "0.5, max_level = 0 }"), "nose", trap),
                  "duration = 60", "stationary = true") +
          fmt::format("rate = 1e-6\nname = '{}'\n[flow]\nmodel = 'navier-stokes'\n", trap));
  check_same(server, file, {"--summary-only"}, engine);
  CHECK_FALSE(fs::exists(scratch / "ran"));
  CHECK(eventually([&] { return fs::is_empty(scratch / "tmp"); }));
  const TestServer broken(engine, {"TMPDIR=" + (scratch / "tmp").string(), "MPI_LAUNCHER=false"});
  for (const char* job : {"job 1: ended", "job 2: ended"}) {
    const std::string told = Process(broken.run(file, scratch / "out")).finish().err;
    REQUIRE(broken.process().await_message(job));
    REQUIRE_THAT(told, mentions("OpenFOAM failed") && mentions("see /"));
    CHECK(fs::exists(base::trimmed(told.substr(told.find("see /") + 4))));
    CHECK(std::distance(fs::directory_iterator(scratch / "tmp"), {}) == 1);
  }
  const Outcome chosen = Process(server.run(file, scratch / "out", {"--ranks", "9"})).finish();
  CHECK(chosen.status == 2);
  CHECK_THAT(chosen.err, mentions("server's operator"));
}

}  // namespace
}  // namespace airlens::testing
