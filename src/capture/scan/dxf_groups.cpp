#include "capture/scan/dxf_groups.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "capture/scan/cursors.hpp"

namespace airlens::scan {
namespace {

constexpr std::size_t max_dxf_bytes = 200'000'000;
constexpr std::size_t max_dxf_entities = 500'000;
constexpr std::size_t max_dxf_groups = 10'000'000;
constexpr std::size_t longest_dxf_value = 255;

constexpr auto read_entities = std::to_array<std::string_view>(
    {"LINE", "LWPOLYLINE", "POLYLINE", "VERTEX", "SEQEND", "ARC", "CIRCLE", "TEXT", "MTEXT",
     "ATTRIB", "INSERT", "BLOCK", "ENDBLK", "LAYER", "$INSUNITS", "$DWGCODEPAGE"});
constexpr auto unread_shapes =
    std::to_array<std::string_view>({"HATCH", "SPLINE", "ELLIPSE", "REGION", "MPOLYGON"});

base::InputError damaged_dxf(std::size_t line, std::string_view cause) {
  return base::InputError("line {}: {}; export the drawing again", line, cause);
}

/// 5.125 as 51250000000000000e-16, exactly. dxflib reads reals in the global locale, in which the
/// library's host may take a point for a mark of thousands.
std::string without_point(double value) {
  std::string digits = fmt::format("{:.16e}", value);
  std::erase(digits, '.');
  const std::size_t power = digits.find('e') + 1;
  return fmt::format("{}{}", digits.substr(0, power), std::stoi(digits.substr(power)) - 16);
}

/// Gathers one entity or header variable at a time.
class GroupFilter {
 public:
  void start(std::string_view type, std::size_t line) {
    finish(line);
    is_unread_ = std::ranges::count(unread_shapes, type) > 0;
    const bool is_read = std::ranges::count(read_entities, type) > 0;
    type_ = is_unread_ ? "POINT" : is_read ? type : "";
    is_open_ = !type_.empty();
    has_text_ = false;
    corners_ = 0;
    stated_corners_.reset();
    body_.clear();
  }

  void add(int code, std::string_view value, std::size_t line) {
    if (code == 101) is_open_ = false;  // An embedded object repeats the codes.
    if (!is_open_ || (is_unread_ && code != 8 && code != 60 && code != 67)) return;
    if (type_ == "MTEXT" && (code == 1 || code == 3)) {
      if (std::exchange(has_text_, true)) return;
      code = 1;
    }
    const bool is_number = (code >= 10 && code <= 90) || code == 210 || code == 220 || code == 230;
    if (!is_number && code != 8 && (code < 1 || code > 3)) return;
    std::string real;
    if (is_number) {
      const auto number = parse_decimal(value);
      if (!number || !(std::abs(*number) < (code >= 60 ? 1e9 : 1e21)))
        throw damaged_dxf(line, base::in_quotes(value) + " is not a sound number");
      const bool is_integer = code >= 60 && code <= 90;
      if (!is_integer && value.find_first_of(".,") != base::npos)
        value = real = without_point(*number);
      if (code == 10) ++corners_;
      if (code == 90) {
        stated_corners_ = number;
        return;
      }
    }
    ++groups_;
    fmt::format_to(std::back_inserter(body_), "{}\n{}\n", code, value.substr(0, longest_dxf_value));
  }

  std::string text(std::size_t line) && {
    finish(line);
    return std::move(text_) + "0\nEOF\n";
  }

 private:
  void finish(std::size_t line) {
    const bool is_light = type_ == "LWPOLYLINE";
    if (is_light && stated_corners_ && *stated_corners_ != static_cast<double>(corners_))
      throw damaged_dxf(line, "the polyline before it does not have the corners that it announces");
    if (type_.empty() || (is_light && corners_ == 0)) return;
    if (++entities_ > max_dxf_entities || groups_ > max_dxf_groups) {
      throw base::InputError(
          "the drawing is over the limit of {} entities or {} million values; export only the "
          "layers with rooms, their names and doors",
          max_dxf_entities, max_dxf_groups / 1'000'000);
    }
    text_ += fmt::format("{}\n{}\n", type_[0] == '$' ? 9 : 0, type_);
    if (is_light) text_ += fmt::format("90\n{}\n", corners_);
    text_ += body_;
  }

  std::string text_;
  std::string body_;
  std::string_view type_;  ///< empty for one that is dropped
  bool is_open_ = false;
  bool is_unread_ = false;
  bool has_text_ = false;
  std::optional<double> stated_corners_;
  std::size_t corners_ = 0;
  std::size_t entities_ = 0;
  std::size_t groups_ = 0;
};

}  // namespace

bool starts_as_dxf(std::string_view text) {
  TextCursor cursor(text);
  while (cursor.next_line() && cursor.line() == "999") cursor.next_line();
  return cursor.line() == "0" && cursor.next_line() && cursor.line() == "SECTION";
}

std::string checked_groups(std::string_view bytes) {
  if (bytes.size() > max_dxf_bytes) {
    throw base::InputError(
        "the drawing has {} MB, and the limit for DXF is {} MB; export only the layers with rooms, "
        "their names and doors",
        bytes.size() / 1'000'000, max_dxf_bytes / 1'000'000);
  }
  const std::string text = base::decode_text(std::string(bytes));
  if (!starts_as_dxf(text))
    throw base::InputError("it does not start as DXF does; save the drawing as ASCII DXF");
  GroupFilter filter;
  std::string_view rest = base::trimmed(text);
  for (std::size_t line = 2; !rest.empty(); line += 2) {
    const auto code = base::parse_number(base::trimmed(base::take_line(rest)));
    const std::string_view value = base::trimmed(base::take_line(rest));
    if (code == 0 && value.starts_with("EOF")) return std::move(filter).text(line);
    if (rest.empty()) break;
    if (!code || !is_count(std::abs(*code)) || std::abs(*code) > 9999)
      throw damaged_dxf(line - 1, "a group code was expected");
    if (code == 0 || code == 9) {
      filter.start(value, line);
    } else {
      filter.add(static_cast<int>(*code), value, line);
    }
  }
  throw cut_off("the EOF that closes a drawing");
}

}  // namespace airlens::scan
