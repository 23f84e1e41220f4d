#include "report/page.hpp"

#include <ctime>

#include <fmt/chrono.h>

#include "base/embedded.hpp"
#include "base/text.hpp"
#include "report/html.hpp"

namespace airlens::embedded {
std::span<const unsigned char> report_style();
std::span<const unsigned char> report_style_hash();
std::span<const unsigned char> report_script();
std::span<const unsigned char> report_script_hash();
}  // namespace airlens::embedded

namespace airlens::report {
namespace {

using base::text_of;

/// The policy lets the browser fetch nothing, and run nothing but the report's own script.
std::string head(std::string_view title) {
  return fmt::format(
      "<head>\n<meta charset='utf-8'>\n"
      "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; img-src data:; "
      "style-src 'sha256-{}'; script-src 'sha256-{}'; base-uri 'none'; form-action 'none'\">\n"
      "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
      "{}<style>{}</style>\n</head>\n",
      base::trimmed(text_of(embedded::report_style_hash())),
      base::trimmed(text_of(embedded::report_script_hash())), element("title", title),
      text_of(embedded::report_style()));
}

std::string title_block(model::TitleBlock block) {
  if (block.date.empty())
    block.date = fmt::format("{:%Y-%m-%d}", fmt::localtime(std::time(nullptr)));
  std::string html = "<dl>\n";
  for (const auto& [name, text] : {std::pair("Client", block.client),
                                   {"Author", block.author},
                                   {"Date", block.date},
                                   {"Revision", block.revision},
                                   {"Computed by", "Airlens " AIRLENS_VERSION}}) {
    if (!text.empty()) html += "<div>" + element("dt", name) + element("dd", text) + "</div>\n";
  }
  return html + "</dl>\n";
}

}  // namespace

std::string kicker() { return element("p", "Airlens \u00B7 air-flow simulation", "kicker"); }

std::string format_page(std::string_view title, std::string_view subtitle,
                        const model::TitleBlock& block, std::string_view chapters) {
  return fmt::format(
      "<!DOCTYPE html>\n<html "
      "lang='en'>\n{}<body>\n<header>\n{}{}{}{}</header>\n<main>\n{}</main>\n"
      "<script>{}</script>\n</body>\n</html>\n",
      head(title), kicker(), element("h1", title), note(subtitle), title_block(block), chapters,
      text_of(embedded::report_script()));
}

std::string format_fragment(std::string_view title, std::string_view chapters) {
  std::string style(text_of(embedded::report_style()));
  style.erase(style.find("@media"));  // Those rules are for a whole page.
  constexpr std::string_view root = ":root";
  style.replace(style.find(root), root.size(), "&");
  constexpr std::string_view compact =
      "& { max-width: 46rem; padding: 0.2rem 1rem; font-size: 14px; }\n"
      "h1 { font-size: 1.4rem; }\n"
      "section { margin-top: 1rem; }\n"
      "table, table tbody tr { color: inherit; background: none; }\n";
  // The rules are nested in a class that is named twice, to outweigh a notebook's own. The other
  // classes keep MathJax from taking a user's dollar signs for formulas.
  return fmt::format(
      "<div class='airlens tex2jax_ignore mathjax_ignore'>\n"
      "<style>.airlens.airlens {{\n{}{}}}</style>\n{}{}</div>\n",
      style, compact, element("h1", title), chapters);
}

}  // namespace airlens::report
