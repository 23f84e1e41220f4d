#include "kernels/central.hpp"

#include <complex>
#include <numbers>

#include "kernels/vectorise.hpp"

namespace airlens::kernels {
namespace {

/// for_range() over a lattice, for a stencil that reads the planes above and below. Where planes
/// are too large to stay in the cache until they are read again, it goes up through one strip of
/// them at a time.
template <class Body>
void for_stencil(const Lattice& lattice, const Body& body) {
  constexpr std::size_t strip = 4096;
  const std::size_t plane = lattice.strides[2];
  if (plane <= 2 * strip) return for_range(lattice.first(), lattice.end(), body);
  for_shares(lattice.counts[2], plane, [&](std::size_t first, std::size_t end) {
    for (Part part{0, plane / strip}; part.number < part.count; ++part.number) {
      for (std::size_t k = first; k < end; ++k) {
        const std::size_t start = lattice.index(0, 0, k);
        for_row(start + part.first(plane), start + part.end(plane), body);
      }
    }
  });
}

using Complex = std::complex<double>;

// The edge of RK4's region of stability keeps between these radii in the left half-plane.
constexpr double rk4_inner_radius = 2.6;
constexpr double rk4_outer_radius = 3;

double sum(const std::array<double, 3>& parts) { return parts[0] + parts[1] + parts[2]; }

bool rk4_grows(Complex z) {
  return std::norm(1.0 + z * (1.0 + z * (0.5 + z * (1.0 / 6 + z / 24.0)))) > 1 + 1e-12;
}

/// The longest step up to `longest` for a wave with this rate.
double rk4_step(Complex rate, double longest) {
  if (!rk4_grows(longest * rate)) return longest;
  double low = rk4_inner_radius / std::abs(rate);
  double high = longest;
  for (int turn = 0; turn < 40; ++turn) {
    const double middle = (low + high) / 2;
    (rk4_grows(middle * rate) ? high : low) = middle;
  }
  return low;
}

/// Each axis' rates lie on an ellipse, and all rates within the sum of the three. This is the point
/// of that sum that lies farthest in the direction `angle`.
Complex outermost_rate(const CellRates& rates, double angle) {
  Complex rate = -rates.decay;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double across = 2 * rates.diffusion[axis];
    const double up = rates.advection[axis];
    const Complex normal(across * std::cos(angle), up * std::sin(angle));
    rate += Complex(across * normal.real(), up * normal.imag()) /
                std::sqrt(std::norm(normal) + 1e-300) -
            across;
  }
  return rate;
}

}  // namespace

void central_gains(const CentralStencil& stencil, std::span<const double> values,
                   std::span<const double> load, std::span<double> gains) {
  const Lattice& lattice = stencil.lattice;
  const auto through = [&](std::size_t axis, std::size_t i) {
    const std::size_t s = lattice.strides[axis];
    const auto passed = [&](std::size_t face) {
      return 0.5 * stencil.flows[axis][face] * (values[face - s] + values[face]) +
             stencil.conductances[axis][face] * (values[face - s] - values[face]);
    };
    return passed(i) - passed(i + s);
  };
  for_stencil(lattice, [&](std::size_t i) {
    gains[i] =
        load[i] - stencil.drains[i] * values[i] + through(0, i) + through(1, i) + through(2, i);
  });
}

CellRates cell_rates(const CentralStencil& stencil, std::size_t cell, double volume) {
  CellRates rates;
  double own = stencil.drains[cell];
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t high = cell + stencil.lattice.strides[axis];
    const Aligned<double>& flows = stencil.flows[axis];
    const Aligned<double>& conductances = stencil.conductances[axis];
    rates.advection[axis] = (std::abs(flows[cell]) + std::abs(flows[high])) / (2 * volume);
    rates.diffusion[axis] = (conductances[cell] + conductances[high]) / (2 * volume);
    own += (flows[high] - flows[cell]) / 2;
  }
  rates.decay = std::max(own, 0.0) / volume;
  return rates;
}

// The shortest wave sets the first bound, and the longest the second.
double stable_euler_step(const CellRates& rates, double longest) {
  double steepening = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (rates.advection[axis] == 0) continue;
    if (rates.diffusion[axis] == 0) return 0;
    steepening += rates.advection[axis] * rates.advection[axis] / rates.diffusion[axis];
  }
  const double fastest = std::max(4 * sum(rates.diffusion) + rates.decay, steepening);
  return fastest * longest > 2 ? 2 / fastest : longest;
}

double stable_rk4_step(const CellRates& rates, double longest) {
  constexpr int directions = 64;
  constexpr int pieces = 4;  // of each chord, since the outline may have straight stretches
  const double real = 4 * sum(rates.diffusion) + rates.decay;
  const double imaginary = sum(rates.advection);
  if (real + imaginary == 0 || std::hypot(real, imaginary) * longest <= rk4_inner_radius)
    return longest;
  longest = std::min(longest, rk4_outer_radius / std::max(real, imaginary));
  Complex from = -rates.decay;
  for (int k = 1; k <= directions; ++k) {
    const Complex to =
        k < directions ? outermost_rate(rates, std::numbers::pi * k / directions) : -real;
    for (int piece = 1; piece <= pieces; ++piece)
      longest = rk4_step(from + (to - from) * (static_cast<double>(piece) / pieces), longest);
    from = to;
  }
  return longest;
}

}  // namespace airlens::kernels
