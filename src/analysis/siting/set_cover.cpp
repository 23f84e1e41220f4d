#include "analysis/siting/set_cover.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <tuple>

namespace airlens::siting {
namespace {

constexpr std::size_t most_work = 20'000'000;  // Sets looked at, which takes under 0.1 s.

struct Option {
  Set set = 0;
  std::size_t number = 0;
};

std::size_t size_of(Set set) { return static_cast<std::size_t>(std::popcount(set)); }
std::size_t first_of(Set set) { return static_cast<std::size_t>(std::countr_zero(set)); }

class CoverSearch {
 public:
  /// Whether it finds `count` of the `options`, which it then adds to `chosen`.
  bool covers(std::vector<Option> options, Set open, std::size_t count, std::size_t misses) {
    if (size_of(open) <= misses) return true;
    if (count == 0 || gave_up()) return false;
    keep_undominated(options, open);
    if (options.empty() || count * size_of(options.front().set) + misses < size_of(open))
      return false;
    std::array<std::size_t, 64> holders{};
    std::array<Set, 64> companions{};
    for (const auto& [set, number] : options) {
      for (Set rest = set; rest != 0; rest &= rest - 1) {
        ++holders[first_of(rest)];
        companions[first_of(rest)] |= set;
      }
    }
    const auto rarest = [&](Set among) {
      std::size_t best = first_of(among);
      for (; among != 0; among &= among - 1) {
        if (holders[first_of(among)] < holders[best]) best = first_of(among);
      }
      return best;
    };
    // Elements that share no set need one each.
    std::size_t apart = 0;
    for (Set rest = open; rest != 0; ++apart)
      rest &= ~(companions[rarest(rest)] | Set{1} << rarest(rest));
    if (apart > count + misses) return false;

    const Set element = Set{1} << rarest(open);
    for (std::size_t k = 0; k < options.size() && !gave_up();) {
      const Option taken = options[k];
      if ((taken.set & element) == 0) {
        ++k;
        continue;
      }
      options.erase(options.begin() + static_cast<std::ptrdiff_t>(k));  // No later branch needs it.
      if (covers(options, open & ~taken.set, count - 1, misses)) {
        chosen.push_back(taken.number);
        return true;
      }
    }
    return misses > 0 && covers(std::move(options), open & ~element, count, misses - 1);
  }

  bool gave_up() const { return work_ > most_work; }
  void forgive_work() { work_ = 0; }

  /// Cuts each down to what is `open`, drops those within another, and puts the largest first.
  void keep_undominated(std::vector<Option>& options, Set open) {
    for (Option& option : options) option.set &= open;
    std::erase_if(options, [](const Option& option) { return option.set == 0; });
    std::ranges::sort(options, {}, [](const Option& option) {
      return std::tuple(-std::popcount(option.set), option.set, option.number);
    });
    options.erase(std::ranges::unique(options, {}, &Option::set).begin(), options.end());
    auto kept = options.begin();
    for (const Option option : options) {
      const auto larger = std::find_if(options.begin(), kept, [&](const Option& other) {
        return (option.set & ~other.set) == 0;
      });
      work_ += 32 + static_cast<std::size_t>(larger - options.begin());
      if (larger == kept) *kept++ = option;
    }
    options.erase(kept, options.end());
  }

  std::vector<std::size_t> chosen;

 private:
  std::size_t work_ = 0;
};

}  // namespace

Cover find_cover(std::span<const Set> sets, Set wanted, std::size_t count, std::size_t misses) {
  std::vector<Option> options;
  for (std::size_t k = 0; k < sets.size(); ++k) {
    if (k == 0 || sets[k] != sets[k - 1]) options.push_back({sets[k], k});
  }
  CoverSearch search;
  search.keep_undominated(options, wanted);
  search.forgive_work();
  if (search.covers(std::move(options), wanted, count, misses)) return {std::move(search.chosen)};
  return {std::nullopt, search.gave_up()};
}

}  // namespace airlens::siting
