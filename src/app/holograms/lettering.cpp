#include "app/holograms/lettering.hpp"

#include <algorithm>

#include "app/holograms/short_text.hpp"
#include "base/text.hpp"
#include "base/utf8.hpp"

namespace airlens::holograms {
namespace {

constexpr std::string_view ellipsis = "\u2026";

/// Control characters are set as blanks.
char32_t take_character(std::string_view& text) {
  return std::max(base::take_code_point(text), U' ');
}

}  // namespace

float Lettering::advance(float from, std::string_view text, float size) const {
  while (!text.empty()) from += size * font_->glyph(take_character(text)).advance;
  return from;
}

Lettering::Fit Lettering::fit(std::string_view text, const TextStyle& style) const {
  text = text.substr(0, 1000);
  if (const float whole = advance(0, text, style.size); whole <= style.max_width)
    return {text, false, whole};
  float used = advance(0, ellipsis, style.size);
  std::size_t kept = 0;
  for (std::string_view rest = text; !rest.empty(); kept = text.size() - rest.size()) {
    used += style.size * font_->glyph(take_character(rest)).advance;
    if (used > style.max_width) break;
  }
  text = text.substr(0, kept);
  return {text, true, advance(advance(0, text, style.size), ellipsis, style.size)};
}

float Lettering::width(std::string_view text, const TextStyle& style) const {
  return fit(text, style).width;
}

void Lettering::text(glm::vec2 anchor, std::string_view text, const TextStyle& style) {
  constexpr float half_capital = 0.365F;  // ems
  const Fit fitted = fit(text, style);
  const float shift = static_cast<float>(style.align) / 2 * fitted.width;
  glm::vec2 pen = anchor + glm::vec2(-shift, half_capital * style.size);
  for (std::string_view rest : {fitted.text, fitted.ellipsis ? ellipsis : ""}) {
    while (!rest.empty()) {
      const scene::Glyph glyph = font_->glyph(take_character(rest));
      if (glyph.box.z > glyph.box.x)
        quads_.push_back({glm::vec4(pen, pen) + style.size * glyph.box, glyph.atlas, style.colour});
      pen.x += style.size * glyph.advance;
    }
  }
}

void Lettering::paragraph(glm::vec2 anchor, std::string_view text, const TextStyle& style,
                          std::size_t max_lines) {
  const std::string_view first = base::take_word(text);
  ShortText broken("{}", first);
  std::size_t lines = 1;
  float used = advance(0, first, style.size);
  for (auto word = base::take_word(text); !word.empty(); word = base::take_word(text)) {
    used = advance(advance(used, " ", style.size), word, style.size);
    const bool breaks = used > style.max_width && lines != max_lines;
    broken.add("{}{}", breaks ? '\n' : ' ', word);
    if (!breaks) continue;
    ++lines;
    used = advance(0, word, style.size);
  }
  const float leading = 1.22F * style.size;
  anchor.y -= leading * static_cast<float>(lines - 1) / 2;
  for (std::string_view rest = broken; !rest.empty(); anchor.y += leading) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    this->text(anchor, line, style);
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
}

std::size_t Lettering::count_lines(std::string_view text, const TextStyle& style) const {
  std::size_t lines = 1;
  float used = advance(0, base::take_word(text), style.size);
  for (auto word = base::take_word(text); !word.empty(); word = base::take_word(text)) {
    used = advance(advance(used, " ", style.size), word, style.size);
    if (used <= style.max_width) continue;
    ++lines;
    used = advance(0, word, style.size);
  }
  return lines;
}

void Lettering::plate(glm::vec2 top_left, glm::vec2 size, float corner_radius,
                      scene::Colour colour) {
  quads_.push_back({glm::vec4(top_left, top_left + size), {-1, corner_radius, 0, 0}, colour});
}

}  // namespace airlens::holograms
