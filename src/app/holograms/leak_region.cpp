#include "app/holograms/leak_region.hpp"

#include "app/holograms/palette.hpp"
#include "app/holograms/room_shapes.hpp"

namespace airlens::holograms {

void draw_leak_region(Canvas& canvas, const inverse::Finding& finding) {
  constexpr double most_beads = 1500;
  const double floor = finding.flow.site->room.floor_z;
  if (finding.next && !finding.danger.is_grave)
    draw_marker(canvas, finding.next->at, floor, 0.04, 0.15, palette::accent);
  if (!finding.has_sound_region()) return;
  const inverse::Leak& leak = *finding.leak;
  const double top = std::ranges::max(leak.chances);
  const double largest = 0.2 * std::cbrt(finding.places->cell_volume());
  const double kept = most_beads / static_cast<double>(leak.region.places.size());
  for (const std::size_t place : leak.region.places) {
    // The golden ratio thins a large region evenly, and keeps the same beads as it shrinks.
    if (std::fmod(static_cast<double>(place) * std::numbers::phi, 1) > kept) continue;
    canvas.sphere(finding.places->point(place),
                  largest * std::max(std::cbrt(leak.chances[place] / top), 0.3), palette::source);
  }
}

}  // namespace airlens::holograms
