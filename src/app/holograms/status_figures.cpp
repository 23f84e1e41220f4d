#include "app/holograms/status_figures.hpp"

#include "app/holograms/short_text.hpp"
#include "app/holograms/status.hpp"
#include "base/units.hpp"

namespace airlens::holograms {
namespace {

using base::describe_duration;
using base::rounded;

using base::describe_concentration;
using fields::Series;

void add_crossing(ShortText& text, const fields::Crossing& crossing) {
  if (crossing.reached_at)
    text.add(" \u00B7 over from {}", describe_duration(*crossing.reached_at));
  if (crossing.cleared_at) text.add(" to {}", describe_duration(*crossing.cleared_at));
}

void write_air(Strips& lines, const fields::Result& result, const verdict::Verdict* judged) {
  const figures::VentilationFigures& air = result.figures->ventilation;
  ShortText text("{} changes an hour", rounded(air.air_changes, 2));
  if (judged != nullptr && judged->comparison)
    text.add(", {} required", rounded(air.required.value, 2));
  if (air.efficiency) {
    text.add(" \u00B7 age {} \u00B7 efficiency {}%", describe_duration(result.age->mean),
             rounded(100 * *air.efficiency, 2));
  }
  const bool is_short = judged != nullptr && judged->state != verdict::State::pass;
  lines.add_paragraph(text, is_short ? colour_of(judged->state) : palette::text);
}

/// `now` is the air that is over the limit at the time in view.
void add_excess(ShortText& text, const figures::Excess& excess, double now, bool stationary) {
  text.add("{} m\u00B3 over", rounded(now, 2));
  if (!stationary) text.add(" now, {} at most", rounded(excess.most_volume, 2));
  add_crossing(text, excess.anywhere);
}

void write_limits(Strips& lines, const fields::Result& result, double time) {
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
    lines.add_paragraph(text, excess->anywhere.exceeded ? palette::over_limit : palette::text);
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
    lines.add_paragraph(
        text, excess->anywhere.exceeded ? colour_of(verdict::State::fail) : palette::text);
  }
}

void write_gas(Strips& lines, const fields::Result& result, double time) {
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
  lines.add_paragraph(zone, palette::text);
  write_limits(lines, result, time);
  if (gas.probes.empty()) return;
  const auto worst = std::ranges::max_element(gas.probes, {}, &figures::ProbeExposure::peak);
  ShortText probe("Peak {}, mean {}", describe_concentration(worst->peak),
                  describe_concentration(worst->time_weighted));
  add_crossing(probe, worst->crossing);
  probe.add(" \u00B7 at {}", result.solved.probes.begin()[worst - gas.probes.begin()].name);
  lines.add_paragraph(probe, palette::text);
}

}  // namespace

void write_answers(Strips& lines, const session::Snapshot& snapshot, double time) {
  const fields::Result& result = *snapshot.result;
  if (!result.figures || (result.air->supply == 0 && !result.gas))
    return lines.add_paragraph("The figures come here once air flows.", palette::quiet_text);
  ShortText flow;
  if (result.site->wind) flow.add("Wind {} m/s", rounded(norm(result.site->wind->velocity)));
  if (!result.site->wind) flow.add("{} m\u00B3/h", rounded(result.air->supply * base::hour));
  flow.add(" \u00B7 up to {} m/s \u00B7 {} {}", rounded(result.air->max_speed, 2),
           result.domain().air_cell_count(), result.on_cells() ? "cells" : "tetrahedra");
  lines.add_paragraph(flow, palette::text);
  if (result.site->is_enclosed()) {
    write_air(lines, result,
              verdict::find(snapshot.assessment->verdicts, verdict::Topic::ventilation));
  }
  if (result.figures->gas) write_gas(lines, result, time);
}

void write_model(Strips& strips, const session::Snapshot& snapshot, const Moment& moment) {
  const fields::Result& result = *snapshot.result;
  const session::Document& document = *snapshot.document;
  const session::Live& live = snapshot.display.live;
  if (!document.site) return;
  if (!result.air || !(document.flowing || document.study.transport || document.stored)) {
    const room::Room& room = document.site->room;
    return strips.add_paragraph(
        ShortText("{} m\u00B2, {} m high", rounded(room.floor_area()), rounded(room.height)),
        palette::quiet_text);
  }
  const model::FlowSettings& flow = result.solved.flow;
  ShortText text;
  if (!live.is_on() && document.solves_over_time())
    text.add("At {} \u00B7 ", describe_duration(std::round(moment.shown_time)));
  text.add("{} flow", model::flow_models[result.air->model]);
  if (const std::string_view note = fields::note_on(result.air->model); !note.empty())
    text.add(", {}", note);
  if (result.air->model == model::FlowModel::navier_stokes) {
    text.add(", {}", flow.turbulence == model::Turbulence::none ? "laminar" : "k-epsilon");
    if (result.air->convergence) {
      text.add(", {}", !result.air->convergence->converged ? "not converged"
                       : result.air->averaging             ? "swinging"
                                                           : "converged");
    } else if (result.unfinished && !live.is_on()) {
      text.add(", developing");
    }
  }
  strips.add_paragraph(text, palette::quiet_text);
  if (!live.is_on()) return;
  const auto seconds = static_cast<long>(snapshot.live_time + 1e-6);
  ShortText clock("{} \u00B7 {} min {:02} s \u00B7 ", live.is_running() ? "Live" : "Held",
                  seconds / 60, seconds % 60);
  if (live.is_running() && snapshot.live_speed < 0.95 * live.speed)
    clock.add("{} of ", rounded(snapshot.live_speed, 2));
  clock.add("{} \u00D7 the clock", live.speed);
  strips.add_paragraph(clock, live.is_running() ? palette::accent : palette::quiet_text);
}

}  // namespace airlens::holograms
