// The result file, and laying its values on a mesh.
#include <cstdlib>

#include <nlohmann/json.hpp>
#include <zlib.h>

#include "analysis/summary/summary.hpp"
#include "app/session/result_folder.hpp"
#include "base/random.hpp"
#include "fields/gauges.hpp"
#include "formats/result_file.hpp"
#include "report/report.hpp"
#include "results/cases.hpp"
#include "solvers/meshing.hpp"
#include "support/testing.hpp"

namespace airlens::testing {
namespace {

using model::FlowModel;

std::string bytes_of(const fields::Result& result) {
  return formats::format_result_file({.result = fields::store(result)});
}

std::string summary_of(const fields::Result& result) {
  return summary::format_summary(result, result.warnings(), 0);
}

TEST_CASE("A stored result gives the run's summary and frames, and no mesher or solver runs") {
  const auto model = GENERATE(FlowModel::potential, FlowModel::navier_stokes);
  const bool over_time = GENERATE(false, true);
  fields::Result run = run::solve(furnished_box(model, over_time));
  run.foam = {"v1912", 4};
  std::vector<std::string> stages;
  const fields::Result opened =
      run::reopen(formats::parse_result_file(bytes_of(run)).result, {.solved = run.solved},
                  {[&](std::string_view stage, double) { stages.emplace_back(stage); }});
  CHECK(summary_of(opened) == summary_of(run));
  CHECK(std::ranges::equal(opened.gas->frames, run.gas->frames, {},
                           &fields::GasFrame::concentration, &fields::GasFrame::concentration));
  CHECK(opened.air->ventilated == run.air->ventilated);
  CHECK(opened.foam->version == "v1912");
  CHECK(opened.foam->ranks == 4);
  for (const char* solver : {"mesh", "grid", "flow", "age of air", "gas", "poisson"})
    CHECK(std::ranges::count(stages, solver) == 0);
}

TEST_CASE("Stored values find their nodes under another numbering") {
  model::Case study = furnished_box(FlowModel::potential, false);
  study.transport.reset();
  const fields::Result run = run::solve(study);
  fields::StoredResult stored = fields::store(run);
  stored.mesh = {};
  fields::Air& air = stored.air;
  [](auto&... fields) { (std::reverse(fields.begin(), fields.end()), ...); }(
      stored.points, air.velocities, air.ventilated, air.flow.inflow, air.flow.outflow,
      air.flow.potential, stored.age->seconds, stored.poisson_points, stored.poisson->values);
  const fields::Result opened = run::reopen(stored, {.solved = run.solved});
  CHECK(summary_of(opened) == summary_of(run));
  CHECK(opened.air->flow.outflow == run.air->flow.outflow);
}

TEST_CASE("With no stored mesh each node takes the nearest stored value, and the supply is kept") {
  const auto model = GENERATE(FlowModel::potential, FlowModel::navier_stokes);
  const fields::Result run = run::solve(furnished_box(model, false));
  fields::StoredResult stored = fields::store(run);
  std::ranges::transform(stored.points, stored.age->seconds.begin(), [](Vec3 p) { return p.x; });
  stored.mesh = {};
  model::Case finer = run.solved;
  finer.mesh_size = 0.27;
  const fields::Result opened = run::reopen(stored, {.solved = finer});
  REQUIRE(opened.domain().node_count() > run.domain().node_count());
  double worst = 0;
  for (Index node = 0; node < opened.domain().node_count(); ++node) {
    if (opened.domain().is_live(node))
      worst = std::max(worst, std::abs(opened.age->seconds[node] - opened.position_of(node).x));
  }
  CHECK(worst < 0.4);
  CHECK(opened.air->flow.supply() == near(run.air->supply, 1e-12));
  CHECK(opened.domain().integral(opened.gas->concentration) ==
        near(run.domain().integral(run.gas->concentration), 0.02));
  CHECK(opened.poisson->values.size() == opened.mesh->node_count());
  CHECK_THAT(summary_of(opened), mentions("solved on another mesh"));
}

/// On an octree, with fields that no solver need have found.
fields::Result on_octree(model::Case study) {
  study.poisson.reset();
  study.transport.reset();
  fields::Result result = solvers::prepare_octree({.solved = study}, {});
  const std::size_t count = result.domain().node_count();
  result.air = std::make_shared<fields::Air>(
      fields::Air{.flow = {.inflow = mesh::Field(count), .outflow = mesh::Field(count)},
                  .velocities = result.octree->poly().centres,
                  .ventilated = std::vector<bool>(count)});
  return result;
}

fields::Result on_mesh(std::string_view kind) {
  const model::Case study =
      furnished_box(kind == "tetrahedra" ? FlowModel::potential : FlowModel::navier_stokes, false);
  return kind == "octree" ? on_octree(study) : run::solve(study);
}

TEST_CASE("A stored result is the same whatever mesh and room a later release makes of its case") {
  const std::string_view kind = GENERATE("tetrahedra", "grid", "octree");
  const fields::Result run = on_mesh(kind);
  model::Case later = run.solved;
  later.mesh_size = 0.27;
  std::get<model::BoxRoom>(later.room).size += {0.1, 0.05, 0.2};
  fields::Result opened =
      run::reopen(formats::parse_result_file(bytes_of(run)).result, {.solved = later});
  opened.solved = run.solved;
  const auto figures_of = [](const fields::Result& result) {
    auto json = nlohmann::json::parse(summary_of(result));
    json["room"]["air_volume_m3"] = float(result.site->room.air_volume());  // Furniture is new.
    return json;
  };
  CHECK(figures_of(opened) == figures_of(run));
  base::Random random(17);
  std::size_t differing = 0;
  for (int k = 0; k < 2000; ++k) {
    const Vec3 at{random.uniform(0, 6), random.uniform(0, 4), random.uniform(0, 3)};
    differing += opened.domain().locate(at).sample(opened.air->velocities) !=
                 run.domain().locate(at).sample(run.air->velocities);
  }
  CHECK(differing == 0);
}

TEST_CASE("A stored mesh with any one number changed or missing is refused, or can be sampled") {
  const std::string_view kind = GENERATE("tetrahedra", "grid", "octree");
  const fields::Result run = on_mesh(kind);
  fields::StoredResult stored = fields::store(run);
  base::Random random(3);
  const auto refused = [&] {
    try {
      const fields::Result meshed =
          fields::with_mesh(stored.mesh, stored.points, {.site = run.site});
      for (int k = 0; k < 20 && (meshed.mesh || meshed.on_cells()); ++k) {
        const Vec3 at{random.uniform(-1, 7), random.uniform(-1, 5), random.uniform(-1, 4)};
        REQUIRE(meshed.domain().is_live(meshed.domain().locate(at).nodes[0]));
      }
      return false;
    } catch (const base::InputError&) {
      return true;
    }
  };
  const auto spoil = [&](auto& arrays, auto... wrong) {
    for (auto& [name, values] : arrays) {
      INFO(name);
      const auto whole = values;
      for (const auto value : {wrong...}) {
        values[static_cast<std::size_t>(random.uniform() * double(values.size()))] = value;
        refused();
        values = whole;
      }
      values.pop_back();
      CHECK(refused());
      values = whole;
    }
  };
  spoil(stored.mesh.reals, 0.0, -1.0, 1e-300, 1e300, 0.7);
  spoil(stored.mesh.integers, 0U, 1U, 9U, 100'000U, ~0U);
  CHECK(!refused());
}

TEST_CASE("A solver's table reaches the summary, the report and the stored result as text") {
  fields::Result run = run::solve(furnished_box(FlowModel::potential, false));
  fields::Air air = *run.air;
  air.tables = {{{"doors", "Doors"}, {{"flow_m3_h", "Flow", "m3/h"}}, {{"<lab>", {811}}}},
                {{"verdicts", "No verdicts"}, {}, {}}};
  run.air = std::make_shared<fields::Air>(air);
  const fields::Result opened =
      run::reopen(formats::parse_result_file(bytes_of(run)).result, {.solved = run.solved});
  const auto json = nlohmann::json::parse(summary_of(opened));
  CHECK(json["doors"]["<lab>"]["flow_m3_h"] == 811);
  CHECK(!json["verdicts"].empty());
  CHECK_THAT(report::format_report(opened, {}, {}),
             mentions("&#60;lab&#62;") && mentions("811 m&#179;/h"));
  air.tables[0].rows[0].values.push_back(1);
  run.air = std::make_shared<fields::Air>(air);
  CHECK_THAT(refusal([&] { formats::parse_result_file(bytes_of(run)); }), mentions("damaged"));
}

TEST_CASE("A result file that is cut, changed or at odds with itself is refused") {
  model::Case study = furnished_box(FlowModel::potential, true);
  study.mesh_size = 1;
  study.transport->duration = 2;
  const fields::Result run = run::solve(study);
  const std::string bytes = bytes_of(run);
  const auto refused = [](std::string_view damaged) {
    return refusal([&] { formats::parse_result_file(damaged); }).find("; ") != std::string::npos;
  };
  std::size_t passed = 0;
  for (std::size_t at = 0; at < bytes.size(); at += 7) {
    std::string changed = bytes;
    changed[at] = static_cast<char>(~changed[at]);
    passed += refused(changed) && refused(bytes.substr(0, at)) ? 0 : 1;
  }
  CHECK(passed == 0);
  CHECK(refused(bytes + ' '));

  fields::StoredResult stored = fields::store(run);
  study.probes.clear();
  CHECK_THAT(refusal([&] { run::reopen(stored, {.solved = study}); }),
             mentions("not those of the stored case"));
  stored.gas->frames[1].concentration.pop_back();
  CHECK(refused(formats::format_result_file({.result = stored})));
}

TEST_CASE("A stored result keeps any named field, and a section of a later release is skipped") {
  fields::StoredResult stored =
      fields::store(run::solve(furnished_box(FlowModel::potential, false)));
  fields::NamedField height{{"height_m", "Height", "m"}};
  for (const Vec3 point : stored.points) height.values.push_back(point.z);
  stored.air.named = {height};
  std::string bytes = formats::format_result_file({.result = stored});
  bytes.resize(bytes.size() - 4);
  const auto append = [&](auto value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  };
  for (const std::string_view text : {"doors", "of a kind yet to come"}) {
    append(text.size());
    bytes += text;
  }
  append(static_cast<std::uint32_t>(
      crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size())));
  const fields::Result opened = run::reopen(formats::parse_result_file(bytes).result,
                                            {.solved = furnished_box(FlowModel::potential, false)});
  const auto probe = nlohmann::json::parse(summary_of(opened))["probes"]["desk"];
  CHECK(probe["height_m"].get<double>() == near(1.1, 1e-6));

  for (const fields::NamedField& bad : {fields::NamedField{{"a\"><b", "", ""}, height.values},
                                        {{"a", "\x1B[2J", ""}, height.values},
                                        {{"a", "", ""}, {1, 2}}}) {
    stored.air.named = {bad};
    CHECK_THAT(refusal([&] {
                 formats::parse_result_file(formats::format_result_file({.result = stored}));
               }),
               mentions("damaged"));
  }
}

TEST_CASE("A probe placed after the run reads what one placed before it would") {
  model::Case study = furnished_box(FlowModel::potential, true);
  const fields::Result run = run::solve(study);
  study.probes.insert(study.probes.begin(), {"new", {2.5, 2, 1.2}});
  const fields::Result both = run::solve(study);
  const fields::Result read = fields::with_probes(run, study.probes);
  for (const std::size_t step : {0U, 30U, 31U, 60U}) {
    const auto& expected = both.gas->readings[step].probes;
    CHECK(read.gas->readings[step].probes[0] == near(expected[0], step % 2 == 0 ? 1e-6 : 1e-3));
    CHECK(read.gas->readings[step].probes[1] == expected[1]);
  }
}

}  // namespace
}  // namespace airlens::testing
