#include "app/holograms/board.hpp"

#include <algorithm>
#include <utility>

#include <glm/gtc/matrix_transform.hpp>

#include "base/text.hpp"

namespace airlens::holograms {
namespace {

using Look = Choice::Look;

constexpr scene::Colour dimmed_letters{112, 122, 142};

glm::vec2 size_of(const Choice& choice) {
  return glm::vec2(choice.box.z, choice.box.w) - glm::vec2(choice.box);
}

void write_letters(Lettering& face, const Choice& choice) {
  const glm::vec2 size = size_of(choice);
  const glm::vec2 middle = glm::vec2(choice.box) + size / 2.0F;
  const glm::vec2 left(choice.box.x + 10, middle.y);
  const scene::Colour ink = choice.is_chosen   ? palette::dark_text
                            : choice.is_dimmed ? dimmed_letters
                                               : palette::text;
  if (choice.look == Look::title) {
    face.text(left, choice.label, {.size = 20, .max_width = size.x - 16});
  } else if (choice.look == Look::row) {
    const TextStyle name{.size = 16, .max_width = 0.55F * size.x};
    face.text(left, choice.label, name);
    face.text({choice.box.z - 10, middle.y}, choice.value,
              {17, choice.is_dimmed ? palette::quiet_text : palette::accent, Align::right,
               size.x - face.width(choice.label, name) - 34});
  } else if (choice.look != Look::slider) {
    const bool is_key = base::code_points(choice.label).size() == 1;
    face.paragraph(middle, choice.label,
                   {is_key                     ? 20.0F
                    : choice.look == Look::tab ? 14.5F
                                               : 15.5F,
                    ink, Align::centre, size.x - 4},
                   2);
  }
}

void write_plate(Lettering& face, const Choice& choice, bool is_lit, double share) {
  const glm::vec2 corner(choice.box);
  const glm::vec2 size = size_of(choice);
  if (choice.look == Look::slider) {
    const glm::vec2 start = corner + glm::vec2(knob_radius, size.y / 2);
    const float way = size.x - 2 * knob_radius;
    face.plate(start - glm::vec2(0, 3), {way, 6}, 3, palette::lit_button);
    face.plate(
        start + glm::vec2(way * static_cast<float>(std::clamp(share, 0.0, 1.0)), 0) - knob_radius,
        glm::vec2(2 * knob_radius), knob_radius, palette::accent);
    return;
  }
  if (choice.is_advised) face.plate(corner - 2.0F, size + 4.0F, 10, palette::accent);
  const bool is_flat = choice.look == Look::tab || choice.look == Look::title ||
                       (choice.is_dimmed && choice.look == Look::button);
  face.plate(corner, size, 8,
             choice.is_chosen ? palette::accent
             : is_lit         ? palette::lit_button
             : is_flat        ? palette::flat_button
                              : palette::button);
}

}  // namespace

bool holds(glm::vec4 box, glm::vec2 point) {
  return point.x >= box.x && point.x <= box.z && point.y >= box.y && point.y <= box.w;
}

const Choice* Board::choice_at(glm::vec2 point) const {
  const auto found =
      std::ranges::find_if(choices, [&](const Choice& choice) { return holds(choice.box, point); });
  return found == choices.end() ? nullptr : &*found;
}

Vec3 BoardPose::point(glm::vec2 on_board) const {
  const glm::vec4 point = placement_ * glm::vec4(on_board, 0, 1);
  return {point.x, point.y, point.z};
}

std::optional<glm::vec2> BoardPose::hit(const geometry::Ray& ray) const {
  const glm::mat4 to_board = glm::inverse(placement_);
  const glm::vec4 origin = to_board * glm::vec4(to_glm(ray.origin), 1);
  const glm::vec4 direction = to_board * glm::vec4(to_glm(ray.direction), 0);
  if (origin.z >= 0 || direction.z <= 0) return std::nullopt;
  return glm::vec2(origin - origin.z / direction.z * direction);
}

BoardPose BoardPose::shifted(glm::vec2 points) const {
  return BoardPose(glm::translate(placement_, glm::vec3(points, 0)));
}

void draw_backing(Lettering& face, float height) {
  face.plate({-1, -1}, glm::vec2(board_width, height) + 2.0F, 11, palette::rim);
  face.plate({0, 0}, {board_width, height}, 10, palette::plate.with_alpha(255));
}

BoardFace::BoardFace(const scene::Font& font) : face_(font, usual_quads), letters_(font) {
  // A glyph takes long to render, so those that may turn up in any frame are there beforehand.
  for (char32_t character = U' '; character <= U'~'; ++character) font.glyph(character);
  for (const char32_t character :
       std::u32string_view(U"\u00B0\u00B2\u00B3\u00B7\u00D7\u201C\u201D\u2026"))
    font.glyph(character);
}

void BoardFace::draw(Canvas& canvas, const Board& board, const BoardPose& pose,
                     std::optional<glm::vec2> pointer, double share) {
  if (std::exchange(revision_, board.revision) != board.revision) {
    letters_.clear();
    for (const Choice& choice : board.choices) write_letters(letters_, choice);
    for (const auto& [at, text, style, lines] : board.captions)
      letters_.paragraph(at, text, style, lines);
  }
  face_.clear();
  draw_backing(face_, board.height);
  const Choice* lit = pointer ? board.choice_at(*pointer) : nullptr;
  for (const Choice& choice : board.choices) write_plate(face_, choice, &choice == lit, share);
  face_.add(letters_);
  if (pointer) face_.plate(*pointer - 4.0F, {8, 8}, 4, palette::text);
  canvas.sheet(face_.quads(), pose.placement());
}

}  // namespace airlens::holograms
