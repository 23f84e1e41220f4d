#include "mesh/octree/fitting.hpp"

namespace airlens::octree {
namespace {

constexpr double least_volume = 0.1;     // Of the box.
constexpr double least_pyramid = 0.002;  // Of a face, over the box.
constexpr int steps_back = 5;

class Fitter {
 public:
  Fitter(PolyMesh& mesh, const Lists& faces_at, std::span<const Move> moves)
      : mesh_(mesh),
        faces_at_(faces_at),
        moves_(moves),
        boxes_(mesh.volumes),
        faces_of_(mesh.faces_of_cells(boxes_.size())),
        steps_(mesh.points.size()) {}

  std::size_t run(const base::Progress& progress) {
    std::vector<Index> due;
    for (const Move& move : moves_) {
      due.push_back(move.point);
      steps_[move.point] = steps_back;
    }
    while (!due.empty()) {
      progress.check();
      const std::vector<Index> cells = place(due);
      for (const Index cell : cells) mesh_.measure_cell(cell, faces_of_[cell]);
      due.clear();
      for (const Index cell : cells) blame(cell, due);
      keep_distinct(due);
      for (const Index point : due) --steps_[point];
    }
    return static_cast<std::size_t>(std::ranges::count_if(
        moves_, [&](const Move& move) { return steps_[move.point] < steps_back; }));
  }

 private:
  static void keep_distinct(std::vector<Index>& numbers) {
    std::ranges::sort(numbers);
    numbers.erase(std::ranges::unique(numbers).begin(), numbers.end());
  }

  /// Returns the cells that have changed.
  std::vector<Index> place(std::span<const Index> points) {
    std::vector<Index> cells;
    for (const Index point : points) {
      const Move& move = *std::ranges::lower_bound(moves_, point, {}, &Move::point);
      mesh_.points[point] = move.from + 1.0 * steps_[point] / steps_back * (move.to - move.from);
      for (const Index face : faces_at_[point]) {
        cells.push_back(mesh_.owners[face]);
        if (mesh_.is_inner(face)) cells.push_back(mesh_.neighbours[face]);
      }
    }
    keep_distinct(cells);
    return cells;
  }

  /// Adds the points that are to go back for the cell's sake: a bad face's own, while it has any
  /// that can.
  void blame(Index cell, std::vector<Index>& points) const {
    const auto blame_face = [&](Index face) {
      std::ranges::copy_if(mesh_.faces[face], std::back_inserter(points),
                           [&](Index point) { return steps_[point] > 0; });
    };
    const auto blame_cell = [&](Index which) {
      std::ranges::for_each(faces_of_[which], blame_face);
    };
    if (mesh_.volumes[cell] < least_volume * boxes_[cell]) return blame_cell(cell);
    for (const Index face : faces_of_[cell]) {
      if (mesh_.is_sound(face, cell, least_pyramid * boxes_[cell])) continue;
      const std::size_t before = points.size();
      blame_face(face);
      if (points.size() > before) continue;
      blame_cell(mesh_.owners[face]);
      if (mesh_.is_inner(face)) blame_cell(mesh_.neighbours[face]);
    }
  }

  PolyMesh& mesh_;
  const Lists& faces_at_;
  std::span<const Move> moves_;
  std::vector<double> boxes_;  ///< the cells' volumes before any move
  Lists faces_of_;
  std::vector<std::uint8_t> steps_;  ///< that each point has gone towards its target
};

}  // namespace

std::size_t fit(PolyMesh& mesh, const Lists& faces_at, std::span<const Move> moves,
                const base::Progress& progress) {
  return moves.empty() ? 0 : Fitter(mesh, faces_at, moves).run(progress);
}

}  // namespace airlens::octree
