// Loops over a lattice, one horizontal plane at a time. A thread has the same planes in every loop,
// so its part of each array stays in its own cache. Several short loops over one plane cost about
// as much as one long one.
#pragma once

#include <bit>
#include <numeric>
#include <type_traits>

#include "kernels/lattice.hpp"
#include "kernels/sums.hpp"

namespace airlens::kernels {

/// With the dead cells that part it from the next.
struct Plane {
  Plane(const Lattice& lattice, std::size_t k)
      : number(k), first(lattice.index(0, 0, k)), end(first + lattice.strides[2]) {}

  bool has(std::size_t cell) const { return cell >= first && cell < end; }

  std::size_t number;
  std::size_t first;
  std::size_t end;
};

/// Handing a loop over costs in proportion to the threads, so the best number grows as a root.
inline std::size_t most_threads(const Lattice& lattice) {
  const auto worthwhile = std::sqrt(static_cast<double>(lattice.cell_count()) / 1024);
  return std::clamp<std::size_t>(static_cast<std::size_t>(worthwhile), 1, lattice.counts[2]);
}

/// For work that goes from plane to plane: the stacks of planes that do it side by side. Their
/// number does not depend on the threads, so neither does the result.
inline std::size_t slab_count(const Lattice& lattice) {
  return std::bit_floor(
      std::clamp<std::size_t>(std::min(most_threads(lattice), lattice.counts[2] / 4), 1, 16));
}

/// Calls `body(plane)` for each, by the team.
template <class Body>
void for_planes(const Lattice& lattice, const Body& body) {
  const std::size_t planes = lattice.counts[2];
  share_out(most_threads(lattice), [&](Part part) {
    for (std::size_t k = part.first(planes); k < part.end(planes); ++k) body(Plane(lattice, k));
  });
}

/// Calls `body(slab)` for each, by the team. A slab is a Part of the planes.
template <class Body>
void for_slabs(const Lattice& lattice, const Body& body) {
  const std::size_t slabs = slab_count(lattice);
  share_out(slabs, [&](Part part) {
    for (std::size_t n = part.first(slabs); n < part.end(slabs); ++n) body(Part{n, slabs});
  });
}

/// for_row() in vector code.
template <class Body>
void for_cells(Plane plane, const Body& body) {
  vectorised([&] { for_row(plane.first, plane.end, body); });
}

template <class Body>
void for_cells(const Lattice& lattice, const Body& body) {
  for_planes(lattice, [&](Plane plane) { for_cells(plane, body); });
}

/// What `body(plane)` returns for each.
template <class Body>
auto map_planes(const Lattice& lattice, const Body& body) {
  std::vector<std::invoke_result_t<Body, Plane>> results(lattice.counts[2]);
  for_planes(lattice, [&](Plane plane) { results[plane.number] = body(plane); });
  return results;
}

template <class Body>
double sum_planes(const Lattice& lattice, const Body& body) {
  const std::vector<double> sums = map_planes(lattice, body);
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

template <class A, class B>
double inner_product(Plane plane, const A& a, const B& b) {
  return block_product(&a[plane.first], &b[plane.first], plane.end - plane.first);
}

template <class A, class B>
double inner_product(const Lattice& lattice, const A& a, const B& b) {
  return sum_planes(lattice, [&](Plane plane) { return inner_product(plane, a, b); });
}

/// The largest size of what `body(i)` returns; a NaN is larger than all. Sizes are compared by
/// their bits, which are in the same order and can be vectorised.
template <class Body>
auto largest(Plane plane, const Body& body) {
  using Real = std::invoke_result_t<Body, std::size_t>;
  using Bits = std::conditional_t<sizeof(Real) == sizeof(std::int32_t), std::int32_t, std::int64_t>;
  Bits result = 0;
  vectorised([&] {
    Bits most = 0;
    for_row(plane.first, plane.end,
            [&](std::size_t i) { most = larger(most, std::bit_cast<Bits>(std::abs(body(i)))); });
    result = most;
  });
  return std::bit_cast<Real>(result);
}

}  // namespace airlens::kernels
