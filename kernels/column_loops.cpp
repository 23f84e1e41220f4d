#include "kernels/column_loops.hpp"

#include <bit>

#include "kernels/team.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/column_loops.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/recurrence_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace airlens::kernels::HWY_NAMESPACE {

template <class Real>
using Tag = hn::CappedTag<Real, Columns::block>;

/// The processor does not foresee the leaps from band to band, so this fetches what lies some way
/// on. It goes by the address as a number, since that may lie beyond the array.
template <int Way, class Real>
HWY_INLINE void look_ahead(const Real* band) {
  constexpr auto bytes = static_cast<std::uintptr_t>(std::ptrdiff_t{Way} * 4096);
  hwy::Prefetch(std::bit_cast<const Real*>(reinterpret_cast<std::uintptr_t>(band) + bytes));
}

/// One column's links to one side. It holds copies, since a vector's store may alias anything.
template <class Real, bool Slanted, int Way = 1>
struct Side {
  const Columns::Link* first;
  const Columns::Link* end;
  const Real* bands;
  const Real* origin;
  std::size_t stride;
  Index column;

  HWY_INLINE Side(const Columns& layout, const Real* a, const Real* x, Index own, std::size_t side)
      : first(layout.links.data() + layout.starts[side][own]),
        end(layout.links.data() + layout.starts[side][own + 1]),
        bands(a + layout.link_entry(layout.starts[side][own])),
        origin(x + layout.at(0)),
        stride(layout.stride),
        column(own) {}

  /// The sum of coefficient times value, from the level `k` up.
  HWY_INLINE hn::Vec<Tag<Real>> sum(std::size_t k) const {
    const Tag<Real> d;
    auto level = Zero(d);
    auto slant = Zero(d);
    const Real* band = bands + k;
    for (const Columns::Link* link = first; link != end; ++link) {
      const Real* const x = origin + link->column * stride + k;
      look_ahead<Way>(band);
      level = MulAdd(LoadU(d, band), LoadU(d, x), level);
      band += stride;
      if constexpr (Slanted) {
        look_ahead<Way>(band);
        slant = MulAdd(LoadU(d, band), LoadU(d, x + (link->column > column ? 1 : -1)), slant);
        band += stride;
      }
    }
    return Slanted ? Add(level, slant) : level;
  }
};

template <class Real, bool Slanted>
void product(const Columns& layout, const Real* a, const Real* x, const Real* b, Real* y,
             Part part) {
  const Tag<Real> d;
  const std::size_t stride = layout.stride;
  const Real* const below = a + layout.vector_size();
  const Real* const above = below + layout.vector_size();
  const std::size_t end = part.end(layout.count);
  for (auto column = static_cast<Index>(part.first(layout.count)); column < end; ++column) {
    const Side<Real, Slanted> earlier(layout, a, x, column, Columns::earlier);
    const Side<Real, Slanted> later(layout, a, x, column, Columns::later);
    for (std::size_t k = 0, i = layout.at(column); k < stride; k += Lanes(d), i += Lanes(d)) {
      auto sum = MulAdd(LoadU(d, below + i), LoadU(d, x + i - 1), earlier.sum(k));
      sum = Add(sum, MulAdd(LoadU(d, above + i), LoadU(d, x + i + 1), later.sum(k)));
      sum = MulAdd(LoadU(d, a + i), LoadU(d, x + i), sum);
      StoreU(b == nullptr ? sum : Sub(LoadU(d, b + i), sum), d, y + i);
    }
  }
}

void double_product(const Columns& layout, const double* a, const double* x, const double* b,
                    double* y, Part part) {
  (layout.slanted ? product<double, true> : product<double, false>)(layout, a, x, b, y, part);
}

void single_product(const Columns& layout, const float* a, const float* x, const float* b, float* y,
                    Part part) {
  (layout.slanted ? product<float, true> : product<float, false>)(layout, a, x, b, y, part);
}

/// (D + L) halfway = b.
template <bool Slanted>
void forwards(const Columns& layout, Factors& factors, const float* b,
              std::span<const Index> columns) {
  const Tag<float> d;
  const std::size_t stride = layout.stride;
  const float* const a = factors.matrix.data();
  const float* const below = a + layout.vector_size();
  const float* const inverses = factors.inverses.data();
  float* const y = factors.halfway.data();
  for (const Index column : columns) {
    const Side<float, Slanted> earlier(layout, a, y, column, Columns::earlier);
    Recurrence<Tag<float>, true> climb;
    for (std::size_t k = 0, i = layout.at(column); k < stride; k += Lanes(d), i += Lanes(d)) {
      const auto inverse = LoadU(d, inverses + i);
      StoreU(climb.next(Mul(inverse, Sub(LoadU(d, b + i), earlier.sum(k))),
                        Neg(Mul(inverse, LoadU(d, below + i)))),
             d, y + i);
    }
  }
}

