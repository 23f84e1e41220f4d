#include "report/detectors.hpp"

#include <fmt/ranges.h>

#include "analysis/siting/remarks.hpp"
#include "base/text.hpp"
#include "base/units.hpp"
#include "report/page.hpp"
#include "report/scale.hpp"
#include "report/views.hpp"

namespace airlens::report {
namespace {

using siting::detector_tag;
using siting::never;
using siting::Outcome;

constexpr std::size_t most_mapped_detectors = 6;

/// The room's vents and people, the detectors, and these leaks.
std::vector<Mark> siting_marks(const Outcome& outcome,
                               const std::function<bool(std::size_t)>& shows_leak) {
  std::vector<Mark> marks;
  marks.reserve(outcome.places.size() + outcome.leaks().size());
  for (std::size_t k = 0; k < outcome.places.size(); ++k)
    marks.push_back({MarkKind::probe, detector_tag(k), outcome.places[k]});
  for (std::size_t k = 0; k < outcome.leaks().size(); ++k) {
    const siting::Leak& leak = outcome.leaks()[k];
    if (shows_leak(k)) marks.push_back({MarkKind::source, leak.tag, leak.source.at});
  }
  std::ranges::copy_if(marks_of(outcome.room()), std::back_inserter(marks),
                       [](const Mark& mark) { return mark.kind != MarkKind::source; });
  return marks;
}

std::vector<KeyEntry> siting_key(std::span<const Mark> marks) {
  std::vector<KeyEntry> key = key_of(marks);
  for (KeyEntry& entry : key) {
    if (entry.text == "Probe") entry.text = "Detector";
    if (entry.text == "Source") entry.text = "Leak";
  }
  return key;
}

std::string detector_table(const Outcome& outcome) {
  Table table({{"Detector"}, {"At (m)"}, {"Which is"}, {"First to find"}});
  for (std::size_t k = 0; k < outcome.places.size(); ++k) {
    std::vector<std::string> found;
    for (std::size_t leak = 0; leak < outcome.findings.size(); ++leak) {
      if (outcome.findings[leak].detector == k) found.push_back(outcome.leaks()[leak].tag);
    }
    table.add({{detector_tag(k)},
               {base::describe(outcome.places[k])},
               {siting::describe_place(outcome.places[k], outcome)},
               {found.empty() ? "none: a spare" : fmt::format("{}", fmt::join(found, ", "))}});
  }
  return table.html();
}

std::string leak_table(const Outcome& outcome) {
  Table table({{"Leak"},
               {"At (m)"},
               {"Rate", Table::numeric},
               {"Found by"},
               {"After", Table::numeric},
               {"Released", Table::numeric},
               {"Before the alarm"}});
  for (std::size_t k = 0; k < outcome.findings.size(); ++k) {
    const siting::Finding& finding = outcome.findings[k];
    const siting::Leak& leak = outcome.leaks()[k];
    table.add({{leak.label()},
               {base::describe(leak.source.at)},
               {quantity(60 * leak.source.rate / base::litre, "L/min")},
               {finding.detector ? detector_tag(*finding.detector) : "none",
                finding.detector ? "" : "bad"},
               {siting::describe_time(finding.time, outcome)},
               {siting::describe_released(finding.harm, outcome)},
               {siting::describe_harm(finding.harm), "doubtful"}});
  }
  return table.html();
}

std::string worst_time_table(std::string heading, std::span<const siting::NamedTime> times,
                             const Outcome& outcome) {
  Table table({{std::move(heading)}, {"Worst time to alarm", Table::numeric}});
  for (const auto& [name, time] : times)
    table.add({{name}, {siting::describe_time(time, outcome)}});
  return table.html();
}

std::string siting_plan(const Outcome& outcome) {
  const std::vector<Mark> marks = siting_marks(outcome, [](std::size_t) { return true; });
  const auto links = [&](const formats::PlanProjection& project) {
    std::string svg;
    for (std::size_t k = 0; k < outcome.findings.size(); ++k) {
      if (const auto detector = outcome.findings[k].detector) {
        svg += stroke(project(plan(outcome.leaks()[k].source.at)),
                      project(plan(outcome.places[*detector])), "mixed");
      }
    }
    return svg;
  };
  std::vector<KeyEntry> key = siting_key(marks);
  key.push_back({stroke({-13, 0}, {13, 0}, "mixed"), "First to find it"});
  return plan_figure(outcome.room(), marks, std::move(key), links);
}

/// At each node, one over the time in which a detector there finds all of the `leaks`. Unlike the
/// time, that can be interpolated beside a node that never does.
mesh::Field promptness(const Outcome& outcome, std::span<const std::size_t> leaks) {
  constexpr double instant = 1e-3;  // s
  const fields::Result& room = outcome.room();
  mesh::Field field(room.domain().node_count());
  for (Index node = 0; node < field.size(); ++node) {
    if (!room.domain().is_live(node)) continue;
    double worst = instant;
    for (const std::size_t leak : leaks)
      worst = std::max(worst, outcome.survey->release(leak).time_at(room.position_of(node)));
    field[node] = 1 / worst;
  }
  room.domain().fill_dead(field);
  return field;
}

/// Round times that rise from just over the `best`, and no further than the leaks were followed.
std::vector<double> time_levels(double best, double followed) {
  constexpr std::array round_times{0.1,   0.2,   0.5,    1.0,    2.0,    5.0,   10.0,
                                   20.0,  30.0,  45.0,   60.0,   90.0,   120.0, 180.0,
                                   300.0, 600.0, 1200.0, 1800.0, 3600.0, 7200.0};
  std::vector<double> levels;
  for (const double time : round_times) {
    if (time > 1.05 * best && time < followed / 1.05 && levels.size() < 6) levels.push_back(time);
  }
  if (levels.size() < 6) levels.push_back(followed);
  return levels;
}

std::string detector_maps(const Outcome& outcome, std::size_t detector) {
  const Vec3 at = outcome.places[detector];
  const auto is_own = [&](std::size_t leak) { return outcome.findings[leak].detector == detector; };
  std::vector<std::size_t> leaks;
  for (std::size_t leak = 0; leak < outcome.findings.size(); ++leak) {
    if (is_own(leak)) leaks.push_back(leak);
  }
  if (leaks.empty()) return "";
  const std::size_t last =
      std::ranges::max(leaks, {}, [&](std::size_t leak) { return outcome.findings[leak].time; });
  const mesh::Field field = promptness(outcome, leaks);
  const std::vector<double> levels =
      time_levels(outcome.findings[last].time, outcome.survey->followed());
  const auto band = [&](std::size_t k) {
    return fmt::format("band b{}", (levels.size() - k) * (most_levels - 1) / levels.size());
  };
  const std::vector<Mark> marks = siting_marks(outcome, is_own);
  const Vec2 way = plan(outcome.leaks()[last].source.at - at);
  const std::string name = detector_tag(detector);
  const Focus focus{plan(at), norm(way) > near_cut ? std::optional(normalized(way)) : std::nullopt,
                    name};
  std::string html = "<figure class='slices'>\n";
  for (const View& view : make_views(outcome.room(), marks, at.z, focus)) {
    const std::vector<float> values = view.sampler.sample(field, 1, 0);
    std::string svg = box({{}, view.cut.size}, band(levels.size()));
    for (std::size_t k = levels.size(); k-- > 0;) {
      svg +=
          path(ring_data(contours(view.sampler.raster(), values, static_cast<float>(1 / levels[k])),
                         0.5),
               band(k));
    }
    html += element("h3", view.title) +
            drawing(view_of(view.cut), view.title, svg + view.flow + view.furniture + view.overlay);
  }
  std::vector<KeyEntry> key;
  for (std::size_t k = 0; k <= levels.size(); ++k) {
    key.push_back(
        {box({{-11, -6}, {11, 6}}, band(k) + " swatch"),
         k < levels.size() ? "within " + base::describe_duration(levels[k]) : "later, or never"});
  }
  return chapter(
      {}, fmt::format("If {} were elsewhere", name),
      html + key_list(key) + key_list(siting_key(marks)) +
          element("figcaption",
                  fmt::format("The colour is the time in which a detector there would find all the "
                              "leaks that {} is the first to find. Streamlines show the air before "
                              "a leak.",
                              name),
                  "note") +
          "</figure>\n");
}

}  // namespace

std::string format_detector_report(const Outcome& outcome) {
  const std::string answer = outcome.worst == never
                                 ? "<div class='verdict fail'>\n" +
                                       element("p", siting::headline(outcome), "bad") + "</div>\n"
                                 : list(std::array{siting::headline(outcome)}, "answers");
  std::string html = chapter("answer", "Where the detectors go", answer + detector_table(outcome));
  html += chapter("warnings", "Warnings", list(outcome.warnings));
  html += chapter("room", "The room", siting_plan(outcome));
  html += chapter("leaks", "The leaks", leak_table(outcome));
  html += chapter("margins", "Other placements, and mishaps",
                  worst_time_table("With", siting::comparisons_of(outcome), outcome) +
                      worst_time_table("If", siting::mishaps_of(outcome), outcome));
  std::size_t mapped = 0;
  for (std::size_t k = 0; k < outcome.places.size() && mapped < most_mapped_detectors; ++k) {
    const std::string maps = detector_maps(outcome, k);
    mapped += maps.empty() ? 0 : 1;
    html += maps;
  }
  html += chapter("model", "What was assumed", list(siting::assumptions_of(outcome)));
  const model::Case& study = outcome.equipped;
  return format_page(study.title.empty() ? "Detectors in the room" : study.title,
                     fmt::format("Detectors for {}, with the alarm at {}", study.gas.name,
                                 concentration(outcome.alarm.value)),
                     study.title_block, html);
}

}  // namespace airlens::report
