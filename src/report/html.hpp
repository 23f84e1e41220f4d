// Pieces of a page. Whatever is called `text` may be a user's, and is escaped here.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/verdict/verdict.hpp"

namespace airlens::report {

std::string element(std::string_view tag, std::string_view text, std::string_view classes = {});
inline std::string paragraph(std::string_view text) { return element("p", text); }
inline std::string note(std::string_view text) { return element("p", text, "note"); }

/// These are empty if they would hold nothing.
std::string list(std::span<const std::string> texts, std::string_view classes = {});
std::string chapter(std::string_view id, std::string_view heading_text, std::string_view html);

/// A small drawing, 28 by 16 pixels about the origin, and what it stands for.
struct KeyEntry {
  std::string svg;
  std::string text;
};
std::string key_list(std::span<const KeyEntry> entries);

class Table {
 public:
  struct Cell {
    std::string text;
    std::string_view classes;
  };
  static constexpr std::string_view numeric = "number";

  /// A heading's classes hold for its column. Without headings every row has two cells.
  explicit Table(std::vector<Cell> headings = {}) : headings_(std::move(headings)) {}

  void add(const std::vector<Cell>& row);

  /// Empty if there is no row. A column of empty cells is left out.
  std::string html(std::string_view caption_text = {}) const;

 private:
  std::vector<Cell> headings_;
  std::vector<std::vector<Cell>> rows_;
};

inline std::string_view state_class(verdict::State state) {
  return state == verdict::State::pass   ? "good"
         : state == verdict::State::fail ? "bad"
                                         : "doubtful";
}

/// To three significant digits.
std::string number(double value);
std::string quantity(double value, std::string_view unit);

/// A volume fraction in ppm, or from 1% on in percent.
std::string concentration(double fraction);
std::string celsius(double kelvin);
std::string pascals(double pressure);
std::string air_flow(double cubic_metres_a_second);

}  // namespace airlens::report
