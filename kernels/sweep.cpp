#include "kernels/sweep.hpp"

#include "kernels/aligned.hpp"
#include "kernels/planes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sweep.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/recurrence_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace airlens::kernels::HWY_NAMESPACE {

/// Sweeps the plane at which the `arrays` start, between the values of the planes `passed` and
/// `coming`. A row's first vector keeps only as many lanes as make the others come out even, so
/// nothing is read beyond the row. `held` keeps the last row's vectors, which can be read back at
/// once, as the unaligned `x` cannot.
template <class D, bool Forwards>
void sweep_rows(const Sweep& arrays, const float* passed, const float* coming, float* held) {
  const Sweep a = arrays;  // A copy, since a vector's store may alias anything.
  const D d;
  constexpr auto lanes = static_cast<std::ptrdiff_t>(hn::MaxLanes(d));
  constexpr std::ptrdiff_t way = Forwards ? 1 : -1;
  const auto length = static_cast<std::ptrdiff_t>(a.lattice.counts[0]);
  const auto rows = static_cast<std::ptrdiff_t>(a.lattice.counts[1]);
  const std::ptrdiff_t row = way * static_cast<std::ptrdiff_t>(a.lattice.strides[1]);
  const std::ptrdiff_t vectors = (length + lanes - 1) / lanes;
  const std::ptrdiff_t kept = length - (vectors - 1) * lanes;
  std::array<std::int32_t, lanes> last_kept{};
  last_kept.fill(static_cast<std::int32_t>(Forwards ? kept - 1 : lanes - kept));
  const auto to_last_kept = SetTableIndices(d, last_kept.data());
  const auto offset = [&](std::ptrdiff_t v) {
    const std::ptrdiff_t along = v == 0 ? 0 : kept + (v - 1) * lanes;
    return Forwards ? along : length - lanes - along;
  };
  for (std::ptrdiff_t v = 0; v < vectors; ++v) StoreU(Zero(d), d, held + v * lanes);
  for (std::ptrdiff_t j = 0; j < rows; ++j) {
    const std::ptrdiff_t first = (Forwards ? j : j + 1 - rows) * row;
    Recurrence<D, Forwards> along;
    for (std::ptrdiff_t v = 0; v < vectors; ++v) {
      const std::ptrdiff_t i = first + offset(v);
      auto sum = MulAdd(LoadU(d, a.ahead[0] + i), LoadU(d, a.x + i + way), LoadU(d, a.right + i));
      sum = MulAdd(LoadU(d, a.ahead[1] + i), LoadU(d, a.x + i + row), sum);
      sum = MulAdd(LoadU(d, a.ahead[2] + i), LoadU(d, coming + i), sum);
      sum = MulAdd(LoadU(d, a.behind[2] + i), LoadU(d, passed + i), sum);
      const auto inverse = LoadU(d, a.inverse + i);
      const auto own = MulAdd(Mul(inverse, LoadU(d, a.behind[1] + i)), LoadU(d, held + v * lanes),
                              Mul(inverse, sum));
      const auto x = along.next(own, Mul(inverse, LoadU(d, a.behind[0] + i)));
      if (v == 0) along.resume(TableLookupLanes(x, to_last_kept));
      StoreU(x, d, held + v * lanes);
    }
    for (std::ptrdiff_t v = 0; v < vectors; ++v)
      StoreU(LoadU(d, held + v * lanes), d, a.x + first + offset(v));
  }
}

template <class D>
void sweep_either_way(const Sweep& a, const float* below, const float* above, float* held) {
  if (a.forwards) return sweep_rows<D, true>(a, below, above, held);
  sweep_rows<D, false>(a, above, below, held);
}

void sweep_plane(const Sweep& a, const float* below, const float* above, float* held) {
  using Wide = hn::ScalableTag<float>;
  using Narrow = hn::CappedTag<float, 4>;
  const std::size_t length = a.lattice.counts[0];
  if (length >= Lanes(Wide())) return sweep_either_way<Wide>(a, below, above, held);
  if (length >= Lanes(Narrow())) return sweep_either_way<Narrow>(a, below, above, held);
  sweep_either_way<hn::CappedTag<float, 1>>(a, below, above, held);
}

}  // namespace airlens::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace airlens::kernels {
namespace {

Sweep starting_at(Sweep sweep, std::size_t cell) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    sweep.behind[axis] += cell;
    sweep.ahead[axis] += cell;
  }
  sweep.inverse += cell;
  sweep.right += cell;
  sweep.x += cell;
  return sweep;
}

}  // namespace

HWY_EXPORT(sweep_plane);

void run_sweep(const Sweep& sweep) {
  const Lattice& lattice = sweep.lattice;
  const std::size_t planes = lattice.counts[2];
  const std::size_t plane = lattice.strides[2];
  thread_local Aligned<float> copies;
  copies.resize(std::max(copies.size(), 2 * slab_count(lattice) * plane));
  float* const rims = copies.data();  // The planes below and above each slab, as they were.
  for_slabs(lattice, [&](Part slab) {
    float* const own = rims + 2 * slab.number * plane;
    std::copy_n(sweep.x + lattice.index(0, 0, slab.first(planes)) - plane, plane, own);
    std::copy_n(sweep.x + lattice.index(0, 0, slab.end(planes)), plane, own + plane);
  });
  for_slabs(lattice, [&](Part slab) {
    thread_local Aligned<float> held;
    // A row in whole vectors, of which none is longer than the row.
    held.resize(std::max(held.size(), 2 * lattice.counts[0]));
    const float* const own = rims + 2 * slab.number * plane;
    const std::size_t first = slab.first(planes);
    const std::size_t last = slab.end(planes) - 1;
    for (std::size_t turn = 0; turn <= last - first; ++turn) {
      const std::size_t k = sweep.forwards ? first + turn : last - turn;
      const Sweep here = starting_at(sweep, lattice.index(0, 0, k));
      const float* const below = k == first ? own : here.x - plane;
      const float* const above = k == last ? own + plane : here.x + plane;
      HWY_DYNAMIC_DISPATCH(sweep_plane)(here, below, above, held.data());
    }
  });
}

}  // namespace airlens::kernels
#endif
