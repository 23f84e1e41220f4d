#include "analysis/calibration/sensors.hpp"

#include "base/units.hpp"
#include "fields/building.hpp"

namespace airlens::calibration {
namespace {

std::vector<Sensor> places_in(const fields::Result& result) {
  std::vector<Sensor> places;
  for (const model::Probe& probe : result.given().probes)
    places.push_back({.place = probe.name, .is_probe = true});
  for (std::size_t k = 0; result.building && k < result.building->plan.size(); ++k)
    places.push_back({.place = result.building->plan.name(k)});
  return places;
}

/// In lower case, with one blank before and after each word.
std::string padded_words(std::string_view text) {
  std::string words = " ";
  for (const char c : base::lower_case(text) + ' ') {
    const bool is_letter = (c & 0x80) != 0 || std::isalnum(c) != 0;
    if (is_letter || !words.ends_with(' ')) words += is_letter ? c : ' ';
  }
  return words;
}

/// The place of that name, or else the one with the longest name that is among its words.
std::optional<Sensor> place_called(std::span<const Sensor> places, std::string_view name) {
  const std::string words = padded_words(name);
  std::optional<Sensor> best;
  for (const Sensor& place : places) {
    if (place.place == name) return place;
    if (words.find(padded_words(place.place)) != base::npos &&
        (!best || place.place.size() > best->place.size()))
      best = place;
  }
  return best;
}

}  // namespace

std::vector<Sensor> place_sensors(const logs::Log& log, const fields::Result& solved,
                                  std::string_view chosen, std::vector<std::string>& warnings) {
  const std::vector<Sensor> places = places_in(solved);
  const bool is_one_room = !solved.building || solved.building->plan.size() == 1;
  const std::size_t probes = solved.given().probes.size();
  if (!chosen.empty() && log.channels.size() > 1)
    throw base::InputError("--probe is for one sensor; choose its column with --column");
  std::vector<Sensor> sensors;
  std::vector<std::string> unplaced;
  for (std::size_t k = 0; k < log.channels.size(); ++k) {
    const std::string& name = log.channels[k].name;
    std::optional<Sensor> sensor = place_called(places, chosen.empty() ? name : chosen);
    if (!sensor && is_one_room && name == "room_mean") sensor.emplace();
    if (!sensor && chosen.empty() && log.channels.size() == 1) {
      if (probes == 1) sensor = places[0];
      if (probes == 0 && is_one_room) sensor.emplace();
      if (sensor) {
        warnings.push_back(fmt::format("{} is held against {}.", base::in_quotes(name),
                                       probes == 1
                                           ? "the only probe, " + base::in_quotes(sensor->place)
                                           : "the mean of the room, since the case has no probe"));
      }
    }
    if (sensor) sensor->channel = k;
    sensor ? sensors.push_back(*sensor) : unplaced.push_back(base::in_quotes(name));
  }
  if (sensors.empty()) {
    std::vector<std::string_view> names;
    for (const Sensor& place : places) {
      if (!place.place.empty() && names.size() < 20) names.emplace_back(place.place);
    }
    throw base::InputError("no probe or space is called {}; {}",
                           chosen.empty() ? unplaced[0] : base::in_quotes(chosen),
                           names.empty() ? "add a [[probe]] of that name where the sensor stood"
                                         : "name the probes after the log's columns, or say where "
                                           "one sensor stood with --probe " +
                                               base::alternatives(names));
  }
  for (const std::string& name : unplaced)
    warnings.push_back(fmt::format("No probe or space is called {}, so it is not compared.", name));
  return sensors;
}

fields::Curve curve_at(const fields::Result& result, const Sensor& sensor) {
  for (std::size_t k = 0; k < (result.building ? result.building->plan.size() : 1); ++k) {
    const fields::Result& space = result.building ? result.building->space(k) : result;
    const std::vector<model::Probe>& probes = space.solved.probes;
    const auto probe = std::ranges::find(probes, sensor.place, &model::Probe::name);
    if (sensor.is_probe && probe != probes.end())
      return space.gas->timeline.probe(static_cast<std::size_t>(probe - probes.begin()));
    if (!sensor.is_probe && (sensor.place.empty() || result.building->plan.name(k) == sensor.place))
      return space.gas->timeline[fields::Series::mean];
  }
  throw base::Failure("the probe {} has no readings", base::in_quotes(sensor.place));
}

double time_in_log(const logs::Log& log, std::string_view text) {
  const auto stamp = logs::parse_stamp(text);
  if (!stamp) return base::parse_quantity(text, base::Dimension::time);
  double clock = stamp->time.value_or(0);
  if (stamp->date) {
    const auto midnight = stamp->date->seconds(logs::DateOrder::ymd);
    if (log.kind != logs::TimeKind::date)
      throw base::InputError("the log has no dates; give a time");
    if (!midnight || !stamp->date->order)
      throw base::InputError("write the date like 2024-03-05 08:00");
    clock += *midnight;
  } else if (log.kind != logs::TimeKind::elapsed) {  // The logger may be started a little late.
    clock += logs::day * std::ceil((log.clock[0] - 3 * base::hour - clock) / logs::day);
  }
  const auto next = std::ranges::find_if(log.clock, [&](double shown) { return shown >= clock; });
  const auto k = std::min(static_cast<std::size_t>(next - log.clock.begin()), log.clock.size() - 1);
  return log.times[k] + clock - log.clock[k];
}

}  // namespace airlens::calibration
