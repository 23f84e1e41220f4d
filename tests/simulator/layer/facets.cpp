#include "facets.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace airlens::simulator {
namespace {

constexpr double flatness = 1e-3;    // m
constexpr double least_area = 1e-6;  // m²

using Edge = std::pair<Index, Index>;

std::array<Edge, 3> edges_of(const scan::Triangle& triangle) {
  const auto [a, b, c] = triangle;
  return {{{a, b}, {b, c}, {c, a}}};
}

/// The edges that have a triangle on one side only, as loops that pass no vertex twice.
std::vector<std::vector<Index>> border_loops(const std::vector<scan::Triangle>& triangles) {
  std::set<Edge> border;
  for (const scan::Triangle& triangle : triangles) {
    for (const auto& [from, to] : edges_of(triangle)) {
      if (border.erase({to, from}) == 0) border.emplace(from, to);
    }
  }
  std::vector<std::vector<Index>> loops;
  std::vector<Index> path;
  while (!border.empty()) {
    if (path.empty()) path.push_back(border.begin()->first);
    const auto edge = border.lower_bound({path.back(), 0});
    if (edge == border.end() || edge->first != path.back()) {
      path.clear();
      continue;
    }
    const Index next = border.extract(edge).value().second;
    if (const auto start = std::ranges::find(path, next); start != path.end()) {
      loops.emplace_back(start, path.end());
      path.erase(start, path.end());
    }
    path.push_back(next);
  }
  return loops;
}

std::vector<Vec3> without_straight_corners(std::vector<Vec3> ring) {
  for (std::size_t i = ring.size(); i-- > 0 && ring.size() > 3;) {
    const Vec3 before = ring[(i + ring.size() - 1) % ring.size()];
    const Vec3 chord = ring[(i + 1) % ring.size()] - before;
    if (norm(cross(ring[i] - before, chord)) < 1e-5 * norm(chord)) {
      ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
  return ring;
}

std::vector<Vec3> outline_of(const scan::Scan& mesh, const Facet& facet) {
  std::vector<Vec3> outline;
  double largest = 0;
  for (const std::vector<Index>& loop : border_loops(facet.triangles)) {
    std::vector<Vec3> ring;
    double area = 0;
    for (std::size_t i = 0; i < loop.size(); ++i) {
      ring.push_back(mesh.vertices[loop[i]]);
      area += dot(mesh.vector_area({loop[0], loop[i], loop[(i + 1) % loop.size()]}), facet.normal);
    }
    if (area <= largest) continue;
    largest = area;
    outline = std::move(ring);
  }
  return without_straight_corners(std::move(outline));
}

}  // namespace

scan::Scan welded_facing_in(scan::Scan mesh) {
  std::map<std::array<double, 3>, Index> first_at;
  Vec3 middle;
  for (const Vec3 point : mesh.vertices)
    middle += point / static_cast<double>(mesh.vertices.size());
  double volume = 0;
  for (scan::Triangle& triangle : mesh.triangles) {
    for (Index& corner : triangle) {
      const auto [x, y, z] = mesh.vertices[corner];
      corner = first_at.try_emplace({x, y, z}, corner).first->second;
    }
    volume += dot(mesh.centre(triangle) - middle, mesh.vector_area(triangle)) / 3;
  }
  if (volume > 0) {
    for (scan::Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  return mesh;
}

std::vector<Facet> find_facets(const scan::Scan& mesh) {
  // The largest triangles have the surest normals, so facets grow from them.
  std::vector<scan::Triangle> triangles = mesh.triangles;
  std::ranges::stable_sort(triangles, std::greater{}, [&](const scan::Triangle& each) {
    return norm(mesh.vector_area(each));
  });
  std::map<Edge, std::size_t> left_of_edge;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    for (const Edge& edge : edges_of(triangles[i])) left_of_edge[edge] = i;
  }
  std::vector<bool> taken(triangles.size());
  std::vector<Facet> facets;
  for (std::size_t seed = 0; seed < triangles.size(); ++seed) {
    const Vec3 area = mesh.vector_area(triangles[seed]);
    if (taken[seed] || norm(area) < least_area) continue;
    taken[seed] = true;
    Facet facet{normalized(area), {triangles[seed]}};
    const auto is_in_plane = [&, centre = mesh.centre(triangles[seed])](Vec3 point) {
      return std::abs(dot(point - centre, facet.normal)) < flatness;
    };
    for (std::size_t done = 0; done < facet.triangles.size(); ++done) {
      for (const auto& [from, to] : edges_of(facet.triangles[done])) {
        const auto beyond = left_of_edge.find({to, from});
        if (beyond == left_of_edge.end() || taken[beyond->second]) continue;
        const scan::Triangle& neighbour = triangles[beyond->second];
        if (!std::ranges::all_of(mesh.corners(neighbour), is_in_plane)) continue;
        taken[beyond->second] = true;
        facet.triangles.push_back(neighbour);
      }
    }
    facet.outline = outline_of(mesh, facet);
    if (!facet.outline.empty()) facets.push_back(std::move(facet));
  }
  return facets;
}

}  // namespace airlens::simulator
