#include "io/csv.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace airlens::io {
namespace {

using core::npos;

bool starts_formula(std::string_view text) {
  return core::trimmed(text).find_first_of("=+-@") == 0 || text.find_first_of("\t\r\n") == 0;
}

/// Removes a quoted stretch from the start of `text`, and returns what it stands for.
std::string take_quoted(std::string_view& text, bool& closed) {
  std::string cell;
  while (text.starts_with('"')) {
    const std::size_t end = text.find('"', 1);
    closed = end != npos;
    cell += text.substr(1, end - 1);
    text.remove_prefix(closed ? end + 1 : text.size());
    if (text.starts_with('"')) cell += '"';
  }
  return cell;
}

}  // namespace

std::string text_cell(std::string text) {
  if (starts_formula(text)) text.insert(0, "'");
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string_view unguarded(std::string_view cell) {
  return cell.starts_with('\'') && starts_formula(cell.substr(1)) ? cell.substr(1) : cell;
}

std::vector<Record> parse_records(std::string_view text, char separator, std::size_t most) {
  const std::string ends{separator, '\n'};
  std::vector<Record> records;
  for (std::size_t line = 1; !text.empty() && records.size() < most; ++line) {
    Record record{.line = line};
    for (bool more = true; more;) {
      while (text.starts_with(' ')) text.remove_prefix(1);
      std::string cell = take_quoted(text, record.closed);
      line += static_cast<std::size_t>(std::ranges::count(cell, '\n'));
      const std::size_t end = std::min(text.find_first_of(ends), text.size());
      cell += text.substr(0, end);
      record.cells.emplace_back(core::trimmed(cell));
      more = end < text.size() && text[end] == separator;
      text.remove_prefix(std::min(end + 1, text.size()));
    }
    while (!record.cells.empty() && record.cells.back().empty()) record.cells.pop_back();
    if (!record.cells.empty()) records.push_back(std::move(record));
  }
  return records;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; end != npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    pieces.push_back(core::trimmed(text.substr(0, end)));
  }
  return pieces;
}

}  // namespace airlens::io
