#include "capture/registration/pieces.hpp"

#include <map>

#include "capture/room/unions.hpp"

namespace airlens::registration {

std::vector<std::vector<room::Surfel>> pieces_of(std::span<const room::Surfel> surfels) {
  constexpr double edge = 0.35;  // m; surfels in cells that touch are joined
  const auto count = static_cast<Index>(surfels.size());
  room::Unions unions(count);
  std::map<std::pair<long, long>, Index> cells;
  for (Index i = 0; i < count; ++i) {
    const Vec2 place = plan(surfels[i].position) / edge;
    unions.join(i,
                cells.try_emplace({std::lround(place.x), std::lround(place.y)}, i).first->second);
  }
  for (const auto& [cell, member] : cells) {
    for (const auto& [dx, dy] : {std::pair{0, 1}, {1, -1}, {1, 0}, {1, 1}}) {
      const auto beside = cells.find({cell.first + dx, cell.second + dy});
      if (beside != cells.end()) unions.join(member, beside->second);
    }
  }
  std::vector<std::vector<room::Surfel>> pieces(count);
  for (Index i = 0; i < count; ++i) pieces[unions.least_with(i)].push_back(surfels[i]);
  std::erase_if(pieces, [](const auto& piece) { return piece.empty(); });
  return pieces;
}

}  // namespace airlens::registration
