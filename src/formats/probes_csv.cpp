#include "formats/probes_csv.hpp"

#include "base/units.hpp"
#include "fields/catalogue.hpp"
#include "fields/gas.hpp"
#include "formats/csv.hpp"

namespace airlens::formats {
namespace {

std::string number_cell(double value) { return fmt::format(",{:.10g}", value); }

}  // namespace

void write_probes_csv(const fields::Result& result, const base::Sink& put) {
  const bool has_exhaust = result.gas && result.gas->readings.back().exhaust;
  std::string text = "time_s";
  const auto add_heading = [&](const model::Probe& probe, const std::string& suffix) {
    text += ',' + text_cell(probe.name + suffix);
  };
  if (result.gas) {
    for (const model::Probe& probe : result.solved.probes) add_heading(probe, "_ppm");
    text += ",ppm_room_mean";
    if (has_exhaust) text += ",ppm_exhaust";
  }
  std::string steady_cells;
  std::vector<std::vector<fields::Sample>> samples;
  samples.reserve(result.solved.probes.size());
  for (const model::Probe& probe : result.solved.probes)
    samples.push_back(fields::sample_fields(result, probe.at));
  // A solver's own fields come last, each for all probes, so that a further one moves no column.
  const auto add_columns = [&](const fields::Label* label) {
    for (std::size_t k = 0; k < samples.size(); ++k) {
      for (const auto& [field, value, vector] : samples[k]) {
        if (field.label != label) continue;
        add_heading(result.solved.probes[k],
                    fmt::format("_{}", field.is_vector() ? field.magnitude : field.name));
        steady_cells += number_cell(value);
      }
    }
  };
  add_columns(nullptr);
  for (const fields::NamedField& field : result.air->named) add_columns(&field.label);
  put(text + '\n');
  if (!result.gas) {
    if (!steady_cells.empty()) put(steady_cells + '\n');
    return;
  }
  fields::for_each_reading(*result.gas, [&](const fields::GasReading& reading) {
    text = result.gas->stationary ? "" : fmt::format("{:.10g}", reading.time);
    for (const double value : reading.probes) text += number_cell(value / base::ppm);
    text += number_cell(reading.mean / base::ppm);
    if (has_exhaust) text += reading.exhaust ? number_cell(*reading.exhaust / base::ppm) : ",";
    put(text + steady_cells + '\n');
  });
}

}  // namespace airlens::formats
