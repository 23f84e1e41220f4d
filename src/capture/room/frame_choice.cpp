#include "capture/room/frame_choice.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "base/units.hpp"

namespace airlens::room {
namespace {

using Messages = std::vector<std::string>;

/// A rival whose score is within this of the best is worth a warning.
constexpr double close_call = 1.2;

/// A lead in evidence that is more than an empty room's noise.
constexpr double telling = 0.6;

/// An empty room stands as well on its side. It passes unremarked only at an everyday height with
/// its floor at zero; and then, if the rival's floor is there too, only as it lies in the file.
bool is_untold_from(const Reading& best, const Reading& rival) {
  constexpr double everyday_height = 3.6;  // m
  const bool usual = rival.frame.up_axis() == Axis::y || rival.frame.up_axis() == Axis::z;
  if (!usual || best.is_furnished || rival.frame.up == best.frame.up ||
      rival.frame.unit != best.frame.unit || rival.height > 20 ||
      rival.evidence < best.evidence - telling)
    return false;
  return rival.has_roof || best.height > everyday_height || !best.floor_at_zero ||
         (rival.floor_at_zero && best.frame.up_axis() != Axis::z);
}

/// The best reading comes first.
void note_doubtful_up(std::span<const Reading> readings, std::vector<std::string>& warnings) {
  const ScanFrame& best = readings[0].frame;
  const auto rival = std::ranges::find_if(
      readings, [&](const Reading& other) { return dot(other.frame.up, best.up) < 0.9; });
  if (!best.up_axis()) {
    warnings.push_back(fmt::format(
        "The scan is tilted: up was guessed to be {}. Give `up`, the nearest axis, if it is not.",
        best.up_name()));
  } else if (rival != readings.end() && rival->score > readings[0].score - close_call) {
    warnings.push_back(fmt::format(
        "Up was guessed to be {}, but the scan fits {} nearly as well. Give `up` to be sure.",
        best.up_name(), rival->frame.up_name()));
  } else if (const auto twin = std::ranges::find_if(
                 readings,
                 [&](const Reading& other) { return is_untold_from(readings[0], other); });
             twin != readings.end()) {
    warnings.push_back(
        fmt::format("Up was guessed to be {} from the room's shape alone. With {} up it would be "
                    "{:.1f} m high. "
                    "Give `up` to be sure.",
                    best.up_name(), twin->frame.up_name(), twin->height));
  }
}

/// The best reading comes first. Metres need no mention unless they are in doubt.
void note_doubtful_unit(std::span<const Reading> readings, std::vector<std::string>& warnings) {
  constexpr double unusual_height = 6;  // m
  const Reading& best = readings[0];
  const auto rival = std::ranges::find_if(readings, [&](const Reading& other) {
    return other.frame.unit != best.frame.unit && other.score > best.score - close_call;
  });
  std::string doubt;
  if (rival != readings.end()) {
    doubt = fmt::format(", but {} fits nearly as well", unit_names[rival->frame.unit]);
  } else if (best.height > unusual_height) {
    doubt = fmt::format(", which makes the room {:.1f} m high", best.height);
  } else if (best.frame.unit == LengthUnit::m) {
    return;
  }
  warnings.push_back(fmt::format("The scan's unit was guessed to be {}{}. Give `unit` to be sure.",
                                 unit_names[best.frame.unit], doubt));
}

/// Exporters often call any unit metres, and mostly that gives no room at all. Feet are not tried:
/// a building that is too large would pass for a smaller one in them.
bool keep_stated_unit(std::vector<Reading>& readings, LengthUnit stated, Messages& warnings) {
  const auto is_stated = [&](const Reading& reading) { return reading.frame.unit == stated; };
  if (const auto own = std::ranges::find_if(readings, is_stated); own != readings.end()) {
    const Reading& best = readings[0];
    if (best.score > own->score + close_call && best.evidence > own->evidence + telling) {
      warnings.push_back(fmt::format(
          "The file says that its unit is {}, which makes the room {:.1f} m high. Its furniture "
          "fits {} better; give `unit` if that is meant.",
          unit_names[stated], own->height, unit_names[best.frame.unit]));
    }
    std::erase_if(readings, std::not_fn(is_stated));
    return true;
  }
  std::erase_if(readings,
                [](const Reading& reading) { return reading.frame.unit == LengthUnit::ft; });
  if (readings.empty()) return true;
  warnings.push_back(fmt::format("The file says that its unit is {}, but in that it holds no room.",
                                 unit_names[stated]));
  return false;
}

/// Exporters also keep z up in formats that say y. Only furniture, a roof or a missing ceiling can
/// show that, since any shape of room may be real.
void keep_stated_up(std::vector<Reading>& readings, Vec3 up, Messages& warnings) {
  const auto is_stated = [&](const Reading& reading) { return dot(reading.frame.up, up) > 0.86; };
  const auto stated = std::ranges::find_if(readings, is_stated);
  const Reading best = readings[0];
  const std::string said = "The file says that up is " + ScanFrame{up}.up_name();
  if (stated == readings.end() ||
      (best.score > stated->score + close_call && best.evidence > stated->evidence + telling)) {
    warnings.push_back(
        fmt::format("{}, but the scan stands with {} up, and was read so. Give `up` "
                    "if that is wrong.",
                    said, best.frame.up_name()));
    return;
  }
  if (best.score > stated->score + 0.1) {
    warnings.push_back(fmt::format(
        "{}, which makes the room {:.1f} m high. It fits {} better; give `up` if that is meant.",
        said, stated->height, best.frame.up_name()));
  }
  if (dot(stated->frame.up, up) < std::cos(1.5 * base::degree)) {
    warnings.push_back(fmt::format("{}, but the scan is tilted, and up was taken to be {}.", said,
                                   stated->frame.up_name()));
  }
  std::erase_if(readings, std::not_fn(is_stated));
}

}  // namespace

ScanFrame find_frame(const scan::Scan& scan, std::optional<Axis> up, std::optional<LengthUnit> unit,
                     Messages& warnings, Scope scope, std::vector<ScanFrame>* rivals) {
  const std::optional<ScanFrame> stated = stated_frame(scan.stated);
  std::vector<Reading> readings = rank_readings(scan, up, unit, Roofs::known, scope);
  const bool unit_is_known = unit || (stated && keep_stated_unit(readings, stated->unit, warnings));
  if (readings.empty()) {
    return {up ? direction_of(*up) : scan.stated.up.value_or(Vec3{0, 0, 1}),
            unit.value_or(stated ? stated->unit : LengthUnit::m)};
  }
  if (!up && scan.stated.up) keep_stated_up(readings, *scan.stated.up, warnings);
  if (!up && !scan.stated.up) note_doubtful_up(readings, warnings);
  if (!unit_is_known) note_doubtful_unit(readings, warnings);
  for (const Reading& other : std::span(readings).subspan(1)) {
    const bool differs =
        other.frame.up != readings[0].frame.up || other.frame.unit != readings[0].frame.unit;
    if (rivals != nullptr && differs && other.score > readings[0].score - 2.5 * close_call)
      rivals->push_back(other.frame);
  }
  return readings[0].frame;
}

ScanFrame first_guess(scan::Scan scan, std::optional<Axis> up, std::optional<LengthUnit> unit,
                      const ScanFrame& frame, Messages& warnings) {
  scan.stated = {};
  const std::vector<Reading> readings = rank_readings(scan, up, unit, Roofs::unknown);
  if (readings.empty()) return frame;
  const ScanFrame first = readings[0].frame;
  if (first.up == frame.up && first.unit == frame.unit) return frame;
  warnings = {fmt::format(
      "This room is probably wrong. An earlier Airlens saved it as read in {} with {} up, and it "
      "is "
      "kept so for what was placed in it; the scan now reads as {} with {} up. Open the scan "
      "afresh, under a name of your own.",
      unit_names[first.unit], first.up_name(), unit_names[frame.unit], frame.up_name())};
  return first;
}

}  // namespace airlens::room
