#include "app/holograms/panel_figures.hpp"

#include "app/holograms/banner.hpp"
#include "app/holograms/short_text.hpp"
#include "base/units.hpp"

namespace airlens::holograms {
namespace {

using base::describe_duration;
using base::rounded;

using base::describe_concentration;
using fields::Series;

class Lines {
 public:
  explicit Lines(Lettering& face) : face_(face) {}

  void write(std::string_view text, scene::Colour colour = palette::text) {
    constexpr float pitch = 23;
    face_.text({panel_margin, y_}, text,
               {.size = 16, .colour = colour, .max_width = panel_size.x - 2 * panel_margin});
    y_ += pitch;
  }

 private:
  Lettering& face_;
  float y_ = figures_top + 16;
};

void add_crossing(ShortText& text, const fields::Crossing& crossing) {
  if (crossing.reached_at)
    text.add(" \u00B7 over from {}", describe_duration(*crossing.reached_at));
  if (crossing.cleared_at) text.add(" to {}", describe_duration(*crossing.cleared_at));
}

void write_air(Lines& lines, const fields::Result& result, const verdict::Verdict* judged) {
  const figures::VentilationFigures& air = result.figures->ventilation;
  ShortText text("{} changes an hour", rounded(air.air_changes, 2));
  if (judged != nullptr && judged->comparison)
    text.add(", {} required", rounded(air.required.value, 2));
  if (air.efficiency) {
    text.add(" \u00B7 age {} \u00B7 efficiency {}%", describe_duration(result.age->mean),
             rounded(100 * *air.efficiency, 2));
  }
  const bool is_short = judged != nullptr && judged->state != verdict::State::pass;
  lines.write(text, is_short ? colour_of(judged->state) : palette::text);
}

/// `now` is the air that is over the limit at the time in view.
void add_excess(ShortText& text, const figures::Excess& excess, double now, bool stationary) {
  text.add("{} m\u00B3 over", rounded(now, 2));
  if (!stationary) text.add(" now, {} at most", rounded(excess.most_volume, 2));
  add_crossing(text, excess.anywhere);
}

void write_limits(Lines& lines, const fields::Result& result, double time) {
  const figures::GasFigures& gas = *result.figures->gas;
  const fields::Timeline& timeline = result.gas->timeline;
  const double highest = timeline[Series::highest].at(time);
  if (const auto& excess = gas.over_limit) {
    ShortText text("Exposure limit {}: ", describe_concentration(excess->limit.value));
    if (excess->anywhere.exceeded) {
      add_excess(text, *excess, timeline[Series::air_over_exposure].at(time),
                 result.gas->stationary);
    } else {
      text.add("the highest is {}% of it", rounded(100 * highest / excess->limit.value, 2));
    }
    lines.write(text, excess->anywhere.exceeded ? palette::over_limit : palette::text);
  }
  if (const auto& excess = gas.flammable) {
    ShortText text("Up to {}% LFL", rounded(100 * highest / excess->limit.value, 2));
    if (excess->anywhere.exceeded) {
      text.add(" \u00B7 ");
      add_excess(text, *excess, timeline[Series::air_over_flammable].at(time),
                 result.gas->stationary);
    } else if (!gas.cloud->leaks.empty()) {
      text.add(" on the mesh \u00B7 flammable to {} m from a leak",
               rounded(gas.cloud->over_limit.reach, 2));
    }
    lines.write(text, excess->anywhere.exceeded ? colour_of(verdict::State::fail) : palette::text);
  }
}

void write_gas(Lines& lines, const fields::Result& result, double time) {
  const figures::GasFigures& gas = *result.figures->gas;
  const fields::Timeline& timeline = result.gas->timeline;
  ShortText zone;
  if (!result.gas->stationary) zone.add("At {} \u00B7 ", describe_duration(time));
  zone.add("Breathing zone {}, worst {}",
           describe_concentration(timeline[Series::zone_mean].at(time)),
           describe_concentration(timeline[Series::zone_highest].at(time)));
  if (!gas.well_mixed.empty()) {
    const auto& readings = result.gas->readings;
    const auto next = std::ranges::lower_bound(readings, time, {}, &fields::GasReading::time);
    if (next != readings.end() && next->time == time)
      zone.add(", well mixed {}",
               describe_concentration(gas.well_mixed.begin()[next - readings.begin()]));
  }
  lines.write(zone);
  write_limits(lines, result, time);
  if (gas.probes.empty()) return;
  const auto worst = std::ranges::max_element(gas.probes, {}, &figures::ProbeExposure::peak);
  ShortText probe("Peak {}, mean {}", describe_concentration(worst->peak),
                  describe_concentration(worst->time_weighted));
  add_crossing(probe, worst->crossing);
  probe.add(" \u00B7 at {}", result.solved.probes.begin()[worst - gas.probes.begin()].name);
  lines.write(probe);
}

}  // namespace

void write_answers(Lettering& face, const session::Snapshot& snapshot, double time) {
  const fields::Result& result = *snapshot.result;
  Lines lines(face);
  if (!result.figures || (result.air->supply == 0 && !result.gas))
    return lines.write("The figures come here once air flows.", palette::quiet_text);
  if (result.site->is_enclosed()) {
    write_air(lines, result,
              verdict::find(snapshot.assessment->verdicts, verdict::Topic::ventilation));
  }
  if (result.figures->gas) write_gas(lines, result, time);
}

}  // namespace airlens::holograms
