#include "report/leak.hpp"

#include "analysis/inverse/finding_text.hpp"
#include "report/axes.hpp"
#include "report/chapters.hpp"
#include "report/page.hpp"
#include "report/views.hpp"

namespace airlens::report {
namespace {

using inverse::Finding;

constexpr std::size_t most_charted_sensors = 24;
constexpr std::size_t most_charted_readings = 600;

struct ChanceBand {
  double chance = 0;
  std::string_view classes;
};
constexpr auto chance_bands = std::to_array<ChanceBand>(
    {{0.99, "band b2"}, {inverse::region_chance, "band b5"}, {0.5, "band b9"}});

std::string leak_answer(const Finding& finding) {
  constexpr base::Names<inverse::State, 4> headings{
      {"Leak found", "Leak not yet placed", "Cannot tell", "No leak seen"}};
  // None of these is good news, so none is green.
  return chapter("answer", "The answer",
                 fmt::format("<div class='verdict {}'>\n<h3>{}</h3>\n{}</div>\n",
                             finding.state == inverse::State::found ? "fail" : "unknown",
                             element("strong", headings[finding.state]), paragraph(finding.why)) +
                     list(inverse::further_sentences(finding), "answers"));
}

/// The greatest chance along each line of sight, so that a region shows as its outline.
std::vector<float> shadow_of(const Finding& finding, const Cut& cut, const Raster& raster) {
  std::vector<float> values(raster.count());
  const Vec3 cell = finding.places->cell();
  const auto reach = [&](Vec3 way) {
    return cut.scale / raster.step / 2 *
           (std::abs(way.x) * cell.x + std::abs(way.y) * cell.y + std::abs(way.z) * cell.z);
  };
  const Vec2 half{reach(cut.right), reach(cut.down)};
  const auto index = [](double along, std::size_t count) {
    return static_cast<std::size_t>(
        std::clamp(std::ceil(along + Raster::margin), 0.0, static_cast<double>(count)));
  };
  for (std::size_t place = 0; place < finding.places->count(); ++place) {
    const auto chance = static_cast<float>(finding.leak->chances[place]);
    const Vec2 at = cut.pixel(finding.places->point(place)) / raster.step;
    for (std::size_t row = index(at.y - half.y, raster.rows);
         row < index(at.y + half.y, raster.rows); ++row) {
      for (std::size_t column = index(at.x - half.x, raster.columns);
           column < index(at.x + half.x, raster.columns); ++column)
        values[row * raster.columns + column] =
            std::max(values[row * raster.columns + column], chance);
    }
  }
  return values;
}

std::string draw_chances(const Finding& finding, const Cut& cut) {
  if (!finding.leak) return "";
  const Raster raster(cut.size, 3);
  const std::vector<float> values = shadow_of(finding, cut, raster);
  std::string svg;
  for (const auto& [chance, classes] : chance_bands) {
    const auto least = static_cast<float>(
        inverse::region_of(*finding.places, finding.leak->chances, chance).least_chance);
    std::vector<float> is_in(values.size());
    std::ranges::transform(values, is_in.begin(),
                           [&](float value) { return value >= least ? 1.0F : 0.0F; });
    svg += path(ring_data(contours(raster, is_in, 0.5F), 0.5), classes);
  }
  return svg;
}

/// The whole room's width, with its furniture as it is at `focus`.
Cut side_of(const room::Room& room, Vec2 focus) {
  const Cut level = level_cut(room, room.floor_z);
  const Vec3 corner =
      level.origin + dot(at_height(focus, 0) - level.origin, level.down) * level.down;
  Cut side{at_height(plan(corner), room.ceiling_z()),
           level.right,
           {0, 0, -1},
           level.scale,
           {level.size.x, level.scale * room.height}};
  side.rings.push_back(geometry::Bounds{{}, side.size}.corners());
  return side;
}

std::string map_chapter(const Finding& finding) {
  const room::Room& room = finding.flow.site->room;
  std::vector<Mark> marks = marks_of(finding.flow);
  if (finding.leak)
    marks.insert(marks.begin(),
                 {MarkKind::source, finding.state == inverse::State::found ? "Leak" : "Best guess",
                  finding.leak->at});
  if (finding.next) marks.push_back({MarkKind::probe, "Next sensor", finding.next->at});
  const Vec3 focus = finding.leak ? finding.leak->at : finding.readings.sensors.front().probe.at;
  std::string html = "<figure>\n";
  for (const auto& [cut, title] :
       {std::pair(level_cut(room, room.floor_z + std::min(0.5, room.height / 2)), "From above"),
        {side_of(room, plan(focus)), "From the side"}}) {
    html +=
        element("h3", title) + drawing(view_of(cut), title,
                                       path(ring_data(furniture_in(cut, room), 1), "solid") +
                                           draw_chances(finding, cut) + draw_surround(cut, true) +
                                           draw_marks(
                                               marks, [&](Vec3 point) { return cut.pixel(point); },
                                               geometry::edges_of(cut.rings)));
  }
  std::vector<KeyEntry> key = key_of(marks);
  if (!finding.leak)
    return chapter("map", "Where was measured", html + key_list(key) + "</figure>\n");
  for (const auto& [chance, classes] : chance_bands)
    key.push_back(
        {box({{-11, -6}, {11, 6}}, classes), fmt::format("{:.0f}% region", 100 * chance)});
  return chapter("map",
                 finding.has_sound_region() ? "Where the leak may be"
                                            : "Where it would be, if the method held",
                 html + key_list(key) +
                     element("figcaption",
                             fmt::format("Regions and marks are seen through the whole room. {}",
                                         finding.has_sound_region()
                                             ? "Each region holds the leak with its chance, if the "
                                               "air moves as in the model."
                                             : "These chances do not hold here."),
                             "note") +
                     "</figure>\n");
}

std::string sensor_charts(const Finding& finding) {
  const std::vector<inverse::Sensor>& sensors = finding.readings.sensors;
  if (!finding.readings.are_timed()) return "";
  geometry::Bounds seen;
  for (std::size_t s = 0; s < sensors.size(); ++s) {
    for (std::size_t k = 0; k < sensors[s].times.size(); ++k) {
      seen.include({sensors[s].times[k], std::max(sensors[s].values[k], 0.0)});
      seen.include({sensors[s].times[k], finding.fitted[s][k]});
    }
  }
  if (seen.size().x == 0) return "";
  const double origin = seen.low.x > 1000 * seen.size().x ? seen.low.x : 0;  // Such as Unix times.
  const TimeChart chart(seen.low.x - origin, seen.high.x - origin,
                        concentration_axis(seen.low.y, seen.high.y, {}, true), {});
  std::string html;
  for (std::size_t s = 0; s < std::min(sensors.size(), most_charted_sensors); ++s) {
    std::array<std::vector<double>, 3> columns;
    for (std::size_t k = 0; k < sensors[s].times.size();
         k += 1 + sensors[s].times.size() / most_charted_readings) {
      columns[0].push_back(sensors[s].times[k] - origin);
      columns[1].push_back(std::max(sensors[s].values[k], 0.0));
      columns[2].push_back(finding.fitted[s][k]);
    }
    html += chart.draw(sensors[s].probe.name, chart.line({columns[0], columns[1]}, "exhaust") +
                                                  chart.line({columns[0], columns[2]}, "curve"));
  }
  return key_list(std::array{
             line_key("exhaust", "Measured"),
             line_key("curve", finding.leak ? "With the leak that fits best" : "With no leak")}) +
         "<div class='charts'>\n" + html + "</div>\n";
}

std::string sensor_chapter(const Finding& finding) {
  Table table({{"Sensor"},
               {"Position (m)"},
               {"Readings", Table::numeric},
               {"Accuracy", Table::numeric},
               {"Mean measured", Table::numeric},
               {"Mean simulated", Table::numeric}});
  for (std::size_t s = 0; s < finding.readings.sensors.size(); ++s) {
    const inverse::Sensor& sensor = finding.readings.sensors[s];
    const auto [measured, fitted] = inverse::measured_and_fitted(finding, s);
    table.add({{sensor.probe.name},
               {base::describe(sensor.probe.at)},
               {std::to_string(sensor.values.size())},
               {number(100 * finding.evidence.observations[s].accuracy) + "%"},
               {concentration(measured)},
               {concentration(fitted)}});
  }
  return chapter("sensors", "Measured beside simulated", sensor_charts(finding) + table.html());
}

std::string method_chapter(const Finding& finding) {
  return chapter(
      "model", "Method",
      paragraph(fmt::format("One leak of {} with a constant rate was sought at {} places, {} m "
                            "apart, by one adjoint solve for each sensor on the "
                            "room's {} flow, with a mean diffusivity of {}. Chances follow from "
                            "Bayes' rule, with the sensors' and the mesh's errors. "
                            "Two leaks may look like one between them.",
                            finding.flow.solved.gas.name, finding.places->count(),
                            base::rounded(finding.places->cell().x, 2),
                            model::flow_models[finding.flow.air->model],
                            quantity(finding.flow.diffusivity, "m\u00B2/s"))));
}

}  // namespace

std::string format_leak_report(const Finding& finding) {
  const model::Case& study = finding.flow.solved;
  return format_page(
      study.title.empty() ? "Search for a leak" : study.title,
      fmt::format("A search for a leak of {}, from {} sensor{}", study.gas.name,
                  finding.readings.sensors.size(), finding.readings.sensors.size() == 1 ? "" : "s"),
      study.title_block,
      leak_answer(finding) + chapter("warnings", "Warnings", list(finding.warnings)) +
          map_chapter(finding) + sensor_chapter(finding) + input_chapter(finding.flow) +
          method_chapter(finding));
}

}  // namespace airlens::report