/// (D + U) x = D halfway.
template <bool Slanted>
void backwards(const Columns& layout, const Factors& factors, float* x,
               std::span<const Index> columns) {
  const Tag<float> d;
  const std::size_t stride = layout.stride;
  const float* const a = factors.matrix.data();
  const float* const above = a + 2 * layout.vector_size();
  const float* const inverses = factors.inverses.data();
  const float* const y = factors.halfway.data();
  for (std::size_t turn = columns.size(); turn-- > 0;) {
    const Side<float, Slanted, -1> later(layout, a, x, columns[turn], Columns::later);
    const std::size_t foot = layout.at(columns[turn]);
    Recurrence<Tag<float>, false> descent;
    for (std::size_t k = stride; k > 0;) {
      k -= Lanes(d);
      const auto inverse = Neg(LoadU(d, inverses + foot + k));
      StoreU(descent.next(MulAdd(inverse, later.sum(k), LoadU(d, y + foot + k)),
                          Mul(inverse, LoadU(d, above + foot + k))),
             d, x + foot + k);
    }
  }
}

/// U x is D (halfway - x), so only L is left to multiply by (Eisenstat 1981).
template <bool Slanted>
void complete(const Columns& layout, const Factors& factors, const float* x, float* image,
              Part part) {
  const Tag<float> d;
  const std::size_t stride = layout.stride;
  const float* const a = factors.matrix.data();
  const float* const below = a + layout.vector_size();
  const float* const pivots = factors.pivots.data();
  const float* const y = factors.halfway.data();
  const std::size_t end = part.end(layout.count);
  for (auto column = static_cast<Index>(part.first(layout.count)); column < end; ++column) {
    const Side<float, Slanted> earlier(layout, a, x, column, Columns::earlier);
    for (std::size_t k = 0, i = layout.at(column); k < stride; k += Lanes(d), i += Lanes(d)) {
      const auto own = LoadU(d, x + i);
      const auto rest =
          MulAdd(LoadU(d, a + i), own, Mul(LoadU(d, pivots + i), Sub(LoadU(d, y + i), own)));
      StoreU(Add(MulAdd(LoadU(d, below + i), LoadU(d, x + i - 1), rest), earlier.sum(k)), d,
             image + i);
    }
  }
}

void sweep_forwards(const Columns& layout, Factors& factors, const float* b,
                    std::span<const Index> columns) {
  (layout.slanted ? forwards<true> : forwards<false>)(layout, factors, b, columns);
}

void sweep_backwards(const Columns& layout, const Factors& factors, float* x,
                     std::span<const Index> columns) {
  (layout.slanted ? backwards<true> : backwards<false>)(layout, factors, x, columns);
}

void complete_image(const Columns& layout, const Factors& factors, const float* x, float* image,
                    Part part) {
  (layout.slanted ? complete<true> : complete<false>)(layout, factors, x, image, part);
}

using Half = hn::CappedTag<float, Columns::block / 2>;

void restrict_pairs(const Columns& fine, const Columns& coarse, const Index* groups, const float* b,
                    const float* image, float* sums) {
  const Half d;
  for (std::size_t column = 0; column < fine.count; ++column) {
    float* const sum = sums + coarse.at(groups[column]);
    const std::size_t end = fine.stride / 2;
    for (std::size_t k = 0, i = fine.at(column); k < end; k += Lanes(d), i += 2 * Lanes(d)) {
      const auto low = Sub(LoadU(d, b + i), LoadU(d, image + i));
      const auto high = Sub(LoadU(d, b + i + Lanes(d)), LoadU(d, image + i + Lanes(d)));
#if HWY_TARGET == HWY_SCALAR
      const auto pairs = Add(low, high);
#else
      const auto pairs = Add(ConcatEven(d, high, low), ConcatOdd(d, high, low));
#endif
      StoreU(Add(LoadU(d, sum + k), pairs), d, sum + k);
    }
  }
}

void prolong_pairs(const Columns& fine, const Columns& coarse, const Index* groups,
                   const float* values, float* x, Part part) {
  const Tag<float> d;
  constexpr std::array<std::int32_t, Columns::block> halves{0, 0, 1, 1, 2, 2, 3, 3};
  const auto doubled = SetTableIndices(d, halves.data());
  const std::size_t stride = fine.stride;
  const std::size_t end = part.end(fine.count);
  for (std::size_t column = part.first(fine.count); column < end; ++column) {
    const float* const value = values + coarse.at(groups[column]);
    float* const own = x + fine.at(column);
    for (std::size_t k = 0; k < stride; k += Lanes(d))
      StoreU(Add(LoadU(d, own + k), TableLookupLanes(LoadU(d, value + k / 2), doubled)), d,
             own + k);
  }
}

