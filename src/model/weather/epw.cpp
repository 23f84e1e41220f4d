#include "model/weather/epw.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "base/units.hpp"

namespace airlens::weather {
namespace {

using base::InputError;
using Cells = std::vector<std::string_view>;

constexpr std::size_t most_header_lines = 40;
constexpr std::size_t longest_line = 100'000;  // bytes
constexpr std::size_t record_cells = 35;
constexpr std::size_t early_record_cells = 32;  // Before albedo and rain were added.

/// A measured column. From `missing` up, a value stands for none.
struct Column {
  std::size_t place;
  std::string_view name;
  double least;
  double most;
  double missing;
  std::string_view unit;
};
constexpr Column dry_bulb{6, "temperature", -70, 70, 99.9, "C"};
constexpr Column wind_direction{20, "wind direction", 0, 360, 999, "degrees"};
constexpr Column wind_speed{21, "wind speed", 0, 40, 999, "m/s"};

std::string_view unquoted(std::string_view cell) {
  cell = base::trimmed(cell);
  const bool is_quoted = cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"');
  return is_quoted ? base::trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

/// A spreadsheet that took the commas for text leaves each line in one cell: perhaps in quotes, and
/// with empty cells after it.
Cells cells_of(std::string_view line, char separator) {
  if (separator == ',') {
    line = line.substr(0, line.find_last_not_of("; \t") + 1);
    if (line.starts_with('"') && line.find('"', 1) == line.size() - 1) line = unquoted(line);
  }
  Cells cells;
  bool in_quotes = false;
  std::size_t start = 0;
  for (std::size_t k = 0; k <= line.size(); ++k) {
    if (k < line.size() && line[k] == '"') in_quotes = !in_quotes;
    if (k < line.size() && (in_quotes || line[k] != separator)) continue;
    cells.push_back(unquoted(line.substr(start, k - start)));
    start = k + 1;
  }
  return cells;
}

std::size_t filled_count(const Cells& cells) {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

std::optional<double> number_in(std::string_view cell) {
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  const std::optional<double> value = base::parse_number(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

int whole_in(std::string_view cell, std::string_view name, int least, int most) {
  const std::optional<double> value = number_in(cell);
  if (!value || *value != std::floor(*value) || *value < least || *value > most) {
    throw InputError("the {} is {}, and must be a whole number from {} to {}", name,
                     base::in_quotes(cell), least, most);
  }
  return static_cast<int>(*value);
}

std::optional<double> measured(const Cells& cells, const Column& column) {
  const std::string_view cell = cells[column.place];
  const std::optional<double> value = number_in(cell);
  if (cell.empty() || value >= column.missing) return std::nullopt;
  if (value >= column.least && value <= column.most) return value;
  throw InputError("the {} in column {} is {}; give one from {} to {} {}, or {} if it is missing",
                   column.name, column.place + 1, base::in_quotes(cell), column.least, column.most,
                   column.unit, column.missing);
}

/// Older files name their station in Latin-1.
std::string as_utf8(std::string_view text) {
  if (base::code_points(text).find(U'\uFFFD') == std::u32string::npos) return std::string(text);
  std::string converted;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x80) converted += static_cast<char>(0xC0U | (byte >> 6U));
    converted += byte >= 0x80 ? static_cast<char>(0x80U | (byte & 0x3FU)) : c;
  }
  return converted;
}

struct Time {
  int year = 0;
  std::size_t month = 0;
  int day = 1;
  int hour = 0;  ///< from 1 by the format, and from 0 as some programs write it

  /// Hours into a leap year.
  int place() const {
    const int days = std::accumulate(month_days.begin(), month_days.begin() + month, day - 1);
    return 24 * (days + (month > 1 ? 1 : 0)) + hour;
  }
  std::string date() const { return fmt::format("{} {}", day, month_names[month]); }
  bool operator==(const Time&) const = default;
};

Time time_of(const Cells& cells) {
  Time time{whole_in(cells[0], "year", 0, 9999),
            static_cast<std::size_t>(whole_in(cells[1], "month", 1, 12) - 1)};
  time.day = whole_in(cells[2], "day", 1, time.month == 1 ? 29 : month_days[time.month]);
  time.hour = whole_in(cells[3], "hour", 0, 24);
  return time;
}

/// The records of one hour.
class HourMean {
 public:
  void add(const Cells& cells) {
    const std::optional<double> speed = measured(cells, wind_speed);
    const std::optional<double> bearing = measured(cells, wind_direction);
    const std::optional<double> celsius = measured(cells, dry_bulb);
    if (speed) speeds_.add(*speed);
    if (celsius) temperatures_.add(*celsius + base::freezing);
    if (!bearing || !(speed > 0.0)) return;
    wind_ += *speed * Vec2{std::sin(*bearing * base::degree), std::cos(*bearing * base::degree)};
  }

  Hour hour(std::size_t month) const {
    Hour mean{month, speeds_.mean(), std::nullopt, temperatures_.mean()};
    if (norm(wind_) < 1e-9) return mean;
    const double degrees = std::round(1e6 * std::atan2(wind_.x, wind_.y) / base::degree) / 1e6;
    mean.bearing = degrees + (degrees < 0 ? 360 : 0.0);
    return mean;
  }

 private:
  struct Sum {
    double total = 0;
    double count = 0;

    void add(double value) {
      total += value;
      ++count;
    }
    std::optional<double> mean() const {
      return count > 0 ? std::optional(total / count) : std::nullopt;
    }
  };

  Sum speeds_;
  Sum temperatures_;
  Vec2 wind_;  ///< east and north
};

class EpwReader {
 public:
  explicit EpwReader(std::string_view text) : rest_(text) {}

  Weather read() && {
    find_location();
    skip_header();
    while (!rest_.empty()) {
      const Cells cells = cells_of(next_line(), separator_);
      if (filled_count(cells) == 0 || cells[0] == "\x1A") continue;  // DOS ends a file so.
      try {
        add_record(cells);
      } catch (const InputError& error) {
        throw InputError("line {}: {}", line_, error.what());
      }
    }
    if (!time_) throw InputError("it ends after its header, at line {}; copy it again", line_);
    close_hour();
    add_notes();
    return std::move(weather_);
  }

 private:
  std::string_view next_line() {
    const std::string_view line = base::take_line(rest_);
    ++line_;
    if (line.size() <= longest_line) return line;
    throw InputError("line {} has over {} characters, so this is no EPW file", line_, longest_line);
  }

  void find_location() {
    constexpr std::string_view word = "LOCATION";
    while (!rest_.empty() && line_ < most_header_lines) {
      const std::string_view line = next_line();
      const std::string_view bare =
          line.substr(std::min(line.find_first_not_of("\" "), line.size()));
      const std::size_t end = bare.find_first_of(",;\t");
      if (!base::equal_ignoring_case(bare.substr(0, word.size()), word) || end == base::npos)
        continue;
      separator_ = bare[end];
      const Cells cells = cells_of(line, separator_);
      if (cells.size() > 1) weather_.station = as_utf8(cells[1].substr(0, 200));
      return;
    }
    throw InputError(
        "an EPW file starts with a line LOCATION, and this has none; name a .epw file");
  }

  void skip_header() {
    while (!rest_.empty() && line_ < most_header_lines) {
      const Cells cells = cells_of(next_line(), separator_);
      if (!base::equal_ignoring_case(cells[0], "DATA PERIODS")) continue;
      const std::string_view last = cells[filled_count(cells) - 1];
      claims_year_ = last.ends_with("12/31") || last.starts_with("12/31");
      return;
    }
    throw InputError("the header has no line DATA PERIODS up to line {}; copy the file again",
                     line_);
  }

  /// A cell too many or too few would put another column's figure in the wind's place.
  void check_width(const Cells& cells) {
    const std::size_t filled = filled_count(cells);
    if (!time_) widths_ = {cells.size(), filled};
    if (filled > record_cells) {
      throw InputError("it has {} cells, and a record has {}; write decimals with a point", filled,
                       record_cells);
    }
    const bool is_usual = cells.size() == widths_[0] || filled == widths_[1] ||
                          filled == record_cells || filled == early_record_cells;
    if (cells.size() > wind_speed.place && is_usual) return;
    throw InputError("it has {} cells, and a record has {}; {}", filled, record_cells,
                     base::trimmed(rest_).empty() ? "the file is cut short, so copy it again"
                                                  : "mend or remove the line");
  }

  void add_record(const Cells& cells) {
    check_width(cells);
    const Time time = time_of(cells);
    if (time_ && time != *time_) {
      close_hour();
      check_order(*time_, time);
    }
    time_ = time;
    last_line_ = line_;
    mean_.add(cells);
  }

  /// A typical year takes each month from another year, so only the date within a year must rise.
  void check_order(const Time& before, const Time& now) {
    constexpr int leap_day = 24 * 59;
    const int step = now.place() - before.place();
    if (step < 0 && now.year == before.year && !(before.month == 11 && now.month == 0)) {
      throw InputError("hour {} of {} comes after hour {} of {}; put the records in order",
                       now.hour, now.date(), before.hour, before.date());
    }
    const bool skips_leap_day = before.place() <= leap_day && now.month > 1;
    const int skipped = step - 1 - (skips_leap_day ? 24 : 0);
    if (skipped <= 0) return;
    if (skipped_ == 0) first_gap_ = line_;
    skipped_ += skipped;
  }

  void close_hour() {
    if (weather_.hours.size() == max_epw_hours)
      throw InputError("the file has over {} hours; shorten it", max_epw_hours);
    const Hour& hour = weather_.hours.emplace_back(std::exchange(mean_, {}).hour(time_->month));
    if (!hour.has_wind() && windless_++ == 0) first_windless_ = last_line_;
  }

  void add_notes() {
    if (std::ranges::none_of(weather_.hours, [](const Hour& h) { return h.bearing.has_value(); }))
      throw InputError("no hour has a wind with a speed and a direction; use another file");
    std::vector<std::string>& notes = weather_.notes;
    if (claims_year_ && (time_->month != 11 || time_->day != 31)) {
      notes.push_back(
          fmt::format("The weather file ends on {}, at line {}, though its header says 31 "
                      "December. It may be cut short.",
                      time_->date(), last_line_));
    }
    if (skipped_ > 0) {
      notes.push_back(
          fmt::format("The weather file skips {} h, first before line {}.", skipped_, first_gap_));
    }
    if (windless_ > 0) {
      notes.push_back(fmt::format(
          "The weather file lacks the wind's speed or direction for {} h, first at line {}.",
          windless_, first_windless_));
    }
  }

  std::string_view rest_;
  std::size_t line_ = 0;
  std::size_t last_line_ = 0;  ///< that held a record
  char separator_ = ',';
  bool claims_year_ = false;
  std::array<std::size_t, 2> widths_{};  ///< of the first record: all its cells, and those filled
  std::optional<Time> time_;
  HourMean mean_;
  std::int64_t skipped_ = 0;
  std::size_t first_gap_ = 0;
  std::size_t windless_ = 0;
  std::size_t first_windless_ = 0;
  Weather weather_;
};

}  // namespace

Weather parse_epw(std::string bytes) {
  if (bytes.starts_with("PK\x03\x04"))
    throw InputError("this is a ZIP archive or a workbook; unpack its .epw file, or save as CSV");
  const std::string text = base::decode_text(std::move(bytes));
  return EpwReader(text).read();
}

Weather read_epw(const std::filesystem::path& file) {
  return base::in_context(file.string(),
                          [&] { return parse_epw(base::read_file(file, max_epw_bytes)); });
}

}  // namespace airlens::weather
