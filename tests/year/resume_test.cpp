// Directions that are kept, solved side by side, and stopped.
#include "formats/year_file.hpp"
#include "year/rig.hpp"

namespace airlens::testing {
namespace {

std::string bytes_of(const fields::Result& result) {
  return formats::format_year_file(*result.year, "case");
}

TEST_CASE("A direction is used again only if nothing that it rests on has changed") {
  YearRig rig;
  model::Case study = rig.study();
  const std::string first = bytes_of(rig.solve(study));
  CHECK(rig.solves == 4);
  CHECK(bytes_of(rig.solve(study)) == first);
  CHECK(rig.solves == 0);

  std::string damaged = contents(rig.folder / "kept/from-090.0.airlens");
  damaged[damaged.size() - 20] ^= 1;
  rig.folder.write("kept/from-090.0.airlens", damaged);
  rig.folder.write("kept/from-180.0.airlens", contents(rig.folder / "kept/from-000.0.airlens"));
  rig.threads = 2;
  CHECK(bytes_of(rig.solve(study)) == first);
  CHECK(rig.solves == 2);

  const auto solves_after = [&](const auto& change) {
    change();
    rig.solve(study);
    return rig.solves.load();
  };
  CHECK(solves_after([&] { rig.folder.write("made.epw", made_epw({{48, 90, 4}})); }) == 0);
  CHECK(solves_after([&] { rig.folder.write("cube.stl", contents("examples/cube.stl") + "\n"); }) ==
        4);
  CHECK(solves_after([&] { rig.engine = "another"; }) == 4);
  CHECK(solves_after([&] { study.open_air()->wind.north = 90; }) == 4);
  CHECK(solves_after([&] { study.probes.push_back({"new", {9, 9, 1}}); }) == 4);
}

TEST_CASE("A year that is stopped goes on where it was") {
  YearRig rig;
  std::atomic<bool> stop = false;
  std::atomic<bool> is_heard = false;
  rig.wind = [&](Vec3, Vec2 way) {
    if (way.y > 0.5 && !is_heard) {  // The third direction waits until the stop is seen.
      stop = true;
      is_heard.wait(false);
      throw base::Cancelled();
    }
    return GivenAir{0.5};
  };
  const auto should_stop = [&] {
    if (!stop) return false;
    is_heard = true;
    is_heard.notify_all();
    return true;
  };
  CHECK_THROWS_AS(rig.solve(rig.study(), {.should_stop = should_stop}), base::Cancelled);
  rig.solve(rig.study());
  CHECK(rig.solves == 2);
}

TEST_CASE("A year's file gives it back, but only for its own result") {
  YearRig rig;
  std::string bytes = bytes_of(rig.solve(rig.study("[[probe]]\nname = \"bench\"\nat = [9, 0, 1]")));
  const auto read = formats::parse_year_file(bytes, "case");
  CHECK(read->spots.at(0).name == "bench");
  CHECK(formats::format_year_file(*read, "case") == bytes);
  CHECK(formats::parse_year_file(bytes, "another case") == nullptr);
  bytes[bytes.size() / 2] ^= 1;
  CHECK_THAT(refusal([&] { formats::parse_year_file(bytes, "case"); }), mentions("damaged"));
}

}  // namespace
}  // namespace airlens::testing
