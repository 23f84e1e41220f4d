#include "formats/year_svg.hpp"

#include "base/units.hpp"
#include "formats/markup.hpp"
#include "formats/plan_sheet.hpp"

namespace airlens::formats {
namespace {

using fields::WindYear;

constexpr std::array<std::string_view, 5> comfort_colours{"#4f94c9", "#a9d6e5", "#f6eba0",
                                                          "#f2a04e", "#c62f2f"};
constexpr std::array<std::string_view, 3> danger_colours{"#dcebf3", "#f2a04e", "#8e1230"};
constexpr std::array<std::string_view, 6> band_colours{"#dcebf3", "#a9d6e5", "#66b0d2",
                                                       "#3380b8", "#1c4f8f", "#141f4d"};
constexpr std::string_view unresolved_colour = "#b45fc9";

constexpr std::array<std::string_view, 4> map_captions{
    "What the wind at 1.5 m allows: 2.5, 4, 6 or 8 m/s for at most 5% of the time",
    "Unsafe: over 15 m/s at 1.5 m for more than 0.022% of the time",
    "The time with over 5 m/s at 1.75 m: A under 2.5%, B 5%, C 10%, D 20%",
    "The time with over 15 m/s at 1.75 m: a limited risk from 0.05%, dangerous from 0.3%"};

/// On the sheet, of a direction in degrees clockwise from its top.
Vec2 sheet_way(double degrees) {
  return {std::sin(degrees * base::degree), -std::cos(degrees * base::degree)};
}

/// Path data for the squares that `is_in`, in squares from the raster's corner.
std::string squares_where(const WindYear& year, const auto& is_in) {
  const std::size_t columns = year.raster.columns;
  std::string data;
  for (std::size_t row = 0; row < year.raster.rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column) {
      const std::size_t first = column;
      while (column < columns && is_in(year.ground[row * columns + column])) ++column;
      if (column > first) data += fmt::format("M{0} {1}H{2}v1H{0}z", first, row, column);
    }
  }
  return data;
}

/// Over its dot, or else under it, or farther off. `taken` has the middle and width of the others.
Vec2 place_for_name(Vec2 dot, double width, std::vector<std::pair<Vec2, double>>& taken) {
  Vec2 at;
  for (const double offset : {-9, 18, -24, 33}) {
    at = dot + Vec2{0, offset};
    const auto is_in_way = [&](const std::pair<Vec2, double>& other) {
      return std::abs(other.first.y - at.y) < 14 &&
             2 * std::abs(other.first.x - at.x) < other.second + width;
    };
    if (std::ranges::none_of(taken, is_in_way)) break;
  }
  taken.emplace_back(at, width);
  return at;
}

std::string draw_spots(const WindYear& year, const sheet::Sheet& page) {
  std::string svg;
  std::vector<std::pair<Vec2, double>> taken;
  for (const WindYear::Spot& spot : year.spots) {
    const Vec2 at = page(plan(spot.at));
    const geometry::Bounds& frame = page.frame;
    if (at.x < frame.low.x || at.x > frame.high.x || at.y < frame.low.y || at.y > frame.high.y)
      continue;
    const auto letters = static_cast<double>(std::min<std::size_t>(spot.name.size(), 24));
    svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='4' stroke='#fff' stroke-width='1.5'/>\n",
                       at.x, at.y) +
           sheet::text_at(place_for_name(at, sheet::letter_width * (letters + 1), taken),
                          escaped(spot.name, 24),
                          "text-anchor='middle' font-weight='bold' stroke='#fff' stroke-width='3' "
                          "stroke-linejoin='round' paint-order='stroke'");
  }
  return svg;
}

std::string draw_north(Vec2 centre, double north) {
  const Vec2 way = sheet_way(north);
  const Vec2 tip = centre + 12 * way;
  return sheet::stroke(sheet::line(centre - 16 * way, tip) +
                           sheet::line(tip, tip + 9 * sheet_way(north + 155)) +
                           sheet::line(tip, tip + 9 * sheet_way(north - 155)),
                       sheet::ink, 1.8) +
         sheet::text_at(centre + 23 * way + Vec2{0, 4.5}, "N", "text-anchor='middle'");
}

/// A drawing may be handed on alone, so it says when it cannot be relied on.
std::string draw_doubt(const std::string& doubt, double y) {
  if (doubt.empty()) return "";
  return sheet::text_at({sheet::frame_left, y}, escaped("In doubt: " + doubt + ".", 120),
                        "fill='#8a5a00' font-weight='bold'");
}

std::string petal(Vec2 centre, double bearing, double half_width, double radius) {
  const Vec2 from = centre + radius * sheet_way(bearing - half_width);
  const Vec2 to = centre + radius * sheet_way(bearing + half_width);
  return fmt::format("{0}A{1:.1f} {1:.1f} 0 0 1 {2:.1f} {3:.1f}z", sheet::line(centre, from),
                     radius, to.x, to.y);
}

