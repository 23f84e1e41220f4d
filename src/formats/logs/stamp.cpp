#include "formats/logs/stamp.hpp"

#include <chrono>
#include <cmath>
#include <utility>
#include <vector>

#include "formats/cell_habits.hpp"

namespace airlens::logs {
namespace {

constexpr std::size_t max_stamp_bytes = 80;

/// How the months begin in English, German, French, Spanish, Italian, Dutch and Portuguese.
constexpr auto month_starts = std::to_array<std::string_view>(
    {"jan ene gen j\u00E4n", "feb f\u00E9v fev", "mar m\u00E4r mrz mrt maa", "apr avr abr",
     "may mai mag mei", "jun juin giu", "jul juil lug", "aug ao\u00FB aou ago", "sep set",
     "oct okt ott out", "nov", "dec dez d\u00E9c dic"});

bool is_listed(std::string_view word, std::string_view list, bool by_start = false) {
  for (std::string_view known; !(known = base::take_word(list)).empty();) {
    if (by_start ? word.starts_with(known) : word == known) return true;
  }
  return false;
}

struct Digits {
  double value = 0;
  std::size_t count = 0;
  char before = ' ';  ///< the last mark since the number before
};

/// The numbers of a stamp, and what its words say.
struct Pieces {
  std::vector<Digits> numbers;
  int month = 0;
  std::optional<bool> is_afternoon;
  bool is_utc = false;

  bool take_word(std::string_view word) {
    if (is_listed(word, "am a \u4E0A\u5348 \u5348\u524D \uC624\uC804")) {
      is_afternoon = false;
    } else if (is_listed(word, "pm p \u4E0B\u5348 \u5348\u5F8C \uC624\uD6C4")) {
      is_afternoon = true;
    } else if (is_listed(word, "z utc gmt")) {
      is_utc = true;
    } else if (const auto* found = std::ranges::find_if(
                   month_starts, [&](auto starts) { return is_listed(word, starts, true); });
               found != month_starts.end()) {
      month = static_cast<int>(found - month_starts.begin()) + 1;
    } else {
      const bool names_zone = word.size() >= 3 && word.size() <= 4 && word.ends_with('t');
      return names_zone || is_listed(word, "mon tue wed thu fri sat sun", true) ||
             is_listed(word,
                       "t m h at of de st nd rd th uhr mez mesz mo di mi do fr sa so \u5E74 \u6708 "
                       "\u65E5");
    }
    return true;
  }
};

std::optional<Pieces> pieces_of(std::string_view typed) {
  std::string text = base::lower_case(formats::as_utf8(typed));
  for (const std::string_view space : {"\u00A0", "\u202F", "\u2009", "\u200E"}) {
    for (auto at = text.find(space); at != base::npos; at = text.find(space))
      text.replace(at, space.size(), " ");
  }
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c & 0x80) != 0; };
  Pieces pieces;
  char mark = ' ';
  for (auto at = text.begin(); at != text.end();) {
    if (is_digit(*at)) {
      Digits digits{.before = std::exchange(mark, ' ')};
      for (; at != text.end() && is_digit(*at); ++at, ++digits.count)
        digits.value = 10 * digits.value + (*at - '0');
      if (digits.count > 9) return std::nullopt;
      pieces.numbers.push_back(digits);
    } else if (is_letter(*at)) {
      const auto end = std::find_if_not(at, text.end(), is_letter);
      const std::string_view word(at, end);
      if (!pieces.take_word(word)) return std::nullopt;
      mark = word == "h" ? ':' : ' ';
      at = end;
    } else if (std::string_view(" \t:/.,-+_'()[]").find(*at) == base::npos) {
      return std::nullopt;
    } else {
      mark = *at++;
    }
  }
  return pieces;
}

/// 20240305T1420 becomes 2024-03-05 14:20.
void spell_out(std::vector<Digits>& numbers) {
  const auto part = [&](std::size_t at, char mark) {
    const Digits whole = numbers[at];
    numbers[at] = {std::floor(whole.value / 100), whole.count - 2, whole.before};
    numbers.insert(numbers.begin() + std::ptrdiff_t(at) + 1,
                   {std::fmod(whole.value, 100), 2, mark});
  };
  if (numbers.empty() || numbers[0].count != 8) return;
  while (numbers.size() > 1 && (numbers[1].count == 4 || numbers[1].count == 6)) part(1, ':');
  part(0, '-');
  part(0, '-');
}

