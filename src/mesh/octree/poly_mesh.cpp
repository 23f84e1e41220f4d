#include "mesh/octree/poly_mesh.hpp"

namespace airlens::octree {
namespace {

// checkMesh warns at 70 degrees, and fails at a skewness of 4.
constexpr double least_alignment = 0.5;  // cos 60 degrees, of a face and the way between centres
constexpr double most_skewness = 3;
constexpr double least_flatness = 0.8;

/// How far from its centre `way` pierces the face, over the face's own reach in that direction.
double skewness(const PolyMesh& mesh, Index face, const FaceShape& shape, Vec3 way) {
  const Vec3 offset = shape.centre - mesh.centres[mesh.owners[face]];
  const Vec3 miss = offset - dot(shape.area, offset) / dot(shape.area, way) * way;
  if (miss == Vec3{}) return 0;
  double reach = 0.2 * norm(way);
  for (const Index point : mesh.faces[face])
    reach = std::max(reach, std::abs(dot(normalized(miss), mesh.points[point] - shape.centre)));
  return norm(miss) / reach;
}

double pyramid(const PolyMesh& mesh, Index face, const FaceShape& shape, Index cell, Vec3 apex) {
  return (mesh.owners[face] == cell ? 1 : -1) * dot(shape.area, shape.centre - apex) / 3;
}

}  // namespace

FaceShape PolyMesh::shape_of(Index face) const {
  const std::span<const Index> ring = faces[face];
  Vec3 hub;
  for (const Index point : ring) hub += points[point];
  hub = hub / static_cast<double>(ring.size());
  Vec3 area;
  Vec3 moment;
  double sum = 0;
  Vec3 last = points[ring.back()] - hub;
  for (const Index point : ring) {
    const Vec3 next = points[point] - hub;
    const Vec3 triangle = 0.5 * cross(last, next);
    area += triangle;
    sum += norm(triangle);
    moment += norm(triangle) / 3 * (last + next);
    last = next;
  }
  if (sum == 0) return {hub, {}, 0};
  return {hub + moment / sum, area, norm(area) / sum};
}

double PolyMesh::depth_of(Index face) const {
  const FaceShape shape = shape_of(face);
  return dot(shape.centre - centres[owners[face]], normalized(shape.area));
}

Lists PolyMesh::faces_of_cells(std::size_t count) const {
  return gather(count, [&](const auto& add) {
    for (Index face = 0; face < owners.size(); ++face) {
      add(owners[face], face);
      if (is_inner(face)) add(neighbours[face], face);
    }
  });
}

void PolyMesh::measure_cell(Index cell, std::span<const Index> own_faces) {
  std::vector<FaceShape> shapes;
  shapes.reserve(own_faces.size());
  Vec3 apex;
  for (const Index face : own_faces) apex += shapes.emplace_back(shape_of(face)).centre;
  apex = apex / static_cast<double>(own_faces.size());
  double volume = 0;
  Vec3 moment;
  for (std::size_t k = 0; k < own_faces.size(); ++k) {
    const double part = pyramid(*this, own_faces[k], shapes[k], cell, apex);
    volume += part;
    moment += 0.75 * part * (shapes[k].centre - apex);
  }
  volumes[cell] = volume;
  centres[cell] = volume > 0 ? apex + moment / volume : apex;
}

void PolyMesh::measure_cells() {
  const Lists own = faces_of_cells(volumes.size());
  centres.resize(volumes.size());
  for (Index cell = 0; cell < volumes.size(); ++cell) measure_cell(cell, own[cell]);
}

bool PolyMesh::is_sound(Index face, Index cell, double least_pyramid) const {
  const FaceShape shape = shape_of(face);
  if (shape.flatness < least_flatness ||
      pyramid(*this, face, shape, cell, centres[cell]) < least_pyramid) {
    return false;
  }
  const Vec3 normal = normalized(shape.area);
  const Vec3 centre = centres[owners[face]];
  const Vec3 way = is_inner(face) ? centres[neighbours[face]] - centre
                                  : 2 * dot(normal, shape.centre - centre) * normal;
  return dot(normalized(way), normal) > least_alignment &&
         skewness(*this, face, shape, way) < most_skewness;
}

std::vector<Index> faces_through(const PolyMesh& mesh, const room::Aperture& aperture) {
  constexpr double margin =
      0.65;  // Of its size, from its centre; fitted cells have moved a little.
  std::vector<Index> found;
  for (Index face = 0; face < mesh.neighbours.size(); ++face) {
    const Vec3 from = mesh.centres[mesh.owners[face]];
    const Vec3 to = mesh.centres[mesh.neighbours[face]];
    const double before = aperture.depth_of(from);
    const double after = aperture.depth_of(to);
    if ((before > 0) == (after > 0)) continue;
    const Vec2 at = aperture.project(from + before / (before - after) * (to - from));
    if (std::abs(at.x) < margin * aperture.size.x && std::abs(at.y) < margin * aperture.size.y)
      found.push_back(face);
  }
  return found;
}

}  // namespace airlens::octree
