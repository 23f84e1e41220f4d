// `airlens sweep` and `airlens predict` as a user runs them.
#include <csignal>

#include "analysis/surrogate/model_file.hpp"
#include "analysis/sweep/results.hpp"
#include "support/program.hpp"
#include "sweep/cases.hpp"

namespace airlens::testing {

TEST_CASE("A killed sweep resumes without loss, and its shards give a model that answers") {
  const Scratch scratch;
  const std::string file = scratch.write("case.toml", small_case);
  const auto sweep = [&](std::string_view out, const std::string& shard) {
    return Words{"bin/airlens", "sweep", file,         "--vary", "vent.1.flow=24..240 m3/h",
                 "--samples",   "200",   "--shard",    shard,    "--threads",
                 "1",           "--out", scratch / out};
  };
  Process first(sweep("1.csv", "1/2"));
  REQUIRE(first.await_message("[3/100]"));
  first.signal(SIGKILL);
  first.finish();
  const std::size_t kept = sweep::Results::parse(contents(scratch / "1.csv"))->rows().size();
  CHECK(kept >= 3);
  const Outcome second = Process(sweep("1.csv", "1/2")).finish();
  CHECK_THAT(second.err, mentions(fmt::format("{} done before, {} to solve", kept, 100 - kept)));
  CHECK_THAT(second.out, mentions("100 of 200 cases: 100 ok"));
  REQUIRE(Process(sweep("2.csv", "2/20")).finish().status == 0);

  const std::string model = scratch / "model.json";
  const Outcome fitted =
      airlens({"predict", scratch / "1.csv", scratch / "2.csv", scratch / "2.csv", "--target",
               "flow.exhaust_age_s", "--save", model});
  CHECK_THAT(fitted.out, mentions("on 77 rows"));
  const Outcome inside = airlens({"predict", model, "--at", "vent.1.flow=20 L/s"});
  CHECK(inside.out == "flow.exhaust_age_s = 1200\n");  // The volume over the flow.
  CHECK(inside.err.empty());
  const Outcome listed =
      airlens({"predict", model, "--table", scratch.write("ask.csv", "vent.1.flow\n48\n480\n")});
  CHECK_THAT(listed.out, mentions("\n48,1800,1\n480,180,0\n"));
  CHECK_THAT(listed.err, mentions("line 3: vent.1.flow [m3/h] = 480 is outside the trained range"));
}

TEST_CASE("Sweep and predict refuse bad input with status 2 and a remedy") {
  const Scratch scratch;
  const std::string file = scratch.write("case.toml", small_case);
  const std::string out = scratch / "out.csv";
  const std::string own =
      scratch.write("own.csv", "a,b,y\n1,1,2\n2,1,3\n3,2,5\n4,7,11\n5,3,8\n6,1,7\n");
  for (const auto& [words, message] : std::vector<std::pair<Words, std::string>>{
           {{"sweep", file, "--out", out}, "--vary"},
           {{"sweep", file, "--vary", "mesh.sise=1", "--out", out}, "did you mean \"size\""},
           {{"sweep", file, "--vary", "mesh.size=-1", "--out", scratch / "bad.csv"}, "no case"},
           {{"predict", own, "--target", "z"}, "use a, b or y"},
           {{"predict", own, "--hold-out", "60%"}, "add rows"},
           {{"predict", own, "--at", "a=1"}, "b has no value"},
           {{"predict", own, "--save", own}, ".json"},
           {{"predict", scratch.write("new.json", "{\"format\": 2}")}, "newer Airlens"},
           {{"predict", scratch.write("cut.json", "{\"format\": 1, \"tar")},
            "not a whole model"}}) {
    const Outcome outcome = airlens(words);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, mentions(message));
  }
  CHECK(!std::filesystem::exists(out));
}

TEST_CASE("A small version of Wang's study beats the paper's error in air changes") {
  const Scratch scratch;
  const std::string rows = scratch / "wang.csv";
  const Outcome swept =
      airlens({"sweep", "examples/wang-flat.toml", "--vary", "vent.1.size.1=0.45,0.65", "--vary",
               "vent.2.size.1=0.3,0.5", "--table", "examples/wang-pressures.csv", "--threads", "1",
               "--out", rows});
  REQUIRE_THAT(swept.out, mentions("240 of 240 cases: 240 ok"));
  REQUIRE(airlens({"predict", rows, "--target", "flow.air_changes_per_hour", "--save",
                   scratch / "wang.json"})
              .status == 0);
  const auto errors = surrogate::parse_model(contents(scratch / "wang.json")).held_out;
  CHECK(errors->rows == 72);
  CHECK(errors->zero_rows == 0);
  CHECK(errors->relative.value() < 0.0762);
}

}  // namespace airlens::testing