/// Removes the time of day and its zone from the numbers. False if there is one that cannot be.
bool take_time(Pieces& pieces, Stamp& stamp) {
  std::vector<Digits>& numbers = pieces.numbers;
  const std::ptrdiff_t in_date = pieces.month > 0 ? 2 : 3;
  auto first = std::ranges::adjacent_find(numbers, [](auto&, auto& b) { return b.before == ':'; });
  if (std::ssize(numbers) >= in_date + 2 && first - numbers.begin() > in_date)
    first = numbers.begin() + in_date;  // As in 5.3.2024 14.20.
  if (first == numbers.end()) return true;
  const char mark = first[1].before;
  auto next = first + 2;
  const auto follows = [&](std::string_view marks) {
    return next != numbers.end() && marks.find(next->before) != base::npos;
  };
  double hours = first->value;
  double seconds = 0;
  if (follows({&mark, 1})) {
    seconds = next++->value;
    if (follows(".,") || (follows(":") && next->count == 3)) {
      seconds += next->value / std::pow(10, next->count);
      ++next;
    }
  }
  if (first[1].value > 59 || seconds >= 61 || (pieces.is_afternoon && hours > 23)) return false;
  if (pieces.is_afternoon && hours <= 12)
    hours = std::fmod(hours, 12) + (*pieces.is_afternoon ? 12 : 0);
  stamp.time = 3600 * hours + 60 * first[1].value + seconds;
  if (pieces.is_utc) stamp.zone = 0;
  if (follows("+-") && (first != numbers.begin() || numbers.end() - next < 3)) {
    const double sign = next->before == '-' ? -1 : 1;
    double minutes = next->count > 2
                         ? 60 * std::floor(next->value / 100) + std::fmod(next->value, 100)
                         : 60 * next->value;
    if (++next; follows(":")) minutes += next++->value;
    if (minutes > 15 * 60) return false;
    stamp.zone = sign * 60 * minutes;
  }
  numbers.erase(first, next);
  return true;
}

std::optional<Date> date_of(Pieces pieces, bool has_time) {
  std::vector<Digits>& numbers = pieces.numbers;
  const std::size_t needed = pieces.month > 0 ? 2 : 3;
  const bool lacks_year =
      has_time && numbers.size() + 1 == needed && numbers[0].count <= 2 &&
      (pieces.month > 0 || numbers[1].before == '/' || numbers[1].before == '.');
  if (lacks_year) numbers.push_back({2000, 4});
  if (numbers.size() != needed) return std::nullopt;
  const auto whole = [&](std::size_t k) { return static_cast<int>(numbers[k].value); };
  Date date{
      .numbers = {whole(0), pieces.month > 0 ? pieces.month : whole(1), whole(numbers.size() - 1)},
      .has_slashes = numbers[1].before == '/',
      .has_year = !lacks_year};
  if (pieces.month > 0) date.order = DateOrder::dmy;
  if (numbers[0].count == 4) date.order = DateOrder::ymd;
  const bool exists =
      date.seconds(DateOrder::dmy) || date.seconds(DateOrder::mdy) || date.seconds(DateOrder::ymd);
  return exists ? std::optional(date) : std::nullopt;
}

}  // namespace

std::optional<double> Date::seconds(DateOrder read_as) const {
  read_as = order.value_or(read_as);
  const int of_month = numbers[read_as == DateOrder::dmy ? 0 : read_as == DateOrder::mdy ? 1 : 2];
  const int month = numbers[read_as == DateOrder::mdy ? 0 : 1];
  int year = numbers[read_as == DateOrder::ymd ? 0 : 2];
  if (year < 100) year += year < 69 ? 2000 : 1900;  // As POSIX has it.
  if (year < 1899 || year > 2200 || month > 12 || of_month > 31) return std::nullopt;
  const auto date = std::chrono::year(year) / month / of_month;
  if (!date.ok()) return std::nullopt;
  return day * static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
}

std::optional<Stamp> parse_stamp(std::string_view text) {
  // JavaScript adds the zone's name, in any language: "GMT+0100 (Central European Standard Time)".
  constexpr std::size_t zone_bytes = 8;
  if (const std::size_t name = text.find(" ("); name != base::npos && name >= zone_bytes &&
                                                text.ends_with(')') &&
                                                text.substr(name - zone_bytes).starts_with("GMT"))
    text = text.substr(0, name);
  auto pieces = text.size() <= max_stamp_bytes ? pieces_of(text) : std::nullopt;
  if (!pieces) return std::nullopt;
  spell_out(pieces->numbers);
  Stamp stamp{.has_am_pm = pieces->is_afternoon.has_value()};
  if (!take_time(*pieces, stamp)) return std::nullopt;
  if (pieces->numbers.empty() && pieces->month == 0)
    return stamp.time && *stamp.time < 1000 * day ? std::optional(stamp) : std::nullopt;
  stamp.date = date_of(*pieces, stamp.time.has_value());
  return stamp.date && stamp.time.value_or(0) <= day ? std::optional(stamp) : std::nullopt;
}

std::string iso_text(double seconds) {
  const std::chrono::sys_seconds moment{std::chrono::seconds(std::llround(seconds))};
  const auto midnight = std::chrono::floor<std::chrono::days>(moment);
  const std::chrono::year_month_day date(midnight);
  const std::chrono::hh_mm_ss time(moment - midnight);
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     time.hours().count(), time.minutes().count(), time.seconds().count());
}

}  // namespace airlens::logs
