// Holograms of the room and of what the user put in it.
#pragma once

#include <vector>

#include "app/holograms/canvas.hpp"
#include "capture/room/room.hpp"
#include "fields/result.hpp"

namespace airlens::holograms {

/// For each of the room's surfaces, whether its inner side faces `eye`. From outside, the ceiling
/// and the near walls do not, and leaving them out opens the room to view.
std::vector<bool> facing_surfaces(const room::Room& room, Vec3 eye);

/// The floor unless terrain hides it, the `shown` walls as veils, and every edge of the prism.
void draw_room(Canvas& canvas, const room::Room& room, const mesh::TetMesh& mesh,
               const std::vector<bool>& shown);

void draw_mesh_edges(Canvas& canvas, const mesh::TetMesh& mesh, const std::vector<bool>& shown,
                     scene::Colour colour);

/// The triangles of `scan` whose centres are below `top`, smoothly shaded.
void draw_scan(Canvas& canvas, const scan::Scan& scan, double top, scene::Colour colour);

scene::Colour vent_colour(model::VentKind kind);

/// Blue for an inflow, red for an outflow and turquoise for an opening.
void draw_vent(Canvas& canvas, model::VentKind kind, const room::Patch& patch);

/// A bead, ringed at the given radius, on a line down to the floor that shows where it stands.
void draw_marker(Canvas& canvas, Vec3 at, double floor_z, double bead, double ring,
                 scene::Colour colour);

/// Tints a whole surface.
void draw_surface(Canvas& canvas, const mesh::TetMesh& mesh, const room::Surface& surface,
                  scene::Colour colour);

/// The edges that belong to one triangle alone: the borders of faces that share no vertices.
void draw_creases(Canvas& canvas, const scan::Scan& faces, float width, scene::Colour colour);

/// For an overview, in which a tall one is glassy so that it does not hide the room.
void draw_obstacle(Canvas& canvas, const scan::Scan& faces, const room::Room& room);

inline constexpr scene::Colour inferred_wall_colour{255, 190, 90, 255};

/// A dashed frame with a dashed cross on each stretch of wall that the scan did not show.
void draw_inferred_walls(Canvas& canvas, const room::Room& room);

}  // namespace airlens::holograms
