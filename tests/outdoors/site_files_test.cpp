// A case's buildings, terrain and weather go wherever the case goes.
#include <fstream>

#include <nlohmann/json.hpp>

#include "app/session/result_folder.hpp"
#include "app/session/storage.hpp"
#include "fields/zones.hpp"
#include "formats/case_entries.hpp"
#include "formats/case_file.hpp"
#include "made_sites.hpp"
#include "remote/upload.hpp"
#include "remote/wire.hpp"
#include "support/program.hpp"
#include "support/scan_writers.hpp"

namespace airlens::testing {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view site_keys =
    "buildings = \"town/site.obj\"\nterrain = \"land/site.obj\"\n";

/// Its two meshes have the same name.
fs::path write_site_case(const Scratch& scratch, bool as_surroundings, std::string_view more = "") {
  fs::create_directories(scratch / "town");
  fs::create_directories(scratch / "land");
  scratch.write("town/site.obj", as_obj(blocks({{{-3, -3, 10}, {3, 3, 16}}})));
  scratch.write("land/site.obj", as_obj(ground_mesh(20, [](Vec2 p) { return 10 + 0.05 * p.x; })));
  scratch.write("year.epw", "LOCATION,Nowhere\n");
  return scratch.write(
      "case.toml",
      fmt::format("[room]\n{}{}[wind]\nvelocity = [5, 0]\n{}",
                  as_surroundings ? "box = [4, 3, 2.5]\n[outside]\n" : "", site_keys, more));
}

TEST_CASE("Every file of a site is uploaded, and a server takes no path for any") {
  const Scratch scratch;
  const bool as_surroundings = GENERATE(false, true);
  const model::Case study =
      formats::read_case(write_site_case(scratch, as_surroundings, "weather = \"year.epw\"\n"));
  const remote::Upload upload = remote::pack_case(study);
  model::Case received = remote::unpack_case(upload.text, upload.files);
  const model::Outdoors& site = *received.open_air();
  CHECK(upload.files.size() == 3);
  CHECK(upload.files.at(site.file.string()) == contents(scratch / "town/site.obj"));
  CHECK(upload.files.at(site.terrain.string()) == contents(scratch / "land/site.obj"));
  CHECK(upload.files.at(site.wind.weather.string()) == contents(scratch / "year.epw"));
  CHECK(remote::case_text(received) == upload.text);
  CHECK(remote::unpack_like(upload.text, study) == study);
  CHECK_THROWS_AS(remote::unpack_like(upload.text, model::Case{}), remote::Damaged);

  const auto naming = [&](const fs::path& name, const fs::path& other) {
    std::string text = upload.text;
    text.replace(text.find(name.string()), name.string().size(), other.string());
    return refusal([&] { remote::unpack_case(text, upload.files); });
  };
  CHECK_THAT(naming(site.terrain, scratch / "land/site.obj"),
             mentions(as_surroundings ? "outside.terrain" : "room.terrain"));
  CHECK_THAT(naming(site.wind.weather, "../year.epw"), mentions("wind.weather"));
  scratch.write("year.epw", "a private letter");
  CHECK_THAT(refusal([&] { remote::pack_case(study); }), mentions("EPW"));
  CHECK(formats::case_of(formats::entries_of(study), study) == study);
}

TEST_CASE("A save holds a copy of each of a site's files, and survives the loss of one") {
  const Scratch scratch;
  const Scratch shelf;
  const session::Document document =
      session::open_case(write_site_case(scratch, GENERATE(false, true)), {});
  CHECK(session::save_case(document, shelf / "saved.toml").empty());
  model::Case saved = formats::read_case(shelf / "saved.toml");
  REQUIRE(saved.files().size() == 2);
  for (const fs::path* file : saved.files()) CHECK(fs::equivalent(file->parent_path(), shelf / ""));
  CHECK(contents(saved.open_air()->terrain) == contents(scratch / "land/site.obj"));
  fs::remove(scratch / "land/site.obj");
  CHECK_THAT(session::save_case(document, shelf / "later.toml").at(0), mentions("no copy"));
  CHECK(fs::exists(shelf / "later.toml"));
}

/// Coarse, and far from converged.
Words in_brief(Words command) {
  command.insert(command.end(), {"--engine", "openfoam", "--iterations", "10", "--threads", "1"});
  return command;
}

TEST_CASE("A result on terrain lists its site, and opens when its files have gone") {
  const Scratch scratch;
  const fs::path file =
      write_site_case(scratch, false,
                      "[mesh]\nsize = 30\n[[tree]]\nat = [10, 0, 10.5]\nname = \"<b>oak\"\n"
                      "[[screen]]\nfrom = [-10, -5, 9.5]\nto = [-10, 5, 9.5]\n");
  REQUIRE(airlens(in_brief({"run", file, "--out", scratch / "out"})).status == 0);
  const auto summary = nlohmann::json::parse(contents(scratch / "out/summary.json"));
  CHECK(summary["room"]["tallest_building_m"].get<double>() == within(6.15, 0.01));
  CHECK(summary["room"]["blockage"].get<double>() > 0);
  const std::string page = contents(scratch / "out/report.html");
  for (const char* part : {"Terrain", "Blockage", "&#60;b&#62;oak", "Screen", "class='ground'"}) {
    CAPTURE(part);
    CHECK(page.find(part) != std::string::npos);
  }
  fs::remove_all(scratch / "town");
  fs::remove_all(scratch / "land");
  const auto stored = session::open_result(scratch / "out", {}).stored;
  const room::Room& room = stored->site->room;
  CHECK(room.ground_z({10, 0}) == within(10.5, 0.01));

  // The breathing zone rises with the ground, here by 25 m.
  model::Site raised = *stored->site;
  room::Terrain higher = *room.terrain;
  for (double& z : higher.heights) z += 25;
  raised.room.terrain = std::make_shared<room::Terrain>(higher);
  fields::Result result = *stored;
  result.site = std::make_shared<model::Site>(raised);
  const mesh::Field zone = fields::zone_volumes(result);
  std::size_t astray = 0;
  for (Index node = 0; node < zone.size(); ++node) {
    const Vec3 at = result.position_of(node);
    const double off = std::abs(at.z - higher.height_at(plan(at)) - 0.95);
    if (zone[node] > 0 && off > 0.85 + result.spacing(node)[2] / 2) ++astray;
  }
  CHECK(astray == 0);

  std::ofstream(stored->solved.outdoors()->terrain, std::ios::app) << "# changed\n";
  CHECK_THAT(refusal([&] { session::open_result(scratch / "out", {}); }), mentions("was changed"));
}

TEST_CASE("A sweep is not resumed on other terrain") {
  const Scratch scratch;
  const Words sweep = in_brief({"sweep", write_site_case(scratch, false, "[mesh]\nsize = 40\n"),
                                "--vary", "wind.roughness=0.1", "--out", scratch / "sweep.csv"});
  airlens(sweep);
  CHECK_THAT(airlens(sweep).err, !mentions("another sweep"));
  scratch.write("land/site.obj", as_obj(ground_mesh(20, [](Vec2 p) { return 10 + 0.04 * p.x; })));
  CHECK_THAT(airlens(sweep).err, mentions("another sweep"));
}

TEST_CASE("The room command tells where a site's buildings and ground are") {
  const Scratch scratch;
  const fs::path file = write_site_case(scratch, false, "[[tree]]\nat = [10, 0, 10.5]\n");
  const Outcome told = airlens(
      {"room", file, "--at", "-10,0", "--at", "0,0", "--json", "--plan", scratch / "plan.svg"});
  REQUIRE(told.status == 0);
  const auto facts = nlohmann::json::parse(told.out);
  CHECK(facts["buildings"]["from"] == nlohmann::json{-3, -3});
  CHECK(facts["buildings"]["tallest_m"].get<double>() == within(6.15, 0.01));
  CHECK(facts["places"][0]["ground_z_m"].get<double>() == within(9.5, 0.01));
  CHECK(facts["places"][1]["roof_z_m"].get<double>() == within(16, 1e-6));
  CHECK_THAT(contents(scratch / "plan.svg"), mentions("<circle") && mentions("every 0.2 m"));
  CHECK_THAT(airlens({"room", scratch / "town/site.obj", "--outdoors"}).out,
             mentions("level, at z = 10.00"));
  CHECK_THAT(airlens({"export", file, "--mesh", scratch / "air.msh"}).err, mentions("level floor"));
}

}  // namespace
}  // namespace airlens::testing
