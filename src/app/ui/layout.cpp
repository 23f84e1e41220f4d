#include "app/ui/layout.hpp"

#include <numeric>

namespace airlens::ui {

using holograms::board_width;

void Layout::add_row(std::vector<Offer> offers, float height, std::vector<float> weights) {
  weights.resize(std::max(weights.size(), offers.size()), 1);
  const float pitch =
      (board_width - 2 * margin + gap) / std::reduce(weights.begin(), weights.end());
  float left = margin;
  for (std::size_t k = 0; k < offers.size(); left += pitch * weights[k++]) {
    offers[k].choice.box = {left, top_, left + pitch * weights[k] - gap, top_ + height};
    offers_.push_back(std::move(offers[k]));
  }
  top_ += height + gap;
}

void Layout::add_grid(std::vector<Offer> offers) {
  for (std::span rest(offers); !rest.empty();) {
    const auto row = rest.first(std::min<std::size_t>(rest.size(), 3));
    add_row({row.begin(), row.end()}, 42, {1, 1, 1});
    rest = rest.subspan(row.size());
  }
}

void Layout::add_title(std::string text, float left, float height) {
  captions_.push_back({{margin + left, top_ + height / 2},
                       std::move(text),
                       {.size = 19, .max_width = board_width - 2 * margin - left}});
}

void Layout::add_text(std::string text, holograms::TextStyle style, std::size_t lines) {
  const float height = 1.22F * style.size * static_cast<float>(lines);
  style.max_width = board_width - 4 * margin;
  captions_.push_back({{2 * margin, top_ + height / 2}, std::move(text), style, lines});
  top_ += height + gap;
}

std::vector<Effect> Layout::finish(holograms::Board& board) && {
  board = {top_ - gap + margin, {}, std::move(captions_), board.revision + 1};
  std::vector<Effect> effects;
  for (Offer& one : offers_) {
    board.choices.push_back(std::move(one.choice));
    effects.push_back(std::move(one.effect));
  }
  return effects;
}

}  // namespace airlens::ui
