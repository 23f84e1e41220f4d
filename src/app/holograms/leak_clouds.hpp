// The flammable clouds at leaks, which are mostly smaller than the mesh can show.
#pragma once

#include "analysis/figures/figures.hpp"
#include "app/holograms/canvas.hpp"
#include "app/holograms/immersed_shapes.hpp"
#include "app/holograms/lettering.hpp"

namespace airlens::holograms {

inline constexpr std::size_t most_clouds = 4;
inline constexpr std::size_t cloud_quads = 96;

/// The air over the lower flammable limit at the first leaks that are on at the `time` (s) of a
/// frame of the gas, with its reach. Each is a silhouette that faces the `viewer`, so that nothing
/// hides it. `face` is scratch, and a point of its lettering takes the `angle` (rad).
void draw_leak_clouds(Canvas& canvas, Lettering& face, const fields::Result& result,
                      const figures::Figures& figures, double time, const Viewer& viewer,
                      double angle = 0.0013);

}  // namespace airlens::holograms
