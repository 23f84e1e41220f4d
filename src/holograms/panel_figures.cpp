#include "holograms/panel_figures.hpp"

#include "core/units.hpp"
#include "holograms/limit_surface.hpp"
#include "holograms/panel.hpp"
#include "holograms/short_text.hpp"
#include "study/figures.hpp"

namespace airlens::holograms {
namespace {

using core::describe_duration;
using core::rounded;

std::string in_ppm(double fraction) { return rounded(fraction / core::ppm); }

class Lines {
 public:
  explicit Lines(Lettering& face) : face_(face) {}

  void write(std::string_view text, Colour colour = palette::text) {
    constexpr float pitch = 23;
    face_.text({panel_margin, y_}, text,
               {.size = 16, .colour = colour, .max_width = panel_size.x - 2 * panel_margin});
    y_ += pitch;
  }

 private:
  Lettering& face_;
  float y_ = figures_top + 16;
};

void add_crossing(ShortText& text, const study::Crossing& crossing) {
  if (crossing.reached_at)
    text.add(" \u00B7 over from {}", describe_duration(*crossing.reached_at));
  if (crossing.cleared_at) text.add(" to {}", describe_duration(*crossing.cleared_at));
}

void write_air(Lines& lines, const study::Result& result) {
  const study::VentilationFigures& air = result.figures->ventilation;
  ShortText text("{}: {} changes an hour, {} required", air.is_enough() ? "Enough" : "Too little",
                 rounded(air.air_changes, 2), rounded(air.required.value, 2));
  if (air.efficiency) {
    text.add(" \u00B7 age {} \u00B7 efficiency {}%", describe_duration(result.age->mean),
             rounded(100 * *air.efficiency, 2));
  }
  lines.write(text, air.is_enough() ? palette::text : palette::trouble);
}

void write_excess(Lines& lines, const std::optional<study::Excess>& excess, std::string_view name,
                  Colour colour) {
  if (!excess) return;
  ShortText text("{}, {} ppm: ", name, in_ppm(excess->limit.value));
  if (!excess->anywhere.exceeded) {
    text.add("not reached");
    return lines.write(text);
  }
  text.add("up to {} m\u00B3", rounded(excess->most_volume, 2));
  add_crossing(text, excess->anywhere);
  lines.write(text, colour);
}

void write_gas(Lines& lines, const study::Result& result, const study::GasFigures& gas) {
  ShortText zone("Breathing zone {}, worst {}", in_ppm(gas.zone_mean), in_ppm(gas.zone_worst));
  if (!gas.well_mixed.empty()) zone.add(", well mixed {}", in_ppm(gas.well_mixed.back()));
  zone.add(" ppm");
  if (gas.removal_effectiveness)
    zone.add(" \u00B7 removal {}", rounded(*gas.removal_effectiveness, 2));
  lines.write(zone);
  write_excess(lines, gas.over_limit, "Exposure limit", exposure_colour);
  write_excess(lines, gas.flammable, "Flammable", palette::trouble);
  if (gas.probes.empty()) return;
  const auto worst = std::ranges::max_element(gas.probes, {}, &study::ProbeExposure::peak);
  ShortText probe("Peak {}, mean {} ppm", in_ppm(worst->peak), in_ppm(worst->time_weighted));
  add_crossing(probe, worst->crossing);
  probe.add(" \u00B7 at {}", result.solved.probes.begin()[worst - gas.probes.begin()].name);
  lines.write(probe);
}

}  // namespace

void write_answers(Lettering& face, const study::Result& result) {
  Lines lines(face);
  if (!result.figures || (result.air->supply == 0 && !result.gas))
    return lines.write("The figures come here once air flows.", palette::quiet_text);
  if (result.solved.outdoors() == nullptr) write_air(lines, result);
  if (result.figures->gas) write_gas(lines, result, *result.figures->gas);
}

}  // namespace airlens::holograms
