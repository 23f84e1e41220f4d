#include "report/comparison.hpp"

#include <map>
#include <set>

#include "report/charts.hpp"
#include "report/html.hpp"
#include "report/page.hpp"

namespace airlens::report {
namespace {

using Runs = std::span<const summary::StoredRun>;

Table table_of_runs(Runs runs, std::string first, std::string_view classes = {}) {
  std::vector<Table::Cell> headings{{std::move(first)}};
  for (const summary::StoredRun& run : runs) headings.push_back({run.name, classes});
  return Table(std::move(headings));
}

std::string verdict_matrix(Runs runs) {
  Table table = table_of_runs(runs, "Verdict");
  std::vector<std::string> reasons;
  for (std::size_t number = 0; number < verdict::topics.words.size(); ++number) {
    const auto topic = static_cast<verdict::Topic>(number);
    std::vector<Table::Cell> row{{std::string(verdict::topic_headings[topic])}};
    const std::size_t before = reasons.size();
    for (const summary::StoredRun& run : runs) {
      const verdict::Verdict* own = verdict::find(run.verdicts, topic);
      row.push_back(own == nullptr ? Table::Cell{"not judged"}
                                   : Table::Cell{std::string(verdict::state_headings[own->state]),
                                                 state_class(own->state)});
      if (own != nullptr)
        reasons.push_back(fmt::format("{}, {}, {}: {}", verdict::topic_headings[topic], run.name,
                                      own->span, own->why));
    }
    if (reasons.size() > before) table.add(row);
  }
  return table.html() + list(reasons, "reasons");
}

struct Compared {
  std::string_view key;
  std::string_view name;
  std::string_view unit;
};

void add_figure(Table& table, Runs runs, const std::string& path, std::string name,
                std::string_view unit) {
  std::vector<Table::Cell> row{{std::move(name)}};
  const std::optional<double> first = runs[0].number(path);
  bool has_any = false;
  for (const summary::StoredRun& run : runs) {
    const std::optional<double> value = run.number(path);
    has_any = has_any || (value && (std::abs(*value) > 1e-9 || !unit.ends_with("/h")));
    std::string text = "\u2013";
    if (value) {
      text = unit == "s" ? base::describe_duration(*value)
                         : quantity(std::abs(*value) < 1e-9 ? 0 : *value, unit);
    }
    const bool is_ratio = unit != "\u00B0C" && unit != "Pa" && !unit.empty() &&
                          (unit != "ppm" || run.gas == runs[0].gas);
    if (value && first > 1e-9 && is_ratio && std::abs(*value / *first - 1) >= 0.005)
      text += fmt::format(" ({:+.0f}%)", 100 * (*value / *first - 1));
    row.push_back({std::move(text)});
  }
  if (has_any) table.add(row);
}

std::string headline_table(Runs runs) {
  constexpr auto figures = std::to_array<Compared>({
      {"flow.supply_m3_h", "Supply of air, at the end", "m\u00B3/h"},
      {"flow.air_changes_per_hour", "Air changes, at the end", "/h"},
      {"flow.mean_age_s", "Mean age of air", "s"},
      {"flow.breathing_zone_age_s", "Age in the breathing zone", "s"},
      {"heat.mean_c", "Mean temperature", "\u00B0C"},
      {"gas.time_s", "Length of the run", "s"},
      {"gas.mean_ppm", "Mean gas, at the end", "ppm"},
      {"gas.breathing_zone.max_ppm", "Worst in the breathing zone, at the end", "ppm"},
      {"gas.peak_ppm", "Highest gas, at any time", "ppm"},
      {"gas.flammable_cloud.over_limit.volume_m3", "Flammable cloud", "m\u00B3"},
      {"verdicts.infection.value", "Highest risk of infection", "%"},
  });
  Table table = table_of_runs(runs, "Figure", Table::numeric);
  std::vector<Table::Cell> gases{{"Gas"}};
  for (const summary::StoredRun& run : runs) gases.push_back({run.gas});
  if (std::ranges::any_of(runs, [](const auto& run) { return !run.gas.empty(); })) table.add(gases);
  for (const auto& [key, name, unit] : figures)
    add_figure(table, runs, std::string(key), std::string(name), unit);
  return table.html();
}

std::string item_table(Runs runs, std::string_view kind,
                       std::vector<std::string> summary::StoredRun::* names,
                       std::initializer_list<Compared> figures) {
  constexpr std::size_t most_items = 200;
  Table table = table_of_runs(runs, base::capitalised(std::string(kind)), Table::numeric);
  std::set<std::string_view> seen;
  for (const summary::StoredRun& run : runs) {
    for (const std::string& item : run.*names) {
      if (!seen.insert(item).second || seen.size() > most_items) continue;
      for (const auto& [key, name, unit] : figures)
        add_figure(table, runs, fmt::format("{}.{}.{}", kind, item, key),
                   fmt::format("{}: {}", item, name), unit);
    }
  }
  return table.html(
      seen.size() > most_items ? fmt::format("The first {} of {}", most_items, seen.size()) : "");
}

std::string difference_table(Runs runs) {
  constexpr std::size_t most_rows = 100;
  std::vector<std::string_view> keys;
  std::map<std::string_view, std::vector<std::string_view>> values;
  for (std::size_t k = 0; k < runs.size(); ++k) {
    if (runs[k].settings.empty())
      return paragraph(
          fmt::format("The case of {} is not known: it is missing, or was changed after the run.",
                      runs[k].name));
    for (const auto& [key, value] : runs[k].settings) {
      const auto [row, is_new] = values.try_emplace(key, runs.size(), "\u2013");
      if (is_new) keys.emplace_back(key);
      row->second[k] = value;
    }
  }
  std::erase_if(keys, [&](std::string_view key) {
    return std::ranges::count(values[key], values[key][0]) == std::ssize(runs);
  });
  if (keys.empty()) return paragraph("The cases are the same.");
  Table table = table_of_runs(runs, "Key");
  for (const std::string_view key : std::span(keys).first(std::min(keys.size(), most_rows))) {
    std::vector<Table::Cell> row{{std::string(key)}};
    for (const std::string_view value : values[key]) row.push_back({shortened(value, 300)});
    table.add(row);
  }
  return table.html(keys.size() > most_rows
                        ? fmt::format("The first {} of {}", most_rows, keys.size())
                        : "") +
         note("As the case files have them: a bare number is in SI units.");
}

}  // namespace

std::vector<std::string> changed_verdicts(Runs runs) {
  std::vector<std::string> sentences;
  std::vector<std::string> changes;
  for (std::size_t number = 0; number < verdict::topics.words.size(); ++number) {
    const auto topic = static_cast<verdict::Topic>(number);
    const auto state_in = [&](const summary::StoredRun& own) {
      const verdict::Verdict* found = verdict::find(own.verdicts, topic);
      return found == nullptr ? "not judged" : verdict::state_headings[found->state];
    };
    const std::size_t earlier = changes.size();
    for (const summary::StoredRun& run : runs.subspan(1)) {
      if (state_in(run) == state_in(runs[0])) continue;
      changes.push_back(fmt::format("{}: {} in {}, and {} in {}.", verdict::topic_headings[topic],
                                    state_in(runs[0]), runs[0].name, state_in(run), run.name));
    }
    const verdict::Verdict* first = verdict::find(runs[0].verdicts, topic);
    if (changes.size() == earlier && first != nullptr && first->state != verdict::State::pass) {
      sentences.push_back(
          fmt::format("{}: {} in every run.", verdict::topic_headings[topic], state_in(runs[0])));
    }
  }
  if (changes.empty()) changes.emplace_back("No verdict differs between the runs.");
  sentences.insert(sentences.end(), changes.begin(), changes.end());
  return sentences;
}

std::string format_comparison(Runs runs, std::span<const Snapshot> snapshots) {
  using summary::StoredRun;
  Table titles;
  std::vector<std::string> warnings;
  std::vector<NamedCurve> curves;
  for (const StoredRun& run : runs) {
    if (!run.title.empty()) titles.add({{run.name}, {run.title}});
    for (const std::string& warning : run.warnings)
      warnings.push_back(fmt::format("{}: {}", run.name, warning));
    if (run.times.size() > 1) curves.push_back({run.name, {run.times, run.means}});
  }
  const std::string figures =
      headline_table(runs) +
      item_table(runs, "spaces", &StoredRun::spaces,
                 {{"mean_outdoor_air_m3_h", "mean outdoor air", "m\u00B3/h"},
                  {"pressure_pa", "pressure", "Pa"},
                  {"peak_mean_ppm", "mean gas at its peak", "ppm"}}) +
      item_table(
          runs, "doors", &StoredRun::doors,
          {{"forward_m3_h", "forward", "m\u00B3/h"}, {"backward_m3_h", "backward", "m\u00B3/h"}}) +
      item_table(runs, "probes", &StoredRun::probes,
                 {{"peak_ppm", "peak", "ppm"},
                  {"age_s", "age of air", "s"},
                  {"temperature_c", "temperature", "\u00B0C"},
                  {"pmv", "mean vote", ""}});
  model::TitleBlock block = runs.back().title_block;
  block.date.clear();
  return format_page(
      "Comparison of runs", fmt::format("{} runs, held against {}", runs.size(), runs[0].name),
      block,
      chapter("answer", "The answer",
              titles.html() + list(changed_verdicts(runs), "answers") + verdict_matrix(runs)) +
          chapter("warnings", "Warnings", list(warnings)) + snapshot_chapter(snapshots) +
          chapter("differences", "What differs", difference_table(runs)) +
          chapter("curves", "The mean gas over time", overlaid_chart(curves)) +
          chapter("figures", "Figures",
                  figures + note("Pressures and the doors' flows are those at the end, and a flow "
                                 "that is zero in all runs is left out. Each run's own report has "
                                 "its inputs, its model and the limits of that.")));
}

}  // namespace airlens::report
