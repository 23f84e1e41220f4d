#include "support/menu_paths.hpp"

#include <deque>

#include "app/ui/placing.hpp"
#include "support/demonstration.hpp"

namespace airlens::testing {
namespace {

glm::vec2 middle_of(const holograms::Choice& choice) {
  return glm::vec2(choice.box.x + choice.box.z, choice.box.y + choice.box.w) / 2.0F;
}

}  // namespace

std::map<std::string_view, MenuPath> menu_paths(
    const session::Snapshot& snapshot, const std::function<void(const holograms::Board&)>& visit) {
  std::map<std::string_view, MenuPath> paths;
  std::deque<std::pair<ui::Menu, std::vector<glm::vec2>>> open(1);
  for (; !open.empty(); open.pop_front()) {
    auto& [menu, taps] = open.front();
    menu.follow(snapshot, nullptr);
    visit(menu.board());
    const auto& choices = menu.board().choices;
    for (const holograms::Choice& choice : choices) {
      std::vector<glm::vec2> way = taps;
      way.push_back(middle_of(choice));
      const ui::Effect& effect = menu.effect_of(choice);
      const auto* page = std::get_if<ui::Page>(&effect);
      const bool is_last =
          choice.label.size() > 3 && choice.label.ends_with(choice.label.end()[-3]);
      if (const auto* command = std::get_if<const session::CommandInfo*>(&effect);
          command != nullptr && !taps.empty()) {
        paths.try_emplace(
            (*command)->phrase,
            MenuPath{way, taps.size() > 1 ? std::optional(middle_of(choices[0])) : std::nullopt});
      } else if (page != nullptr ? ui::is_step(*page) == taps.empty()
                                 : choice.label.starts_with("More ") && !is_last) {
        ui::Menu next = menu;
        next.take(effect);
        open.emplace_back(std::move(next), std::move(way));
      }
    }
  }
  return paths;
}

Vec3 on_menu(glm::vec2 point) {
  const holograms::Board board;
  holograms::Moment moment{.board = &board};
  ui::Surroundings().place(moment, geometry::Ray{demonstration_eye, {0, 1, 0}}, std::nullopt,
                           nullptr);
  return moment.board_pose->point(point);
}

}  // namespace airlens::testing
