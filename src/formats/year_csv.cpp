#include "formats/year_csv.hpp"

#include <fmt/format.h>

#include "base/units.hpp"
#include "formats/csv.hpp"

namespace airlens::formats {

std::string format_ground_csv(const fields::WindYear& year) {
  std::string text = "x_m,y_m";
  for (const fields::WindScale& scale : fields::wind_scales()) text.append(",").append(scale.name);
  text += ",lawson_speed_m_s,unsafe_share,unsafe_share_weibull,nuisance_share,danger_share\n";
  for (std::size_t square = 0; square < year.ground.size(); ++square) {
    const auto& [cover, place] = year.ground[square];
    if (cover != fields::Cover::open) continue;
    const Vec2 at = year.raster.centre(square);
    text += fmt::format("{:.3f},{:.3f}", at.x, at.y);
    for (const fields::WindScale& scale : fields::wind_scales())
      text.append(",").append(scale.word_for(place));
    text += fmt::format(",{:.5g},{:.4g},{:.4g},{:.4g},{:.4g}\n", place.counted.comfort_speed,
                        place.counted.unsafe, place.unsafe_fitted, place.counted.nuisance,
                        place.counted.danger);
  }
  return text;
}

std::string format_rose_csv(const fields::WindYear& year) {
  constexpr auto speeds = fields::WindYear::band_speeds;
  std::string text = "from_deg,hours,mean_speed_m_s";
  for (const double speed : speeds) text += fmt::format(",hours_to_{:g}_m_s", speed);
  text += fmt::format(",hours_over_{:g}_m_s\n", speeds.back());
  for (const fields::WindYear::Sector& sector : year.sectors) {
    text += fmt::format("{:.6g},{:.8g},{:.4g},{:.8g}\n", sector.bearing, sector.hours(),
                        sector.mean_speed, fmt::join(sector.bands, ","));
  }
  return text;
}

std::string format_coefficients_csv(const fields::WindYear& year) {
  if (year.taps.empty()) return "";
  std::string text = "name,kind";
  for (const fields::WindYear::Sector& sector : year.sectors)
    text += fmt::format(",cp_from_{:.6g}_deg", sector.bearing);
  for (const fields::WindYear::Tap& tap : year.taps) {
    text += fmt::format("\n{},{},{:.3f}", text_cell(tap.name), tap.is_probe ? "probe" : "opening",
                        fmt::join(tap.coefficients, ","));
  }
  return text + '\n';
}

std::string format_airing_csv(const fields::WindYear& year) {
  std::string rows;
  for (const fields::WindYear::AiredSpace& space : year.spaces) {
    for (std::size_t month = 0; month < space.months.size() && space.required > 0; ++month) {
      const auto [all, enough, sure] = space.months[month];
      rows += fmt::format("{},{:.6g},{},{:.0f},{:.0f},{:.0f}\n", text_cell(space.name),
                          space.required * base::hour, month + 1, all, enough, sure);
    }
  }
  return rows.empty() ? "" : "space,required_m3_h,month,hours,hours_enough,hours_sure\n" + rows;
}

}  // namespace airlens::formats
