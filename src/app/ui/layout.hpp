// Lays offers out on a board, row by row.
#pragma once

#include "app/ui/offers.hpp"

namespace airlens::ui {

class Layout {
 public:
  /// They share the board's width by their `weights`, or else evenly. A weight more than there are
  /// offers leaves a gap.
  void add_row(std::vector<Offer> offers, float height, std::vector<float> weights = {});

  /// Three to a row.
  void add_grid(std::vector<Offer> offers);

  /// On the row that is added next, from `left` on.
  void add_title(std::string text, float left, float height);

  void add_text(std::string text, holograms::TextStyle style, std::size_t lines);

  /// Gives `board` what was laid out, and returns the effect of each choice.
  std::vector<Effect> finish(holograms::Board& board) &&;

 private:
  static constexpr float margin = 8;
  static constexpr float gap = 6;

  std::vector<Offer> offers_;
  std::vector<holograms::Caption> captions_;
  float top_ = margin;
};

}  // namespace airlens::ui
