// Contour plots on a level and an upright cut. Every moment is drawn here and all but the last are
// hidden, so the page is complete without its script.
#include "base/units.hpp"
#include "report/chapters.hpp"
#include "report/shown_fields.hpp"
#include "report/site_marks.hpp"
#include "report/views.hpp"
#include "report/words.hpp"

namespace airlens::report {
namespace {

/// A field on one cut: its values in the field's unit, for each moment.
struct Samples {
  Raster raster;
  std::vector<std::vector<float>> moments;
};

/// Weights 1, 2, 1 along the rows and then the columns.
void smooth(const Raster& raster, std::vector<float>& values) {
  for (const std::size_t stride : {std::size_t{1}, raster.columns}) {
    const std::vector<float> old = values;
    for (std::size_t row = 1; row + 1 < raster.rows; ++row) {
      for (std::size_t i = row * raster.columns + 1; i + 1 < (row + 1) * raster.columns; ++i)
        values[i] = 0.25F * (old[i - stride] + old[i + stride]) + 0.5F * old[i];
    }
  }
}

/// A grid's interpolation has small steps within each cell, which would fray the contours. This
/// many passes of smooth() blur them over a quarter of a cell.
int smoothing_passes(const fields::Result& result, const View& view) {
  const double points =
      std::ranges::min(result.spacing()) * view.cut.scale / view.sampler.raster().step;
  return static_cast<int>(std::min(std::round(points * points / 8), 8.0));
}

/// Adds the values that are in the air to `seen`.
Samples sample(const ShownField& field, const CutSampler& sampler, int passes,
               std::vector<float>& seen) {
  Samples samples{sampler.raster()};
  const auto add = [&](const auto& values) {
    auto& added =
        samples.moments.emplace_back(sampler.sample(values, field.unit.factor, field.unit.offset));
    for (int pass = 0; pass < passes; ++pass) smooth(samples.raster, added);
    const std::size_t stride = 1 + field.frames.size() / 5;
    for (std::size_t i = 0; i < added.size(); i += stride) {
      if (sampler.is_air(i)) seen.push_back(added[i]);
    }
  };
  if (field.frames.empty()) add(field.steady);
  for (const fields::GasFrame& frame : field.frames) add(frame.concentration);
  return samples;
}

/// The levels that part the colours, in the field's unit, and the classes of the bands round them.
struct Bands {
  std::vector<double> levels;
  std::vector<std::string> classes;
};

Bands bands_for(const ShownField& field, const std::vector<float>& seen) {
  Bands bands{contour_levels(seen, field.floor * field.unit.factor + field.unit.offset)};
  std::vector<double> marks;
  double lowest = 0;
  if (field.hazards && !seen.empty()) {
    // To the digits that the legend shows.
    for (const double level : {field.hazards->caution, field.hazards->limit, field.hazards->danger})
      marks.push_back(*base::parse_number(base::rounded(level * field.unit.factor)));
    lowest = std::ranges::min(seen);
    bands.levels = with_marks(bands.levels, marks, lowest, std::ranges::max(seen));
  }
  const std::size_t count = bands.levels.size();
  for (std::size_t k = 0; k <= count; ++k) {
    // Few bands still use the whole range of colours.
    bands.classes.push_back(
        fmt::format("band b{}", count == 0 ? 0 : (k * most_levels + count / 2) / count));
    if (marks.empty()) continue;
    constexpr std::array names{" low", " caution", " over", " danger"};
    const double from = k == 0 ? lowest : bands.levels[k - 1];
    bands.classes.back() += names.begin()[std::ranges::upper_bound(marks, from) - marks.begin()];
  }
  return bands;
}

std::string draw_slice(const ShownField& field, const View& view, const Samples& samples,
                       const Bands& bands, std::vector<bool>& reached) {
  const auto& [levels, classes] = bands;
  std::string svg = box({{}, view.cut.size}, classes[0]);
  for (const std::vector<float>& values : samples.moments) {
    const auto over = [&](double level) {
      return ring_data(contours(samples.raster, values, static_cast<float>(level)), 0.5);
    };
    svg += &values == &samples.moments.back() ? "<g class='moment'>"
                                              : "<g class='moment' display='none'>";
    for (std::size_t k = 0; k < levels.size(); ++k) svg += path(over(levels[k]), classes[k + 1]);
    for (std::size_t k = 0; k < field.limits.size(); ++k) {
      const std::string data = over(field.limits[k].value * field.unit.factor);
      svg += path(data, field.limits[k].classes);
      reached[k] = reached[k] || !data.empty();
    }
    svg += "</g>\n";
  }
  return element("h3", view.title) + drawing(view_of(view.cut), field.name + ". " + view.title,
                                             svg + view.flow + view.furniture + view.overlay);
}

std::string draw_legend(const ShownField& field, const Bands& bands, std::span<const float> seen) {
  const auto& [levels, classes] = bands;
  constexpr double width = 66;
  const std::string title =
      field.unit.name.empty() ? field.name
                              : fmt::format("{} ({})", shortened(field.name, 18), field.unit.name);
  std::string svg = label({0, 12}, title, "name");
  const double left = 200;
  for (std::size_t k = 0; k <= levels.size(); ++k) {
    const double x = left + width * static_cast<double>(k);
    svg += box({{x, 4}, {x + width, 20}}, classes[k] + " swatch");
    if (k > 0) svg += label({x, 33}, tick_text(levels[k - 1]), "middle");
  }
  if (levels.empty() && !seen.empty())
    svg += label({left + width + 10, 12}, number(seen[0]) + " throughout both slices");
  return drawing({{}, {sheet_width, 44}}, "Scale of colours", svg);
}

std::string describe_colours(const model::HazardLevels& levels) {
  return fmt::format(
      "Yellow is over {}{}, and red over {} ({}). ", concentration(levels.caution),
      levels.limit < levels.danger
          ? fmt::format(", orange over {} ({})", concentration(levels.limit), levels.limit_name)
          : "",
      concentration(levels.danger), levels.danger_name);
}

/// The slider is hidden until the script wakes it.
std::string time_control(std::span<const fields::GasFrame> frames, bool stationary) {
  if (stationary) return "<p class='clock'>At steady state</p>\n";
  std::string times;
  for (const fields::GasFrame& frame : frames)
    times += (times.empty() ? "" : ",") + base::describe_duration(frame.time);
  std::string html = fmt::format("<p class='clock'>After <output>{}</output>",
                                 base::describe_duration(frames.back().time));
  if (frames.size() > 1) {
    html += fmt::format(
        "<input type='range' aria-label='Time' autocomplete='off' min='0' max='{0}' value='{0}' "
        "data-times='{1}' hidden>",
        frames.size() - 1, times);
  }
  return html + "</p>\n";
}

/// The frames of the gas share one scale: they keep the `bands` of the chapter before, if any.
std::string field_chapter(const fields::Result& result, const ShownField& field,
                          const std::array<View, 2>& views, std::span<const Mark> marks,
                          Moments moments, Bands& bands) {
  std::vector<float> seen;
  std::vector<Samples> samples;
  samples.reserve(views.size());
  for (const View& view : views) {
    samples.push_back(
        field.domain == &result.domain()
            ? sample(field, view.sampler, result.grid ? smoothing_passes(result, view) : 0, seen)
            : sample(field, CutSampler(view.cut, *field.domain), 0, seen));
  }
  if (field.frames.empty() || bands.levels.empty()) bands = bands_for(field, seen);
  std::vector<bool> reached(field.limits.size());
  std::string html = "<figure class='slices'>\n";
  std::span<const fields::GasFrame> frames = field.frames;
  if (moments == Moments::last && !frames.empty()) {
    frames = frames.last(1);
    for (Samples& cut : samples) cut.moments.erase(cut.moments.begin(), cut.moments.end() - 1);
  }
  if (!frames.empty()) html += time_control(frames, result.gas->stationary);
  html += draw_legend(field, bands, seen);
  for (std::size_t k = 0; k < views.size(); ++k)
    html += draw_slice(field, views[k], samples[k], bands, reached);

  std::vector<KeyEntry> key = key_of(marks);
  std::ranges::move(shelter_key(result.solved), std::back_inserter(key));
  std::string remarks = field.hazards ? describe_colours(*field.hazards) : "";
  if (!marks.empty())
    remarks += fmt::format(
        "Marks are shown from above whatever their height, and from the side within {} m of the "
        "slice. ",
        near_cut);
  if (!views[0].furniture.empty() || !views[1].furniture.empty())
    key.push_back(
        {box({{-11, -6}, {11, 6}}, "solid"), std::string(words_for(*result.site).solids)});
  if (!views[0].flow.empty() || !views[1].flow.empty()) {
    key.push_back(
        {stroke({-13, 0}, {13, 0}, "stream") + path("M-4 3l8 -3l-8 -3", "arrow"), "Streamline"});
    remarks +=
        "Streamlines follow the part of the final flow that lies in the slice; air also passes "
        "through it.";
  }
  for (std::size_t k = 0; k < field.limits.size(); ++k) {
    key.push_back({stroke({-13, 0}, {13, 0}, field.limits[k].classes),
                   field.limits[k].text() + (reached[k] ? "" : " (no contour in these slices)")});
  }
  html += key_list(key) + element("figcaption", remarks, "note") + "</figure>\n";
  return chapter(field.id, field.heading, html);
}

}  // namespace

std::string slice_chapters(const fields::Result& result, const figures::Figures& figures,
                           std::span<const Mark> marks, Moments moments, std::string_view space) {
  std::vector<ShownField> fields = shown_fields(result, figures);
  if (fields.empty()) return "";
  for (ShownField& field : fields) {
    if (space.empty()) break;
    field.heading += fmt::format(", in {}", space);
    field.id = {};
  }
  const std::array<View, 2> views =
      make_views(result, marks, result.solved.display.slice_z(result.site->room), focus_of(result));
  std::string html;
  Bands bands;
  for (const ShownField& field : fields)
    html += field_chapter(result, field, views, marks, moments, bands);
  return html;
}

}  // namespace airlens::report
