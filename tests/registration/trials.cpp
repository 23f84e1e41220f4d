#include "registration/trials.hpp"

#include <ctime>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace airlens::testing {

Graded graded(const registration::Match& match, const Rescan& fresh,
              std::span<const Vec3> corners) {
  using registration::Outcome;
  if (match.outcome == Outcome::too_little) return {Grade::too_little};
  if (match.outcome == Outcome::other_room) return {Grade::other_room};
  const auto error_of = [&](const registration::Fit& fit) {
    return misplacement(fit.to_saved, fresh.to_saved, corners);
  };
  const registration::Fit nearest = std::ranges::min(
      match.fits, {}, [&](const registration::Fit& fit) { return error_of(fit).distance; });
  Graded result{.error = error_of(nearest)};
  for (const Vec3 corner : corners) {
    result.with_tilt =
        std::max(result.with_tilt, norm(nearest.to_saved(fresh.from_saved(corner)) - corner));
  }
  const bool is_right = result.error.distance <= 0.03 && result.error.angle <= base::degree;
  if (match.outcome == Outcome::found)
    result.grade = is_right ? Grade::right : Grade::wrong;
  else
    result.grade = is_right ? Grade::asks : Grade::asks_wrongly;
  return result;
}

void Tally::add(const scan::Scan& saved, const Rescan& fresh, std::span<const Vec3> corners) {
  const std::clock_t start = std::clock();
  const registration::Match match = registration::match(saved, fresh.scan);
  seconds += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  const Graded result = graded(match, fresh, corners);
  ++counts[static_cast<std::size_t>(result.grade)];
  worst = {std::max(worst.distance, result.error.distance),
           std::max(worst.angle, result.error.angle)};
  with_tilt = std::max(with_tilt, result.with_tilt);
  if (match.fits.size() == 1) worst_found = std::max(worst_found, result.error.distance);
}

std::string Tally::row() const {
  return fmt::format("{}, {:.1f}, {:.2f}, {:.1f}, {:.2f}", fmt::join(counts, ", "),
                     100 * worst.distance, worst.angle / base::degree, 100 * with_tilt,
                     seconds / std::reduce(counts.begin(), counts.end()));
}

}  // namespace airlens::testing
