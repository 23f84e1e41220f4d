// Dates and times of day, in the spellings of loggers and spreadsheets.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/names.hpp"

namespace airlens::logs {

inline constexpr double day = 86400;  ///< s

enum class DateOrder : std::uint8_t { dmy, mdy, ymd };
inline constexpr base::Names<DateOrder, 3> date_orders{{"dmy", "mdy", "ymd"}};

/// Three numbers as they were written.
struct Date {
  std::array<int, 3> numbers{};
  std::optional<DateOrder> order;  ///< where a year in front or a month's name leaves no doubt
  bool has_slashes = false;
  bool has_year = true;  ///< if not, the last number is 2000, which has a leap day

  /// Of its midnight since 1970, if it is a day of the calendar when read that way.
  std::optional<double> seconds(DateOrder read_as) const;
};

struct Stamp {
  std::optional<Date> date;
  std::optional<double> time;  ///< s since midnight
  std::optional<double> zone;  ///< s ahead of UTC
  bool has_am_pm = false;
};

/// A date, a time or both, if that is all that the text holds.
std::optional<Stamp> parse_stamp(std::string_view text);

/// "2024-03-05T14:20:00", from seconds since 1970.
std::string iso_text(double seconds);

}  // namespace airlens::logs
