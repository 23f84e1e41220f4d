// Strips of text, one under the other, as wide as a board.
#pragma once

#include "app/holograms/board.hpp"

namespace airlens::holograms {

class Strips {
 public:
  static constexpr float inset = 12;
  static constexpr float text_width = board_width - 2 * inset;

  explicit Strips(Lettering& face) : face_(face) {}

  Lettering& face() { return face_; }
  float height() const { return bottom_; }

  /// Returns the height of its middle.
  float add(float height, std::optional<scene::Colour> colour = std::nullopt) {
    if (colour) face_.plate({0, bottom_}, {board_width, height}, 10, *colour);
    bottom_ += height;
    return bottom_ - height / 2;
  }

  void add_paragraph(std::string_view text, scene::Colour colour, std::size_t most_lines = 4) {
    const TextStyle style{.size = 15, .colour = colour, .max_width = text_width};
    const std::size_t lines = std::min(face_.count_lines(text, style), most_lines);
    face_.paragraph({inset, add(10 + 1.22F * style.size * static_cast<float>(lines))}, text, style,
                    lines);
  }

 private:
  Lettering& face_;
  float bottom_ = 0;
};

}  // namespace airlens::holograms
