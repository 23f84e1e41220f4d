#include "words.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace airlens::simulator {

double take_number(std::string_view& rest) {
  const std::string_view word = base::take_word(rest);
  const std::optional<double> number = base::parse_number(word);
  if (!number || !std::isfinite(*number)) throw base::InputError("'{}' is not a number", word);
  return *number;
}

int take_frames(std::string_view& rest) {
  const double count = take_number(rest);
  if (count < 0 || count > 1e9) throw base::InputError("{} is not a count of frames", count);
  return static_cast<int>(count);
}

Vec3 take_point(std::string_view& rest) {
  return y_up({take_number(rest), take_number(rest), take_number(rest)});
}

double take_angle(std::string_view& rest) { return take_number(rest) * degree; }

void take_keyword(std::string_view& rest, std::string_view keyword) {
  if (!take_option(rest, keyword)) throw base::InputError("'{}' is missing", keyword);
}

bool take_option(std::string_view& rest, std::string_view option) {
  std::string_view after = rest;
  if (base::take_word(after) != option) return false;
  rest = after;
  return true;
}

void require_no_more(std::string_view rest) {
  const std::string_view word = base::take_word(rest);
  if (!word.empty()) throw base::InputError("'{}' is not expected", word);
}

}  // namespace airlens::simulator
