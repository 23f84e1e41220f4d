#include "report/html.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "base/units.hpp"
#include "formats/markup.hpp"

namespace airlens::report {

std::string element(std::string_view tag, std::string_view text, std::string_view classes) {
  return fmt::format("<{0}{1}>{2}</{0}>\n", tag,
                     classes.empty() ? "" : fmt::format(" class='{}'", classes),
                     formats::escaped(text));
}

std::string list(std::span<const std::string> texts, std::string_view classes) {
  std::string items;
  for (const std::string& text : texts) items += element("li", text);
  return items.empty() ? "" : fmt::format("<ul class='{}'>\n{}</ul>\n", classes, items);
}

std::string chapter(std::string_view id, std::string_view heading_text, std::string_view html) {
  if (html.empty()) return "";
  return fmt::format("<section{}>\n{}{}</section>\n", id.empty() ? "" : fmt::format(" id='{}'", id),
                     element("h2", heading_text), html);
}

std::string key_list(std::span<const KeyEntry> entries) {
  std::string items;
  for (const auto& [svg, text] : entries) {
    items += fmt::format("<li><svg viewBox='-14 -8 28 16' aria-hidden='true'>{}</svg>{}</li>\n",
                         svg, formats::escaped(text));
  }
  return items.empty() ? "" : "<ul class='key'>\n" + items + "</ul>\n";
}

void Table::add(const std::vector<Cell>& row) {
  rows_.push_back(row);
  rows_.back().resize(headings_.empty() ? 2 : headings_.size());
}

std::string Table::html(std::string_view caption_text) const {
  if (rows_.empty()) return "";
  const auto line = [&](const std::vector<Cell>& cells, std::string_view tag) {
    std::string html = "<tr>";
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (std::ranges::all_of(rows_, [k](const auto& row) { return row[k].text.empty(); }))
        continue;
      const bool inherits = cells[k].classes.empty() && !headings_.empty();
      html += element(tag, cells[k].text, inherits ? headings_[k].classes : cells[k].classes);
    }
    return html + "</tr>\n";
  };
  std::string html =
      fmt::format("<div class='table'><table{}>\n", headings_.empty() ? " class='pairs'" : "");
  if (!caption_text.empty()) html += element("caption", caption_text);
  if (!headings_.empty()) html += "<thead>" + line(headings_, "th") + "</thead>\n";
  for (const std::vector<Cell>& row : rows_) html += line(row, "td");
  return html + "</table></div>\n";
}

std::string number(double value) { return base::rounded(value); }

std::string quantity(double value, std::string_view unit) {
  return unit.empty() ? number(value) : fmt::format("{} {}", number(value), unit);
}

std::string concentration(double fraction) {
  if (fraction >= 0.01) return number(100 * fraction) + "%";
  // What is under a part in 10^12 is the solver's rounding.
  return quantity(std::abs(fraction) < 1e-12 ? 0 : fraction / base::ppm, "ppm");
}

std::string celsius(double kelvin) {
  return fmt::format("{:.1f} \u00B0C", kelvin - base::freezing);
}

std::string pascals(double pressure) {
  return fmt::format("{:.{}f} Pa", std::round(100 * pressure) / 100 + 0.0,
                     std::abs(pressure) < 1 ? 2 : 1);
}

std::string air_flow(double cubic_metres_a_second) {
  return quantity(cubic_metres_a_second * base::hour, "m\u00B3/h");
}

}  // namespace airlens::report
