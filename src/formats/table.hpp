// A table of numbers under named columns, as people save it. docs/sweeps.md lists the habits.
#pragma once

#include <filesystem>
#include <optional>

#include "formats/csv.hpp"

namespace airlens::formats {

struct Heading {
  std::string name;
  std::string unit;  ///< may be empty

  /// From "flow [m3/h]", "flow (m3/h)" or "flow". One of over 2,000 bytes is an InputError.
  static Heading parse(std::string_view text);
  std::string text() const;

  bool operator==(const Heading&) const = default;
};

/// The one that `name` means, with or without its unit and in any letter case; else an InputError.
std::size_t find_heading(std::span<const Heading> headings, std::string_view name);

class Table {
 public:
  /// From decoded text.
  explicit Table(std::string_view text);

  /// Errors leave it to the caller to name the file.
  static Table read(const std::filesystem::path& file, std::uintmax_t most_bytes = 500'000'000);

  const std::vector<Heading>& headings() const { return headings_; }

  /// Without titles, comments, notes, totals and repeats of the heading.
  const std::vector<Record>& rows() const { return rows_; }

  static std::string_view cell(const Record& row, std::size_t column);

  /// Whether most of what the column holds is numbers.
  bool is_numeric(std::size_t column) const;

  /// In `unit`, if the column has one too. Nothing for a gap, such as an empty cell or "N/A". Other
  /// text is an InputError, and so is a mark that could part either thousands or decimals.
  std::optional<double> number(const Record& row, std::size_t column, std::string_view unit) const;

 private:
  void note_number_habits();
  bool is_ambiguous(std::string_view text, std::size_t column) const;

  char separator_ = ',';
  std::vector<Heading> headings_;
  std::vector<Record> rows_;
  std::string decimal_marks_;    ///< those that some cell uses beyond doubt
  std::vector<bool> has_whole_;  ///< for each column, whether a number has no mark at all
};

}  // namespace airlens::formats
