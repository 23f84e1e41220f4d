#include "app/session/wind_edits.hpp"

#include "base/error.hpp"
#include "model/checks.hpp"
#include "model/outdoor_site.hpp"
#include "model/wind_climate.hpp"

namespace airlens::session {
namespace {

constexpr double wind_step = 30;  // degrees

/// What comes to lie along an axis does so exactly.
Vec2 turned_by(Vec2 way, double degrees) {
  const Vec3 turned = model::Placement{.turn = degrees}.direction_in_site(at_height(way, 0));
  const auto tidy = [&](double part) { return std::abs(part) < 1e-9 * norm(way) ? 0 : part; };
  return {tidy(turned.x), tidy(turned.y)};
}

/// The box of air turns with the wind, and must leave nothing of the case behind.
void turn_box(Document& document) {
  model::Site bare = model::make_site(document.study.room);
  try {
    model::check_placement(document.study, bare.room);
    document.site =
        std::make_shared<const model::Site>(model::with_obstacles(bare, document.study.obstacles));
  } catch (const base::InputError& error) {
    throw base::InputError(
        "The box of air turns with the wind, and would leave something out. Move that, or give the "
        "case wider `margins`: {}",
        error.what());
  }
  document.bare = std::make_shared<const model::Site>(std::move(bare));
}

}  // namespace

bool has_wind(const model::Case& study) {
  return study.open_air() != nullptr ||
         (study.outside && plan(study.outside->direction.value_or(Vec3{})) != Vec2{});
}

std::string turn_wind(Document& document, const Command& command) {
  require_room(document);
  model::Case& study = document.study;
  if (!has_wind(study))
    throw base::InputError("There is no wind. Give it a speed on the Outside card, in Settings.");
  const double degrees = command.info->argument * wind_step;
  const std::string deed = fmt::format("The wind is turned {} degrees {}", wind_step,
                                       degrees > 0 ? "anticlockwise" : "clockwise");
  model::Outdoors* site = study.open_air();
  if (site == nullptr) {
    Vec3& direction = *study.outside->direction;
    direction = at_height(turned_by(plan(direction), degrees), direction.z);
    return fmt::format("{}, and blows along {}.", deed, base::describe(direction));
  }
  model::take_prevailing_wind(site->wind);
  site->wind.velocity = turned_by(site->wind.velocity, degrees);
  if (study.outdoors() != nullptr) turn_box(document);
  return fmt::format("{}: {} in the site.", deed, model::describe_wind(site->wind));
}

void lay_table(Display& display, const Document& document) {
  constexpr Vec2 ahead{0, 1};  // m
  if (display.miniature || !document.site) return;
  if (document.study.outdoors() != nullptr && display.tracking) {
    display.miniature =
        document.place->get()->frame_in_use(*display.tracking)(at_height(ahead, table_top));
  }
  if (!document.study.surroundings) return;
  const room::Room& room = document.site->room;
  const Vec3 middle = at_height(geometry::centroid(room.outline), room.floor_z + table_top);
  const Vec3 before = middle + at_height(ahead, 0);
  display.miniature = room.contains(before) ? before : middle;
}

}  // namespace airlens::session
