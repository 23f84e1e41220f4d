#include "fuzz/targets.hpp"

#include <algorithm>
#include <array>

#include <zlib.h>

#include "analysis/inverse/readings.hpp"
#include "analysis/surrogate/model_file.hpp"
#include "analysis/sweep/design.hpp"
#include "analysis/sweep/results.hpp"
#include "app/session/script.hpp"
#include "base/amount.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "capture/room/modelled_spaces.hpp"
#include "capture/scan/cityjson.hpp"
#include "capture/scan/dxf_drawing.hpp"
#include "capture/scan/dxf_groups.hpp"
#include "capture/scan/formats.hpp"
#include "capture/scan/usda.hpp"
#include "capture/scan/usdz.hpp"
#include "formats/case_file.hpp"
#include "formats/result_file.hpp"
#include "fuzz/logs.hpp"
#include "fuzz/protocol.hpp"
#include "fuzz/weather.hpp"
#include "graphics/xr/remote_address.hpp"
#include "model/site_survey.hpp"
#include "remote/access.hpp"
#include "solvers/openfoam/field_reader.hpp"
#include "solvers/openfoam/hosts.hpp"
#include "solvers/openfoam/solver_log.hpp"
#include "support/sample_scans.hpp"
#include "support/source_folder.hpp"