std::string draw_rose_key(Vec2 at) {
  constexpr auto speeds = WindYear::band_speeds;
  std::string svg = sheet::text_at(at, "Speed at the mast", "font-weight='bold'");
  for (std::size_t band = 0; band <= speeds.size(); ++band) {
    at.y += 22;
    svg += sheet::stroke(sheet::line(at + Vec2{0, -4.5}, at + Vec2{23, -4.5}), band_colours[band],
                         13) +
           sheet::text_at(at + Vec2{30, 0}, band < speeds.size()
                                                ? fmt::format("up to {:g} m/s", speeds[band])
                                                : fmt::format("over {:g} m/s", speeds.back()));
  }
  return svg;
}

}  // namespace

std::string format_wind_map(const WindYear& year, std::size_t scale) {
  using fields::Cover;
  const fields::WindScale& own = fields::wind_scales()[scale];
  const fields::GroundRaster& raster = year.raster;
  const Vec2 half = raster.spacing * Vec2{0.5, 0.5};
  const sheet::Sheet page({raster.corner, raster.centre(raster.count() - 1) + half});
  sheet::Legend legend(page);
  std::string squares;
  for (std::size_t k = 0; k < own.classes.size(); ++k) {
    const auto colour =
        own.classes.size() == comfort_colours.size() ? comfort_colours[k] : danger_colours[k];
    const auto is_of_class = [&](const WindYear::Place& place) {
      return place.cover == Cover::open && own.class_of(place.exposure) == k;
    };
    squares += sheet::fill(squares_where(year, is_of_class), colour);
    legend.add_line(colour, 13, base::capitalised(std::string(own.classes[k])));
  }
  const auto covered = [&](Cover cover, std::string_view colour) {
    return sheet::fill(
        squares_where(year, [&](const WindYear::Place& place) { return place.cover == cover; }),
        colour);
  };
  const std::string unresolved = covered(Cover::unresolved, unresolved_colour);
  if (!unresolved.empty()) legend.add_line(unresolved_colour, 13, "Not solved");
  const Vec2 corner = page(raster.corner);
  const double side = page.scale * raster.spacing;
  const double foot = page.frame.high.y + 82;
  const std::string doubt = draw_doubt(year.doubt(), foot);
  return sheet::open_sheet(foot + (doubt.empty() ? 0 : 14), own.title, map_captions[scale]) +
         sheet::draw_axes(page) +
         fmt::format(
             "<g shape-rendering='crispEdges' transform='matrix({0:.5f} 0 0 -{0:.5f} {1:.1f} "
             "{2:.1f})'>\n{3}{4}{5}</g>\n",
             side, corner.x, corner.y, squares, unresolved,
             covered(Cover::built, sheet::pillar_grey)) +
         draw_spots(year, page) +
         draw_north({sheet::frame_right - 30, sheet::frame_top + 30}, year.north) +
         legend.with_scale() + doubt + "</svg>\n";
}

std::string format_wind_rose(const WindYear& year) {
  constexpr double radius = 200;
  constexpr Vec2 centre{380, 315};
  const double most = 100 * year.prevailing().hours() / year.hours;
  const double step = most > 25 ? 10 : most > 10 ? 5 : most > 5 ? 2 : 1;  // %
  const double rings = std::max(std::ceil(most / step), 1.0);
  const double half_width = 0.45 * 360 / static_cast<double>(year.sectors.size());
  std::string svg = sheet::open_sheet(
      year.weather_doubt ? 590 : 560,
      year.station.empty() ? "Wind rose" : "Wind rose: " + year.station,
      fmt::format(
          "Whence it blows, in % of {:.0f} hours \u00B7 mean {:.1f} m/s \u00B7 calm {:.1f}%",
          year.hours, year.mean_speed(), 100 * year.calm_hours / year.hours));
  std::string numbers;
  for (int ring = 1; ring <= rings; ++ring) {
    svg += fmt::format("<circle cx='{}' cy='{}' r='{:.1f}' fill='none' stroke='#d3d6da'/>\n",
                       centre.x, centre.y, radius * ring / rings);
    numbers += sheet::text_at(centre + radius * ring / rings * sheet_way(135) + Vec2{3, 10},
                              fmt::format("{:g}%", ring * step),
                              "font-size='11' stroke='#fff' stroke-width='2' paint-order='stroke'");
  }
  for (const WindYear::Sector& sector : year.sectors) {
    double hours = sector.hours();  // From the rim inwards, each band over the last.
    for (std::size_t band = sector.bands.size(); band-- > 0; hours -= sector.bands[band]) {
      if (sector.bands[band] == 0) continue;
      const double reach = radius * 100 * hours / year.hours / (rings * step);
      svg += sheet::fill(petal(centre, sector.bearing, half_width, reach), band_colours[band],
                         "stroke='#fff' stroke-width='0.5'");
    }
  }
  double bearing = 0;
  for (const std::string_view name : {"N", "E", "S", "W"}) {
    svg += sheet::text_at(centre + (radius + 16) * sheet_way(bearing) + Vec2{0, 4.5}, name,
                          "text-anchor='middle' font-weight='bold'");
    bearing += 90;
  }
  return svg + numbers + draw_rose_key({680, 130}) +
         draw_doubt(year.weather_doubt ? year.doubt() : "", 572) + "</svg>\n";
}

}  // namespace airlens::formats
