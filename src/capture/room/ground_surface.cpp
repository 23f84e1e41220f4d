#include "capture/room/ground_surface.hpp"

#include "base/invariant.hpp"

namespace airlens::room {

scan::Scan ground_surface(const Room& room, Index squares) {
  const geometry::Ring& corners = room.outline;
  base::invariant(corners.size() == 4, "the ground is drawn in a box");
  scan::Scan ground;
  for (Index row = 0; row <= squares; ++row) {
    for (Index column = 0; column <= squares; ++column) {
      const Vec2 point = corners[0] + (1.0 * column / squares) * (corners[1] - corners[0]) +
                         (1.0 * row / squares) * (corners[3] - corners[0]);
      ground.vertices.push_back(at_height(point, room.ground_z(point)));
      if (row == squares || column == squares) continue;
      const Index own = row * (squares + 1) + column;
      const Index over = own + squares + 1;
      ground.triangles.insert(ground.triangles.end(),
                              {{own, own + 1, over + 1}, {own, over + 1, over}});
    }
  }
  return ground;
}

}  // namespace airlens::room
