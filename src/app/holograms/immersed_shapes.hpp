// The room as seen from within it.
#pragma once

#include "app/holograms/canvas.hpp"
#include "app/holograms/lettering.hpp"
#include "app/session/document.hpp"

namespace airlens::holograms {

/// For a display that does not show the real room: the scan, or else the bare prism. From outside
/// only the floor and the furniture, so that one can look in.
void draw_surroundings(Canvas& canvas, const session::Document& document, bool from_inside);

/// For a display that does: the furniture and the walls hide what is behind them.
void draw_occluders(Canvas& canvas, const model::Site& site);

/// Metre squares on the floor, to stand on until there is a room.
void draw_floor_grid(Canvas& canvas);

void draw_wireframe(Canvas& canvas, const scan::Scan& scan, scene::Colour colour);

void draw_prism_edges(Canvas& canvas, const room::Room& room);

/// The inner edges of the mesh in a shell round `eye`, at arm's length and a little beyond.
void draw_mesh_near(Canvas& canvas, const mesh::TetMesh& mesh, Vec3 eye);

/// From points, with y down, to the room: a sheet at `at` that faces `eye`.
glm::mat4 facing(Vec3 at, Vec3 eye, double metres_per_point);

/// Lettering faces a headset's eye, and lies parallel to a screen, which looks `ahead`.
struct Viewer {
  Vec3 eye;
  std::optional<Vec3> ahead{};

  Vec3 eye_for(Vec3 at) const { return ahead ? at - dot(at - eye, *ahead) * *ahead : eye; }
};

inline constexpr double label_point_angle = 0.0011;  ///< rad
inline constexpr float label_height = 28;            ///< points

float label_width(const Lettering& lettering, std::string_view text);

/// Text above `at` that faces `eye` and looks equally large from any distance. It is laid out
/// in `lettering`, which is cleared first.
void draw_label(Canvas& canvas, Lettering& lettering, Vec3 at, const Viewer& viewer,
                std::string_view text, scene::Colour colour, float rise = 0);

/// A line between two beads, with its length.
void draw_tape(Canvas& canvas, Lettering& lettering, Vec3 from, Vec3 to, const Viewer& viewer);

/// Corners on the floor at `z`, with the walls between them and on to `end`. A `held` one is
/// elsewhere for now.
void draw_corners(Canvas& canvas, Lettering& lettering, const geometry::Ring& corners, double z,
                  std::optional<std::pair<std::size_t, Vec2>> held, std::optional<Vec2> end,
                  const Viewer& viewer);

/// A ring that lies on a surface.
void draw_cursor(Canvas& canvas, Vec3 at, Vec3 normal, double radius, scene::Colour colour);

}  // namespace airlens::holograms
