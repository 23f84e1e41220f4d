// The taps that lead to each command of the menu.
#pragma once

#include <map>

#include "app/ui/menu.hpp"

namespace airlens::testing {

/// Points on the board, from any of the steps' pages.
struct MenuPath {
  std::vector<glm::vec2> taps;
  std::optional<glm::vec2> back;  ///< to such a page again
};

/// Visits every leaf of every page that the menu has in that state.
std::map<std::string_view, MenuPath> menu_paths(
    const session::Snapshot& snapshot,
    const std::function<void(const holograms::Board&)>& visit = [](const holograms::Board&) {});

/// Where a point of the menu is, for a head at the demonstration's eye that looks along +y.
Vec3 on_menu(glm::vec2 point);

}  // namespace airlens::testing
