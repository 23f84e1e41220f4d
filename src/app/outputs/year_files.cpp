#include "app/outputs/year_files.hpp"

#include "formats/year_csv.hpp"
#include "formats/year_file.hpp"
#include "formats/year_svg.hpp"

namespace airlens::outputs {

void stage_year(const fields::Result& result, base::StagedFolder& out) {
  const auto stage = [&](const std::string& name, const auto& format) {
    const std::string text = result.year ? format(*result.year) : "";
    text.empty() ? out.retire_if_own(name) : out.write(name, text);
  };
  stage("year-ground.csv", formats::format_ground_csv);
  stage("year-rose.csv", formats::format_rose_csv);
  stage("year-cp.csv", formats::format_coefficients_csv);
  stage("year-airing.csv", formats::format_airing_csv);
  stage("year-rose.svg", formats::format_wind_rose);
  for (std::size_t scale = 0; scale < fields::wind_scales().size(); ++scale) {
    std::string name = fmt::format("year-{}.svg", fields::wind_scales()[scale].name);
    std::ranges::replace(name, '_', '-');
    stage(name,
          [&](const fields::WindYear& year) { return formats::format_wind_map(year, scale); });
  }
  if (!out.has_staged(formats::year_file_name)) out.retire_if_own(formats::year_file_name);
}

}  // namespace airlens::outputs
