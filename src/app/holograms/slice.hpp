#pragma once

#include "app/holograms/canvas.hpp"
#include "app/holograms/shown_field.hpp"
#include "geometry/ray.hpp"

namespace airlens::holograms {

/// Translucent bands of equal value on the level plane at `z`, with contour lines between them.
/// It is sampled on the triangles of the mesh's plan, each quartered `splits` times. Over the
/// terrain of `ground` it keeps the height that `z` has over the floor. It leaves out what is not
/// `within` that room.
void draw_slice(Canvas& canvas, const mesh::TetMesh& mesh, double z, const ShownField& field,
                int splits = 0, const room::Room* ground = nullptr,
                const room::Room* within = nullptr);

/// The same on a square round the origin of `plane`, whose direction is its normal, with a frame.
void draw_free_slice(Canvas& canvas, const room::Room& room, const geometry::Ray& plane,
                     const ShownField& field);

}  // namespace airlens::holograms
