// The same verdicts in the terminal, the summary, the report, a sweep and the app.
#include "support/program.hpp"

#include <nlohmann/json.hpp>

#include "app/holograms/shown_field.hpp"
#include "formats/table.hpp"
#include "verdict/cases.hpp"

namespace airlens::testing {
namespace {

using nlohmann::json;
namespace palette = holograms::palette;

const std::string full_of_gas = aired(30) + leak("hydrogen", "rate = '0.2 g/s'") + steady;

TEST_CASE("A strict run writes its results, and exits with 3 unless every verdict passes") {
  const Scratch scratch;
  const auto run = [&](const std::string& text, Words flags) {
    flags.insert(flags.begin(),
                 {"run", scratch.write("room.toml", text), "--out", scratch / "out"});
    return airlens(flags);
  };
  const Outcome failed = run(full_of_gas, {"--strict"});
  CHECK(failed.status == 3);
  CHECK_THAT(failed.err, mentions("flammable fails"));
  const json summary = json::parse(contents(scratch / "out/summary.json"));
  const json& fire = summary["verdicts"]["flammable"];
  const std::string why = fire["why"];
  CHECK(fire["state"] == "fail");
  CHECK(fire["value"] > fire["limit"]);
  CHECK(fire["unit"] == "%LFL");
  CHECK_THAT(fire["source"].get<std::string>(), mentions("IEC 60079"));
  CHECK(summary["answers"][0] == why);
  CHECK(summary["sources"][0]["rate_g_s"].get<double>() == near(0.2, 1e-9));
  CHECK(summary["sources"][0]["rate_m3_h"].get<double>() == near(8.6, 0.005));
  CHECK(summary["gas"]["flammable_cloud"]["over_limit"]["mass_g"] > 100);
  CHECK(failed.out.starts_with("FAIL      Flammable gas, at steady state"));
  CHECK_THAT(failed.out, mentions(why));
  CHECK_THAT(contents(scratch / "out/report.html"),
             mentions("verdict fail") && mentions(why) && mentions("danger'"));

  CHECK(run(full_of_gas, {"--summary-only"}).status == 0);
  const Words strict{"--strict", "--summary-only"};
  CHECK(run(aired(90) + leak("smoke", "rate = '1 L/h'") + steady, strict).status == 3);
  CHECK(
      run(aired(900, "use = 'office'") + leak("CO", "rate = '0.1 L/h'") + steady, strict).status ==
      0);
  const Outcome unjudged = run(aired(90), strict);
  CHECK(unjudged.status == 0);
  CHECK_THAT(unjudged.err, mentions("checked nothing"));
}

TEST_CASE("A solve that diverges leaves no result, or else is sound") {
  const Scratch scratch;
  const Outcome outcome = airlens({"run", scratch.write("room.toml", R"(
room = {outline = [[0, 0], [3, 0], [3, 1.9], [1.6, 1.9], [1.6, 4], [0, 4]], height = 2.6}
mesh.size = 0.158
flow.model = "navier-stokes"
vent = [{kind = "outflow", at = [0.96, 2.67, 2.6], flow = "23.6 m3/h"},
        {kind = "opening", at = [2.04, 1.9, 1.04], size = [0.8, 0.4]}]
obstacle = [{box = [[0.52, 2.34, 0.1], [1.12, 2.54, 0.7]], heat = 1500},
            {box = [[0.59, 2.41, 0.73], [1.79, 3.21, 0.76]]}]
gas.name = "hydrogen"
source = [{at = [0.94, 1.24, 0.22], rate = "2000 L/h"}]
transport.stationary = true
)"),
                                   "--summary-only", "--out", scratch / "out"});
  if (outcome.status == 0) {
    CHECK(json::parse(contents(scratch / "out/summary.json"))["heat"]["min_c"] > 15);
    return;
  }
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, mentions("diverged") && mentions("try another"));
  CHECK_FALSE(std::filesystem::exists(scratch / "out/summary.json"));
}

TEST_CASE("A sweep has each case's verdicts, and keeps them when it resumes") {
  const Scratch scratch;
  const Words sweep{
      "sweep",  scratch.write("room.toml", aired(300) + leak("CO", "rate = '1 L/h'") + steady),
      "--vary", "source.1.rate=0.2,2.5,30 L/h",
      "--out",  scratch / "rows.csv"};
  CHECK_THAT(airlens(sweep).out,
             mentions("FAIL      1 of the cases, the first of which is case 3"));
  const formats::Table table = formats::Table::read(scratch / "rows.csv");
  const auto cell = [&](std::size_t row, std::string_view name) {
    return std::string(
        formats::Table::cell(table.rows()[row], formats::find_heading(table.headings(), name)));
  };
  CHECK(cell(0, "verdicts.worst") == "pass");
  CHECK(cell(1, "verdicts.exposure.state") == "unknown");
  CHECK(cell(2, "verdicts.exposure.why") ==
        Judged(aired(300) + leak("CO", "rate = '30 L/h'") + steady)[Topic::exposure].why);
  CHECK(cell(2, "verdicts.exposure.limit") == "20");
  const std::string rows = contents(scratch / "rows.csv");
  CHECK(airlens(sweep).status == 0);
  CHECK(contents(scratch / "rows.csv") == rows);
}

TEST_CASE("A colour stands for the same hazard in any room") {
  const auto colour_at = [](const std::string& room, double ppm) {
    const holograms::Scale scale = holograms::final_field(Judged(room).result)->scale;
    REQUIRE(ppm < scale.high);
    return scale.colour(scale.share(ppm));
  };
  const std::string people = aired(15) + "[[occupant]]\nat = [2, 1.5, 1.2]\n" + steady;
  const scene::Colour fresh = colour_at(people, 600);
  const scene::Colour stuffy = colour_at(people, 1300);
  const scene::Colour lethal = colour_at(aired(15) + leak("CO", "rate = '30 L/h'") + steady, 1300);
  CHECK(fresh.b > fresh.r + 50);
  CHECK((stuffy.r > 200 && stuffy.g > 200));
  CHECK((lethal.r > 200 && lethal.g < 50));
}

double reddened_share(const render::Bitmap& picture) {
  const std::size_t reddened = count_pixels(picture, {190, 35, 35}, 75);
  return static_cast<double>(reddened) / (picture.width * picture.height);
}

TEST_CASE("Danger is plain from inside and outside, with the panel hidden too") {
  const Scratch scratch;
  const auto play = [&](const std::string& room) {
    const Outcome outcome = airlens(
        {"play",
         scratch.write(
             "script.txt",
             "hide panel\nhide spheres\nlook from 0.8 0.8 1.6 at 2 1.5 1.3\npicture inside.png\n"
             "look from -3 -3 3 at 2 1.5 1\npicture outside.png\n"),
         "--open", scratch.write("room.toml", room), "--out", scratch / "out"});
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return std::pair{read_png(scratch / "out/inside.png"), read_png(scratch / "out/outside.png")};
  };
  const auto [inside, outside] = play(full_of_gas);
  CHECK(reddened_share(inside) > 0.7);
  CHECK(reddened_share(outside) > 0.12);  // The room is an eighth of the picture.
  CHECK(count_pixels(inside, palette::alarm) > count_pixels(outside, palette::alarm) + 5000);
  CHECK(count_pixels(outside, palette::alarm) > 10'000);

  const auto [near, far] = play(aired(600) + leak("methane", "rate = '0.3 m3/h'") + steady);
  CHECK(reddened_share(near) < 0.05);
  CHECK(count_pixels(near, palette::danger) > 1000);
  CHECK(count_pixels(far, palette::danger) > 100);
}

}  // namespace
}  // namespace airlens::testing
