#include "app/holograms/callouts.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace airlens::holograms {
namespace {

constexpr float height = 30;
constexpr TextStyle style{.size = 16, .align = Align::left, .max_width = 340};

bool overlap(glm::vec4 a, glm::vec4 b) {
  constexpr float gap = 4;
  return a.x < b.z + gap && b.x < a.z + gap && a.y < b.w + gap && b.y < a.w + gap;
}

std::optional<glm::vec4> free_place(glm::vec2 target, float width, std::span<const glm::vec4> taken,
                                    glm::vec4 frame) {
  for (const float rise : {72.0F, 108.0F, 144.0F, -60.0F, 180.0F, -96.0F, 216.0F, -132.0F}) {
    for (const float side : {0.5F, 0.1F, 0.9F}) {
      const float left = std::clamp(target.x - side * width, frame.x, frame.z - width);
      const float top = target.y - rise - height / 2;
      const glm::vec4 box(left, top, left + width, top + height);
      const bool free =
          std::ranges::none_of(taken, [&](glm::vec4 other) { return overlap(box, other); });
      if (free && box.y >= frame.y && box.w <= frame.w) return box;
    }
  }
  return std::nullopt;
}

}  // namespace

void draw_callouts(Lettering& lettering, std::span<const Callout> callouts, glm::vec4 frame) {
  std::vector<glm::vec4> taken;
  for (const Callout& callout : callouts)
    taken.emplace_back(callout.target - 22.0F, callout.target + 22.0F);
  std::vector<std::pair<const Callout*, glm::vec4>> placed;
  for (const Callout& callout : callouts) {
    const auto box =
        free_place(callout.target, lettering.width(callout.text, style) + 42, taken, frame);
    if (!box) continue;
    taken.push_back(*box);
    placed.emplace_back(&callout, *box);
    const float top = std::min(box->w, callout.target.y + 8);
    const float bottom = std::max(box->y, callout.target.y - 8);
    lettering.plate({callout.target.x - 0.75F, top}, {1.5F, bottom - top}, 0, callout.colour);
  }
  for (const auto& [callout, box] : placed) {
    const glm::vec2 corner(box);
    const glm::vec2 size = glm::vec2(box.z, box.w) - corner;
    lettering.plate(corner - 1.0F, size + 2.0F, 8, callout->colour);
    lettering.plate(corner, size, 7, palette::plate.with_alpha(255));
    lettering.plate(corner + glm::vec2(11, height / 2 - 5), {10, 10}, 5, callout->colour);
    lettering.text(corner + glm::vec2(30, height / 2), callout->text, style);
  }
}

void draw_colour_bar(Lettering& lettering, glm::vec2 top_left, glm::vec2 size, const Scale& scale,
                     float text_size) {
  constexpr int bands = 96;
  const bool uniform = !(scale.high > scale.low);
  for (int band = 0; band < bands; ++band) {
    const float top = size.y * static_cast<float>(band) / bands;
    lettering.plate(top_left + glm::vec2(0, top), {size.x, size.y / bands}, 0,
                    scale.colour(uniform ? 0.5 : 1 - (band + 0.5) / bands));
  }
  // Enough digits to tell the ticks apart, however narrow the range.
  const double largest = std::max(std::abs(scale.low), std::abs(scale.high));
  const int digits =
      uniform ? 4
              : 3 + static_cast<int>(std::max(0.0, std::log10(largest / (scale.high - scale.low))));
  const auto height_of = [&](double value) {
    return top_left.y + size.y * static_cast<float>(1 - scale.share(value));
  };
  const auto label = [&](double value) {
    const glm::vec2 edge(top_left.x + size.x, height_of(value));
    lettering.plate(edge - glm::vec2(0, 0.75F), {0.35F * text_size, 1.5F}, 0, palette::quiet_text);
    lettering.text(edge + glm::vec2(0.7F * text_size, 0), base::rounded(value, digits),
                   {.size = text_size});
  };
  label(scale.high);
  if (uniform) return;
  label(scale.low);
  for (const double tick : scale.ticks()) {
    const float gap = std::min(height_of(tick) - top_left.y, top_left.y + size.y - height_of(tick));
    if (gap > 1.3F * text_size) label(tick);
  }
}

}  // namespace airlens::holograms
