#include "report/wind_year.hpp"

#include "formats/year_svg.hpp"
#include "model/weather/epw.hpp"
#include "report/html.hpp"

namespace airlens::report {
namespace {

using fields::WindYear;

std::string year_figure(const std::string& svg) { return "<figure>\n" + svg + "</figure>\n"; }

std::string time_share(double share) {
  return (share > 0 && share < 1e-6 ? "under 0.0001" : base::rounded(100 * share, 2)) + "%";
}

std::string weather_chapter(const WindYear& year) {
  return chapter(
      "weather", "The year's weather",
      year_figure(formats::format_wind_rose(year)) +
          note(fmt::format(
              "The mast is taken to be 10 m high. For the roughness of its ground and the site's, "
              "the wind comes to the site, at the case's height, with {} times the mast's speed. "
              "Each hour scales one of {} solved directions. The other chapters show one wind "
              "only.",
              number(year.site_factor), year.sectors.size())));
}

std::string spot_table(const WindYear& year) {
  Table table({{"Probe"},
               {"Use"},
               {"Lawson"},
               {"Speed for 5%", Table::numeric},
               {"Safety"},
               {"Over 15 m/s", Table::numeric},
               {"By Weibull", Table::numeric},
               {"NEN 8100"},
               {"Over 5 m/s", Table::numeric},
               {"Danger"}});
  for (const WindYear::Spot& spot : year.spots) {
    const model::Activity activity = spot.activity.value_or(year.activity);
    const std::string use(model::activities[activity]);
    if (spot.place.cover != fields::Cover::open) {
      table.add({{spot.name}, {use}, {"not solved", "doubtful"}});
      continue;
    }
    const fields::WindExposure& own = spot.place.exposure;
    const auto word = [&](std::size_t scale, bool is_bad) {
      return Table::Cell{std::string(fields::wind_scales()[scale].word_for(own)),
                         is_bad ? "bad" : ""};
    };
    const auto allowed = static_cast<std::size_t>(activity);
    table.add(
        {{spot.name},
         {use},
         word(0, own.counted.lawson_class() > allowed),
         {quantity(own.counted.comfort_speed, "m/s")},
         word(1, own.counted.is_unsafe()),
         {time_share(own.counted.unsafe)},
         {time_share(own.unsafe_fitted)},
         word(2, model::reaches_limit(own.counted.nuisance, model::nen::poor_shares[allowed])),
         {time_share(own.counted.nuisance)},
         word(3, own.counted.nen_danger() > 0)});
  }
  return table.html("At the probes");
}

std::string pedestrian_chapter(const WindYear& year) {
  std::string html = spot_table(year);
  for (std::size_t scale = 0; scale < fields::wind_scales().size(); ++scale)
    html += year_figure(formats::format_wind_map(year, scale));
  return chapter(
      "pedestrians", "Wind for people on foot",
      html +
          note(fmt::format(
              "Lawson's speed is the greater of an hour's mean and its gust-equivalent mean. "
              "The classes are those of the whole year, but a pass must also hold in the windiest "
              "season. "
              "Steady flow is too calm in wakes, so a pass must hold with speeds that are higher "
              "by {:.0f}% of their own or of the open ground's. Safety turns on two hours a "
              "year, which one year's weather hardly resolves: a place is in doubt if it is "
              "unsafe at those higher speeds, by the count or by Weibull distributions fitted to "
              "each direction.",
              100 * year.margin)));
}

std::string coefficient_chapter(const WindYear& year) {
  constexpr std::size_t most_columns = 8;
  constexpr std::size_t most_taps = 24;
  const std::size_t shown = std::min(year.taps.size(), most_taps);
  std::string html;
  for (std::size_t first = 0; first < shown; first += most_columns) {
    const auto taps = std::span(year.taps).subspan(first, std::min(most_columns, shown - first));
    std::vector<Table::Cell> headings{{"Wind from"}, {"Time", Table::numeric}};
    for (const WindYear::Tap& tap : taps) headings.push_back({tap.name, Table::numeric});
    Table table(std::move(headings));
    for (std::size_t k = 0; k < year.sectors.size(); ++k) {
      const WindYear::Sector& sector = year.sectors[k];
      std::vector<Table::Cell> row{
          {fmt::format("{:.4g}\u00B0{}", sector.bearing, sector.converged ? "" : ", not converged"),
           sector.converged ? "" : "doubtful"},
          {time_share(sector.hours() / year.hours)}};
      for (const WindYear::Tap& tap : taps)
        row.push_back({fmt::format("{:.2f}", std::round(100 * tap.coefficients[k]) / 100 + 0.0)});
      table.add(row);
    }
    html += table.html();
  }
  if (html.empty()) return "";
  return chapter(
      "coefficients", "Pressure coefficients by direction",
      html +
          note(fmt::format("On sealed buildings, over the wind's dynamic pressure at its height.{}",
                           shown < year.taps.size() ? " year-cp.csv has the rest." : "")));
}

std::string aired_name(const WindYear::AiredSpace& space) {
  return space.name.empty() ? "Whole building" : space.name;
}

/// Never rounded up.
std::string hours_share(double part, double all) {
  return all > 0 ? fmt::format("{:.0f}%", std::floor(100 * part / all)) : "";
}

std::string month_table(const WindYear& year) {
  std::vector<Table::Cell> headings{{"Space"}};
  for (const std::string_view month : weather::month_names)
    headings.push_back({std::string(month.substr(0, 3)), Table::numeric});
  Table table(std::move(headings));
  for (const WindYear::AiredSpace& space : year.spaces) {
    if (space.required == 0) continue;
    std::vector<Table::Cell> row{{aired_name(space)}};
    for (const WindYear::AiredHours& month : space.months)
      row.push_back({hours_share(month.enough, month.all)});
    table.add(row);
  }
  return table.html("Hours with enough air, by month");
}

std::string hours_chapter(const WindYear& year) {
  if (year.spaces.empty()) return "";
  Table table({{"Space"},
               {"Required", Table::numeric},
               {"Enough", Table::numeric},
               {"Sure", Table::numeric},
               {"Median", Table::numeric},
               {"In 95% of hours", Table::numeric},
               {"Rule", "note"}});
  for (const WindYear::AiredSpace& space : year.spaces) {
    const auto [all, enough, sure] = space.year();
    const auto hours = [&, total = all](double count) {
      return space.required > 0 ? fmt::format("{:.0f} h ({})", count, hours_share(count, total))
                                : "";
    };
    table.add({{aired_name(space)},
               {space.required > 0 ? air_flow(space.required) : ""},
               {hours(enough)},
               {hours(sure)},
               {air_flow(space.median)},
               {air_flow(space.low)},
               {(space.required > 0 ? "" : "None: ") + space.source}});
  }
  const auto& doubt = year.airing_doubt ? year.airing_doubt : year.flow_doubt;
  return chapter(
      "hours", "Hours with enough outdoor air",
      (doubt ? element("p", "In doubt: " + doubt->cause + ".", "doubtful") : "") + table.html() +
          month_table(year) +
          note(fmt::format(
              "Windows, doors and fans stay as the case has them at its start, also at night, in "
              "frost and in storms, and everyone is present. Spaces stay at {}, or at their own "
              "temperature. Each is well mixed, and driven by the pressures on the sealed "
              "buildings, which overrate the flow through large openings. The air that turbulence "
              "pumps through a single window is left out. An hour is sure if half of what wind and "
              "warmth drive would do, and only 80% of the air reached the people.",
              celsius(year.indoor_temperature))));
}

}  // namespace

std::string year_chapters(const fields::Result& result) {
  if (!result.year) return "";
  const WindYear& year = *result.year;
  return weather_chapter(year) + hours_chapter(year) + pedestrian_chapter(year) +
         coefficient_chapter(year);
}

}  // namespace airlens::report