namespace airlens::fuzz {
namespace {

constexpr const char* nowhere = "/nonexistent";

template <class Refusal = base::InputError, class Work>
bool accepts(const Work& work) {
  try {
    work();
    return true;
  } catch (const Refusal&) {
    return false;
  }
}

void insist(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

void check_triangles(const scan::Scan& scan) {
  for (const auto& triangle : scan.triangles)
    insist(std::ranges::max(triangle) < scan.vertices.size(), "a triangle has no vertex");
}

template <auto parse>
bool read_mesh(std::string_view bytes) {
  return accepts([&] { check_triangles(parse(bytes)); });
}

/// The content chooses the reader, so this covers how formats are told apart too.
template <const std::string_view& name>
bool read_named(std::string_view bytes) {
  return accepts([&] { check_triangles(scan::parse_scan(bytes, name)); });
}

constexpr std::string_view json_name = "/nonexistent/scan.json";
constexpr std::string_view splat_name = "/nonexistent/scan.splat";
constexpr std::string_view table_name = "/nonexistent/scan.xyz";

bool read_ifc(std::string_view bytes) {
  return accepts([&] { room::layout_of_ifc(bytes); });
}

/// As far as a site, on the model's own ground if it has any.
bool read_city(std::string_view bytes) {
  std::optional<scan::SiteScan> ground;
  accepts([&] { ground = scan::parse_cityjson(bytes, scan::SitePart::terrain); });
  return accepts([&] {
    scan::SiteScan buildings = scan::parse_cityjson(bytes, scan::SitePart::buildings);
    check_triangles(buildings.scan);
    check_triangles(model::survey_site(std::move(buildings), ground, {}).buildings.surface);
  });
}

/// A build without dxflib still checks the groups.
bool read_dxf(std::string_view bytes) {
  if (!scan::has_dxflib()) return accepts([&] { scan::checked_groups(bytes); });
  return accepts([&] { room::layout_of_dxf(bytes); });
}

/// By itself, since an archive's checksums keep changes from reaching it.
bool read_usda(std::string_view bytes) {
  return accepts([&] { scan::parse_usda(bytes); });
}

bool read_case(std::string_view bytes) {
  model::Case study;
  if (!accepts(
          [&] { study = formats::parse_case(base::decode_text(std::string(bytes)), nowhere); }))
    return false;
  const std::string text = formats::format_case(study, nowhere);
  insist(formats::format_case(formats::parse_case(text, nowhere), nowhere) == text,
         "a saved case changes");
  return true;
}

bool read_script(std::string_view bytes) {
  return accepts([&] { session::parse_script(std::string(bytes), "/nonexistent/script.txt"); });
}

/// The checksum is mended, or no changed input would get past it.
bool read_result(std::string_view bytes) {
  const std::string body(bytes.substr(0, bytes.size() - std::min<std::size_t>(bytes.size(), 4)));
  const auto sum = static_cast<std::uint32_t>(
      crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
  return accepts([&] {
    const fields::StoredResult stored =
        formats::parse_result_file(body + testing::packed(sum)).result;
    const model::Site bare{room::make_box({1, 1, 1})};
    const room::Box obstacle{{0, 0, 0}, {0.5, 0.5, 0.5}};
    for (const model::Site& site : {bare, model::with_obstacles(bare, {&obstacle, 1})})
      fields::with_mesh(stored.mesh, stored.points, {.site = std::make_shared<model::Site>(site)});
  });
}

bool read_table(std::string_view bytes) {
  std::string text;
  if (!accepts([&] { text = base::decode_text(std::string(bytes)); })) return false;
  accepts([&] {
    if (const auto results = sweep::Results::parse(text)) results->text();
  });
  return accepts([&] {
    const formats::Table table(text);
    static const model::Case sensors{.probes = {{"flow"}, {"desk"}, {"sofa"}}};
    accepts([&] { inverse::readings_in(table, sensors); });
    for (std::size_t column = 0; column < table.headings().size(); ++column) {
      if (!table.is_numeric(column)) continue;
      for (const formats::Record& row : table.rows())
        accepts([&] { table.number(row, column, "m3/s"); });
    }
    accepts([&] { sweep::listed(table); });
  });
}

bool read_model(std::string_view bytes) {
  return accepts([&] {
    const surrogate::Model model = surrogate::parse_model(bytes);
    model.predict(std::vector<double>(model.columns.inputs.size(), 1.5));
    surrogate::format_model(model);
  });
}

bool read_foam(std::string_view bytes) {
  openfoam::SolverLog log;
  for (const std::string_view line : formats::split(bytes, '\n')) log.read(line);
  const bool field =
      accepts<base::Failure>([&] { openfoam::parse_field(bytes).cells.expanded(2); });
  return accepts<base::Failure>([&] { openfoam::parse_table(bytes); }) || field || log.converged;
}

/// A value of --vary, as far as the case that it makes.
bool read_variable(std::string_view text) {
  static const formats::CaseTemplate office(testing::source_folder() /
                                            "assets/examples/office.toml");
  std::vector<sweep::Variable> variables;
  if (!accepts([&] { variables.push_back(sweep::parse_variable(text)); })) return false;
  accepts([&] { office.with(sweep::latin_hypercube(variables, 1, 0).settings(0)); });
  return true;
}

/// What is typed on the command line, and a host file.
bool read_typed(std::string_view text) {
  accepts([&] { remote::parse_token(std::string(text)); });
  const std::array accepted{
      accepts([&] { base::parse_quantity(text, base::Dimension::volume_flow); }),
      accepts([&] { base::parse_amount(text).in("L/s"); }),
      read_variable(text),
      accepts([&] { sweep::Shard::parse(text); }),
      accepts([&] { xr::parse_remote_address(text); }),
      accepts([&] { remote::parse_url(text); }),
      accepts([&] { openfoam::parse_hosts(std::string(text)); })};
  return std::ranges::count(accepted, true) > 0;
}

constexpr auto all_targets = std::to_array<Target>({
    {"ply", read_mesh<scan::parse_ply>},
    {"obj", read_mesh<scan::parse_obj>},
    {"stl", read_mesh<scan::parse_stl>},
    {"pcd", read_mesh<scan::parse_pcd>},
    {"las", read_mesh<scan::parse_las>},
    {"ifc", read_ifc},
    {"dxf", read_dxf},
    {"usdz", read_mesh<scan::parse_usdz>},
    {"usda", read_usda},
    {"splats", read_named<splat_name>},
    {"points", read_named<table_name>},
    {"json", read_named<json_name>},
    {"cityjson", read_city},
    {"case", read_case},
    {"script", read_script},
    {"result", read_result},
    {"table", read_table},
    {"log", read_log},
    {"epw", read_epw},
    {"model", read_model},
    {"openfoam", read_foam},
    {"typed", read_typed},
    {"request", read_request},
    {"answer", read_answer},
});

}  // namespace

std::span<const Target> targets() { return all_targets; }

}  // namespace airlens::fuzz
