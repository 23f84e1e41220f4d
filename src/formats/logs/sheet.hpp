// Where a log's rows and headings are, among its titles, and what the headings say.
#pragma once

#include <optional>

#include "formats/csv.hpp"

namespace airlens::logs {

struct Sheet {
  std::vector<std::string> headings;  ///< with their units; empty for a column that has none
  std::vector<formats::Record> rows;  ///< all below the headings, footers too
  std::optional<std::size_t> stamp;   ///< the column of dates or times, unless those are numbers
  std::optional<std::size_t> time;    ///< that of the time of day, if it stands apart
  bool is_named = false;              ///< there is a row of headings

  std::vector<std::string_view> cells_in(std::size_t column) const;

  /// The heading for a message.
  std::string title(std::size_t column) const;
};

/// From decoded text.
Sheet find_sheet(std::string_view text);

std::string_view cell_of(const formats::Record& row, std::size_t column);

/// A cell without the unit of concentration that ends it, if one does: "612" from "612 ppm".
std::string_view without_unit(std::string_view cell);

/// Whether a word of the heading, in any letter case, is among the blank-separated `words`. One of
/// those that ends in * stands for all that begin so.
bool has_word(std::string_view heading, std::string_view words);

bool is_am_or_pm(std::string_view cell);
bool names_time(std::string_view heading);

}  // namespace airlens::logs
