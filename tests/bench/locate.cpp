// What a search for a leak with six sensors costs, beside one solve of that leak's gas on the same
// mesh and flow. Prints one JSON object.
#include "analysis/inverse/locate.hpp"

#include <nlohmann/json.hpp>

#include "base/random.hpp"
#include "base/stopwatch.hpp"
#include "bench/run_in_folder.hpp"
#include "formats/case_file.hpp"
#include "run/run.hpp"

namespace airlens::bench {
namespace {

nlohmann::ordered_json cost_of(const model::Case& study, std::size_t rounds) {
  const fields::Result truth = run::solve(study);
  base::Random random(1);
  inverse::Readings readings;
  for (std::size_t s = 0; s < study.probes.size(); ++s) {
    inverse::Sensor& sensor = readings.sensors.emplace_back();
    sensor.probe = study.probes[s];
    for (const fields::GasReading& reading : truth.gas->readings) {
      sensor.values.push_back(reading.probes[s] * (1 + 0.1 * random.normal()));
      if (study.is_transient()) sensor.times.push_back(reading.time);
    }
  }
  auto flow = std::make_shared<inverse::Finding>(inverse::locate(study, readings));
  const double miss = norm(flow->leak.value().at - study.sources[0].at);
  flow->flow.diffusivity = 0;  // Its flow is then used again, but not its adjoints.
  std::vector<double> gas;
  std::vector<double> search;
  for (std::size_t round = 0; round < rounds; ++round) {
    fields::Result known = truth;
    known.gas.reset();
    gas.push_back(run::complete(std::move(known), {}).seconds.transport.value());
    base::Stopwatch watch;
    inverse::locate(study, readings, {}, {}, {.earlier = flow});
    search.push_back(watch.lap());
  }
  std::ranges::sort(gas);
  std::ranges::sort(search);
  return {{"sensors", study.probes.size()},
          {"nodes", truth.domain().node_count()},
          {"miss_m", miss},
          {"gas_s", gas[rounds / 2]},
          {"locate_s", search[rounds / 2]}};
}

nlohmann::ordered_json measure(const std::filesystem::path& /*folder*/) {
  model::Case office = formats::read_case(AIRLENS_EXAMPLES "/office.toml");
  office.gas = {};
  for (const Vec3 at : {Vec3{1, 1.5, 1.5}, {4, 0.8, 2}, {3.8, 2.2, 0.5}, {3.2, 5.4, 2.2}})
    office.probes.push_back({std::to_string(office.probes.size()), at});
  nlohmann::ordered_json all;
  for (const double size : {0.2, 0.1}) {
    model::Case study = office;
    study.mesh_size = size;
    all[fmt::format("logs, {} m", size)] = cost_of(study, 7);
    study.transport = model::TransportSettings{};
    all[fmt::format("steady, {} m", size)] = cost_of(study, 7);
  }
  office.mesh_size = 0.25;
  office.flow.model = model::FlowModel::navier_stokes;
  office.transport = model::TransportSettings{};
  all["steady, Navier-Stokes"] = cost_of(office, 5);
  return all;
}

}  // namespace
}  // namespace airlens::bench

int main() { return airlens::bench::run_in_folder(airlens::bench::measure); }
