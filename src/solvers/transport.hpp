// Advection and diffusion of a concentration c in a given flow:
//   dc/dt + velocity . grad(c) - D laplace(c) = f.
// Nothing passes the walls, and gas leaves with the outflow.
#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "mesh/domain.hpp"

namespace airlens::solvers {

/// Backwards the flow is reversed, which gives the adjoint equation: what a unit source at a sensor
/// then brings to a place is what that sensor would read of a unit source at the place.
enum class Direction : std::uint8_t { forwards, backwards };

/// A `load` holds the integrals of f against the basis functions: m3 of gas a second at each node.
class Transport {
 public:
  Transport() = default;
  virtual ~Transport() = default;
  Transport(const Transport&) = delete;
  Transport(Transport&&) = delete;
  Transport& operator=(const Transport&) = delete;
  Transport& operator=(Transport&&) = delete;

  /// The steady concentration with none in the supply air. There must be a supply, and no load
  /// where it does not reach; the result is 0 there.
  virtual mesh::Field stationary(std::span<const double> load) = 0;

  /// Advances `c` by `step` seconds under the step's mean `load`, with the concentration `supplied`
  /// in the supply air. Returns the volume of gas that left with the outflow.
  virtual double advance(std::span<double> c, std::span<const double> load, double supplied,
                         double step) = 0;

  /// Steps up to this long (s) keep the scheme's full accuracy.
  virtual double accurate_step() const { return std::numeric_limits<double>::infinity(); }

  /// Whether the flow is stepped with the gas, so that accurate_step() differs from step to step.
  virtual bool has_changing_flow() const { return false; }

  /// From now on the m3/s that are `added` at each node push air out. False if the flow cannot
  /// change.
  virtual bool displace(std::span<const double> /*added*/) { return false; }

  /// The volume of gas that it has taken so far to hold nodes at a fixed concentration.
  virtual double held_release() const { return 0; }
};

}  // namespace airlens::solvers
