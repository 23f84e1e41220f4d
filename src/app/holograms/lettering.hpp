// Lays out text and plates on a sheet. Lengths are in points, with y down.
#pragma once

#include <span>
#include <string_view>

#include "app/holograms/palette.hpp"
#include "graphics/scene/font.hpp"
#include "graphics/scene/layer.hpp"

namespace airlens::holograms {

enum class Align : std::uint8_t { left, centre, right };

struct TextStyle {
  float size = 16;  ///< of an em
  scene::Colour colour = palette::text;
  Align align = Align::left;
  float max_width = 1e9;  ///< longer text ends in an ellipsis
};

class Lettering {
 public:
  /// Nothing is allocated until there are more than `capacity` glyphs and plates.
  explicit Lettering(const scene::Font& font, std::size_t capacity = 0) : font_(&font) {
    quads_.reserve(capacity);
  }

  float width(std::string_view text, const TextStyle& style) const;

  /// One line, with the middle of its capitals at the height of `anchor`.
  void text(glm::vec2 anchor, std::string_view text, const TextStyle& style);

  /// Broken at blanks to `style.max_width`, and centred upright on `anchor`. What does not fit in
  /// `max_lines` ends in an ellipsis.
  void paragraph(glm::vec2 anchor, std::string_view text, const TextStyle& style,
                 std::size_t max_lines);

  /// That paragraph() would need for all of it.
  std::size_t count_lines(std::string_view text, const TextStyle& style) const;

  void plate(glm::vec2 top_left, glm::vec2 size, float corner_radius, scene::Colour colour);

  /// Copies what was laid out before.
  void add(const Lettering& other, glm::vec2 shift = {}) {
    for (const scene::Quad& quad : other.quads_)
      quads_.push_back({quad.box + glm::vec4(shift, shift), quad.glyph, quad.colour});
  }

  void clear() { quads_.clear(); }

  std::span<const scene::Quad> quads() const { return quads_; }

 private:
  /// As much of a text as fits.
  struct Fit {
    std::string_view text;
    bool ellipsis = false;
    float width = 0;
  };

  Fit fit(std::string_view text, const TextStyle& style) const;
  /// How far a pen at `from` gets by writing `text`.
  float advance(float from, std::string_view text, float size) const;

  const scene::Font* font_;
  std::vector<scene::Quad> quads_;
};

}  // namespace airlens::holograms
