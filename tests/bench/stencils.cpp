// The memory bandwidth of the grid's stencils on one thread, beside that of the triad a = b + s c.
// Each array counts once for being read and once for being written, as in the STREAM benchmark.
#include <algorithm>
#include <functional>

#include <nlohmann/json.hpp>

#include "base/stopwatch.hpp"
#include "bench/run_in_folder.hpp"
#include "kernels/aligned.hpp"
#include "kernels/central.hpp"
#include "kernels/seven_point.hpp"
#include "kernels/wave.hpp"

namespace airlens::bench {
namespace {

// One array of floats takes 110 MB, far more than any cache holds.
constexpr std::array<std::size_t, 3> cube{350, 300, 260};
constexpr std::size_t runs = 7;

class Meter {
 public:
  /// The triad takes turns with the stencil, so that both meet the same disturbances.
  void measure(const std::string& name, std::size_t bytes, const std::function<void()>& stencil) {
    std::array<double, runs> own{};
    std::array<double, runs> triads{};
    for (std::size_t run = 0; run < runs; ++run) {
      base::Stopwatch watch;
      stencil();
      own[run] = static_cast<double>(bytes) / watch.lap();
      kernels::for_range(0, a_.size(), [&](std::size_t i) { a_[i] = b_[i] + 3 * c_[i]; });
      triads[run] = static_cast<double>(3 * sizeof(double) * a_.size()) / watch.lap();
    }
    std::ranges::sort(own);
    std::ranges::sort(triads);
    rows_.push_back(
        {{"name", name}, {"gb_s", own[runs / 2] / 1e9}, {"triad_gb_s", triads[runs / 2] / 1e9}});
  }

  const nlohmann::json& rows() const { return rows_; }

 private:
  kernels::Aligned<double> a_ = kernels::Aligned<double>(30'000'000, 1);
  kernels::Aligned<double> b_ = a_;
  kernels::Aligned<double> c_ = a_;
  nlohmann::json rows_;
};

void measure_seven_point(Meter& meter, bool symmetric) {
  const kernels::Lattice lattice(cube);
  kernels::SevenPoint equations(lattice, symmetric);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::ranges::fill(equations.upwards[axis], 1);
    std::ranges::fill(equations.downwards[axis], 1);
  }
  lattice.for_each_cell(
      [&](std::size_t i, std::size_t, std::size_t, std::size_t) { equations.diagonal[i] = 7; });
  std::ranges::transform(equations.diagonal, equations.inverse.begin(), kernels::reciprocal);
  const kernels::Aligned<float> right(lattice.size(), 1);
  auto x = right;
  auto residual = right;
  const std::size_t bytes = (symmetric ? 7 : 10) * sizeof(float) * lattice.cell_count();
  const std::string kind = symmetric ? "pressure" : "convection";
  meter.measure(kind + " residual", bytes, [&] {
    kernels::for_planes(
        lattice, [&](kernels::Plane plane) { equations.residual(plane, x, right, residual); });
  });
  meter.measure(kind + " Gauss-Seidel, there and back", 2 * bytes, [&] {
    equations.sweep(x, right, true);
    equations.sweep(x, right, false);
  });
}

void measure_central(Meter& meter) {
  const kernels::Lattice lattice(cube);
  const kernels::Aligned<double> values(lattice.size(), 1);
  const kernels::CentralStencil stencil{
      lattice, {values, values, values}, {values, values, values}, values};
  const kernels::Aligned<double> load(lattice.size(), 2);
  auto gains = values;
  meter.measure("central differences", 10 * sizeof(double) * lattice.cell_count(),
                [&] { kernels::central_gains(stencil, values, load, gains); });
}

void measure_waves(Meter& meter) {
  const kernels::Lattice lattice({5400, 5000, 1});
  const std::vector<float> heights(lattice.size(), 0.1F);
  const kernels::WaveStencil stencil{lattice, {heights, heights}, 1, 0.5F, 2, 0.9F};
  std::vector<float> other = heights;
  meter.measure("waves", 5 * sizeof(float) * lattice.cell_count(),
                [&] { kernels::wave_step(stencil, heights, other); });
}

nlohmann::json measure(const std::filesystem::path& /*folder*/) {
  Meter meter;
  measure_seven_point(meter, true);
  measure_seven_point(meter, false);
  measure_central(meter);
  measure_waves(meter);
  return meter.rows();
}

}  // namespace
}  // namespace airlens::bench

int main() { return airlens::bench::run_in_folder(airlens::bench::measure); }