void add_stack_terms(std::span<const StackTerm> terms, const double* shapes, std::size_t stride) {
  const Tag<double> d;
  for (std::size_t k = 0; k < stride; k += Lanes(d)) {
    std::array<hn::Vec<Tag<double>>, 6> shape;
    for (std::size_t m = 0; m < 6; ++m) shape[m] = LoadU(d, shapes + m * stride + k);
    for (const StackTerm& term : terms) {
      auto sum = Mul(Set(d, term.weights[0]), shape[0]);
      for (std::size_t m = 1; m < 6; ++m) sum = MulAdd(Set(d, term.weights[m]), shape[m], sum);
      look_ahead<2>(term.target + k);
      StoreU(Add(sum, LoadU(d, term.target + k)), d, term.target + k);
    }
  }
}

}  // namespace airlens::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace airlens::kernels {

HWY_EXPORT(double_product);
HWY_EXPORT(single_product);
HWY_EXPORT(sweep_forwards);
HWY_EXPORT(sweep_backwards);
HWY_EXPORT(complete_image);
HWY_EXPORT(restrict_pairs);
HWY_EXPORT(prolong_pairs);
HWY_EXPORT(add_stack_terms);

void multiply(const Columns& layout, std::span<const double> a, std::span<const double> x,
              std::span<double> y) {
  find_residual(layout, a, x, {}, y);  // With no b the loop leaves the sign as it is.
}

void find_residual(const Columns& layout, std::span<const double> a, std::span<const double> x,
                   std::span<const double> b, std::span<double> y) {
  share_out(x.size() / least_share, [&](Part part) {
    HWY_DYNAMIC_DISPATCH(double_product)(layout, a.data(), x.data(), b.data(), y.data(), part);
  });
}

void find_residual(const Columns& layout, std::span<const float> a, std::span<const float> x,
                   std::span<const float> b, std::span<float> y) {
  share_out(x.size() / least_share, [&](Part part) {
    HWY_DYNAMIC_DISPATCH(single_product)(layout, a.data(), x.data(), b.data(), y.data(), part);
  });
}

void solve_factors(const Columns& layout, Factors& factors, std::span<const float> b,
                   std::span<float> x, std::span<float> image) {
  const std::size_t chunks = layout.chunk_starts.size() - 1;
  const auto columns_of = [&](Part part) {
    const Index first = layout.chunk_starts[part.first(chunks)];
    return std::span(layout.order).subspan(first, layout.chunk_starts[part.end(chunks)] - first);
  };
  const auto seams = std::span(layout.order).subspan(layout.chunk_starts.back());
  const auto forwards = HWY_DYNAMIC_DISPATCH(sweep_forwards);
  const auto backwards = HWY_DYNAMIC_DISPATCH(sweep_backwards);
  share_out(chunks, [&](Part part) { forwards(layout, factors, b.data(), columns_of(part)); });
  share_out(1, [&](Part) {
    forwards(layout, factors, b.data(), seams);
    backwards(layout, factors, x.data(), seams);
  });
  share_out(chunks, [&](Part part) { backwards(layout, factors, x.data(), columns_of(part)); });
  if (image.empty()) return;
  share_out(x.size() / least_share, [&](Part part) {
    HWY_DYNAMIC_DISPATCH(complete_image)(layout, factors, x.data(), image.data(), part);
  });
}

void sum_pairs(const Columns& fine, const Columns& coarse, std::span<const Index> groups,
               std::span<const float> b, std::span<const float> image, std::span<float> sums) {
  share_out(1, [&](Part) {
    HWY_DYNAMIC_DISPATCH(restrict_pairs)(fine, coarse, groups.data(), b.data(), image.data(),
                                         sums.data());
  });
}

void add_doubled(const Columns& fine, const Columns& coarse, std::span<const Index> groups,
                 std::span<const float> values, std::span<float> x) {
  share_out(x.size() / least_share, [&](Part part) {
    HWY_DYNAMIC_DISPATCH(prolong_pairs)(fine, coarse, groups.data(), values.data(), x.data(), part);
  });
}

void add_terms(std::span<const StackTerm> terms, std::span<const double> shapes,
               std::size_t stride) {
  HWY_DYNAMIC_DISPATCH(add_stack_terms)(terms, shapes.data(), stride);
}

}  // namespace airlens::kernels
#endif
