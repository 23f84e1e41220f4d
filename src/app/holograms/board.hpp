// The one board of choices that is in view: the menu, a card, a list or a keypad. Boxes are left,
// top, right and bottom, in points from its top left.
#pragma once

#include "app/holograms/canvas.hpp"
#include "app/holograms/lettering.hpp"
#include "geometry/ray.hpp"

namespace airlens::holograms {

inline constexpr float board_width = 400;
inline constexpr float knob_radius = 11;

struct Choice {
  enum class Look : std::uint8_t { button, tab, row, title, slider };

  glm::vec4 box{};
  std::string label;
  Look look = Look::button;
  std::string value{};     ///< of a row
  bool is_dimmed = false;  ///< it cannot work yet, or its value is a default
  bool is_chosen = false;
  bool is_advised = false;
};

struct Caption {
  glm::vec2 at{};
  std::string text;
  TextStyle style;
  std::size_t lines = 1;
};

struct Board {
  float height = 0;
  std::vector<Choice> choices;
  std::vector<Caption> captions;
  unsigned revision = 0;  ///< grows whenever the rest changes

  /// Null between the choices.
  const Choice* choice_at(glm::vec2 point) const;
};

/// Where a board, or the status, has its top left corner.
class BoardPose {
 public:
  explicit BoardPose(const glm::mat4& placement) : placement_(placement) {}

  Vec3 point(glm::vec2 on_board) const;
  /// Where the ray meets its plane, from the front.
  std::optional<glm::vec2> hit(const geometry::Ray& ray) const;
  BoardPose shifted(glm::vec2 points) const;
  const glm::mat4& placement() const { return placement_; }

 private:
  glm::mat4 placement_;
};

bool holds(glm::vec4 box, glm::vec2 point);

/// The plate of a board that is so high, with its rim.
void draw_backing(Lettering& face, float height);

/// Lays a board's lettering out when it changes, and its plates in every frame.
class BoardFace {
 public:
  /// More than a board ever has.
  static constexpr std::size_t usual_quads = 1536;

  /// Keeps a reference to `font`.
  explicit BoardFace(const scene::Font& font);

  /// A slider's knob is at the `share` of its way.
  void draw(Canvas& canvas, const Board& board, const BoardPose& pose,
            std::optional<glm::vec2> pointer, double share);

 private:
  Lettering face_;
  Lettering letters_;
  std::optional<unsigned> revision_;
};

}  // namespace airlens::holograms
