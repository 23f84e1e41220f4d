#include "model/timetable.hpp"

#include "model/case_keys.hpp"

namespace airlens::model {
namespace {

/// All but those of sources.
void for_each_schedules(const Case& study, const auto& visit) {
  const auto of_each = [&](const auto&... lists) {
    (std::ranges::for_each(lists, [&](const auto& item) { visit(item.schedules); }), ...);
  };
  of_each(study.vents, study.walls, study.suns, study.heaters, study.occupants, study.spaces,
          study.doors, study.cleaners);
  if (study.outside) visit(study.outside->schedules);
}

}  // namespace

bool changes_settings(const Case& study) {
  bool changes = false;
  for_each_schedules(study, [&](const Schedules& own) { changes = changes || !own.empty(); });
  return changes;
}

std::vector<double> change_times(const Case& study) {
  Schedules all;
  const auto gather = [&](const Schedules& own) { all.insert(all.end(), own.begin(), own.end()); };
  for_each_schedules(study, gather);
  for (const Source& source : study.sources) gather(source.schedules);
  return step_times(all);
}

Case at_time(Case study, double time) {
  const auto set = [&](auto& items, const auto& table) {
    for (auto& item : items) item = at_time(std::move(item), table, time);
  };
  const CaseKeys& keys = case_keys();
  set(study.vents, keys.vent);
  set(study.walls, keys.wall);
  set(study.suns, keys.sun);
  set(study.spaces, keys.space);
  set(study.doors, keys.door);
  set(study.cleaners, keys.cleaner);
  if (study.outside) study.outside = at_time(*study.outside, keys.outside, time);
  for (Heater& heater : study.heaters)
    heater.power = value_at(std::exchange(heater.schedules, {}), "heat", time, heater.power);
  return study;
}

}  // namespace airlens::model
