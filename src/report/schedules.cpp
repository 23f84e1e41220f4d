// Every schedule of a case, in words.
#include "base/units.hpp"
#include "report/chapters.hpp"
#include "report/marks.hpp"

namespace airlens::report {
namespace {

std::string scheduled_value(std::string_view key, double value) {
  if (key == "open") return value != 0 ? "open" : "shut";
  if (key == "present") return value != 0 ? "in" : "out";
  if (key == "temperature" || key == "outside") return celsius(value);
  if (key == "rate") return quantity(value / base::litre * base::hour, "L/h");
  if (key == "recirculated") return number(100 * value) + "%";
  if (key == "flow" || key == "clean_air") return air_flow(value);
  return quantity(value, key == "heat" ? "W" : key == "wind" ? "m/s" : "Pa");
}

/// Hours and minutes, since a timetable has no rounded times.
std::string clock_time(double seconds) {
  if (seconds < base::hour || std::fmod(seconds, 60) != 0)
    return std::fmod(seconds, 60) != 0 ? fmt::format("{:g} s", seconds)
                                       : fmt::format("{:g} min", seconds / 60);
  return fmt::format("{:.0f}:{:02.0f} h", std::floor(seconds / base::hour),
                     std::fmod(seconds, base::hour) / 60);
}

std::string in_words(const model::Schedule& schedule) {
  constexpr std::size_t most_steps = 24;
  std::string text;
  for (const auto [time, value] :
       std::span(schedule.steps).first(std::min(schedule.steps.size(), most_steps)))
    text += text.empty() ? scheduled_value(schedule.key, value)
                         : fmt::format("; {} from {}", scheduled_value(schedule.key, value),
                                       clock_time(time));
  return text + (schedule.steps.size() > most_steps
                     ? fmt::format("; and {} more steps", schedule.steps.size() - most_steps)
                     : "");
}

}  // namespace

std::string schedule_table(const model::Case& study) {
  Table table;
  const auto add = [&](std::string_view name, const model::Schedules& schedules) {
    for (const model::Schedule& one : schedules)
      table.add({{fmt::format("{}: {}", name, one.key)}, {in_words(one)}});
  };
  const auto add_each = [&](std::string_view kind, const auto& items) {
    for (std::size_t k = 0; k < items.size(); ++k) {
      std::string name = fmt::format("{}{}", kind, k + 1);
      if constexpr (requires { items[k].name; })
        name = items[k].name.empty() ? name : items[k].name;
      add(name, items[k].schedules);
    }
  };
  if (study.outside) add("Outside", study.outside->schedules);
  add_each("", study.spaces);
  add_each("vent ", study.vents);
  add_each("", study.doors);
  add_each("S", study.sources);
  const std::vector<model::Occupant>& people = study.occupants;
  for (std::size_t first = 0, last = 0; first < people.size(); first = ++last) {
    while (last + 1 < people.size() && people[last + 1].schedules == people[first].schedules)
      ++last;
    add(tags('O', first, last), people[first].schedules);
  }
  add_each("Cleaner ", study.cleaners);
  add_each("Heater ", study.heaters);
  add_each("Wall ", study.walls);
  add_each("Sun ", study.suns);
  return table.html("Schedules, from the start of the run");
}

}  // namespace airlens::report
