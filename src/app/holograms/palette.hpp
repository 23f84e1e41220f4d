#pragma once

#include <array>

#include "graphics/scene/layer.hpp"

namespace airlens::holograms {

namespace palette {
inline constexpr scene::Colour backdrop{13, 17, 26};
inline constexpr scene::Colour text{236, 240, 246};
inline constexpr scene::Colour quiet_text{152, 164, 184};
inline constexpr scene::Colour plate{22, 28, 42, 232};
inline constexpr scene::Colour floor{30, 37, 52};
inline constexpr scene::Colour wall{70, 88, 124, 26};
inline constexpr scene::Colour pillar{120, 138, 172, 40};
inline constexpr scene::Colour room_edge{150, 172, 208};
inline constexpr scene::Colour mesh_edge{110, 135, 180, 30};
inline constexpr scene::Colour furniture{140, 136, 134};
inline constexpr scene::Colour inflow{46, 128, 255};
inline constexpr scene::Colour outflow{240, 52, 58};
inline constexpr scene::Colour source{255, 96, 222};
inline constexpr scene::Colour occupant{240, 200, 160};
inline constexpr scene::Colour probe{255, 255, 255};
inline constexpr scene::Colour air{206, 226, 255};
inline constexpr scene::Colour fixed_value{150, 226, 255, 16};
inline constexpr scene::Colour scan_wire{255, 214, 64, 110};
inline constexpr scene::Colour live_room{90, 160, 255};
inline constexpr scene::Colour live_mesh{70, 230, 130, 90};
inline constexpr scene::Colour surroundings{104, 102, 104};
inline constexpr scene::Colour tracer{190, 230, 255};
inline constexpr scene::Colour streamline{96, 176, 255};
inline constexpr scene::Colour accent{84, 220, 196};
inline constexpr scene::Colour trouble{255, 150, 120};
inline constexpr scene::Colour over_limit{255, 140, 24};
inline constexpr scene::Colour danger{255, 40, 40};
inline constexpr scene::Colour alarm{200, 16, 24};  ///< behind white letters
inline constexpr scene::Colour button{48, 60, 86};
inline constexpr scene::Colour flat_button{31, 39, 58};
inline constexpr scene::Colour rim{74, 88, 118};  ///< parts a board from a dark room
inline constexpr scene::Colour dark_text{16, 16, 20};
inline constexpr scene::Colour sun{255, 222, 90};
inline constexpr scene::Colour lit_button{68, 88, 130};
}  // namespace palette

/// Violet through teal and green to yellow, for `share` from 0 to 1. Lightness rises evenly, and
/// starts high enough to show on black.
scene::Colour value_colour(double share);

/// The values that the ends of a colour scale stand for.
struct Scale {
  double low = 0;
  double high = 1;
  bool logarithmic = false;
  bool blue_to_red = false;  ///< the thesis' colours, in place of value_colour()
  /// The hazard levels of a gas. It is blue under the first, and then yellow, orange and red. Each
  /// of those colours that the scale reaches gets an equal share of it.
  std::optional<std::array<double, 3>> levels;

  scene::Colour colour(double share) const;

  /// From 0 to 1; 0.5 for any value if the ends are the same.
  double share(double value) const;
  std::vector<double> ticks() const;  ///< the levels, if it reaches any

  bool operator==(const Scale&) const = default;
};

}  // namespace airlens::holograms
