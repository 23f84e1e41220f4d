#include "app/session/handling.hpp"

#include <fmt/format.h>

#include "app/session/aiming.hpp"
#include "app/session/case_edits.hpp"
#include "app/session/things.hpp"
#include "base/error.hpp"
#include "base/units.hpp"
#include "formats/toml_table.hpp"
#include "model/checks.hpp"
#include "model/people.hpp"
#include "solvers/vents.hpp"

namespace airlens::session {
namespace {

using base::InputError;

std::string toml_of_box(const room::Box& box) {
  return fmt::format("[{}, {}]", toml_of(box.low), toml_of(box.high));
}

/// Runs `change` on the item's entry.
template <class Change>
std::string edit_entry(Document& document, Item item, const Change& change) {
  formats::Entries entries = entries_of(document);
  change(entry_for(entries, item));
  return adopt(document, entries);
}

bool lies_on_surface(const Document& document, Item item) {
  using enum Item::Kind;
  return item.kind == vent
             ? !document.study.vents[item.index].facing
             : item.kind == door || item.kind == crack || item.kind == sun || item.kind == wall;
}

const Thing& placed_thing(const Document& document, Item item) {
  const Thing& thing = thing_of(document, item);
  if (!thing.at || item.kind == Item::Kind::doorway)
    throw InputError("{} has no place here that could be changed.", thing.name);
  return thing;
}

Item require_selection(const Document& document, const Command& command) {
  require_room(document);
  if (!command.selected || command.selected->kind >= Item::Kind::title)
    throw InputError("Nothing is selected. Look at something, and say \"select this\".");
  return *command.selected;
}

void put_at(formats::Entry& entry, const Thing& thing, Vec3 point) {
  if (!thing.box) return entry.set("at", toml_of(point));
  const Vec3 shift = tidied(at_height(plan(point - *thing.at), 0));
  entry.set("box", toml_of_box({thing.box->low + shift, thing.box->high + shift}));
}

std::string remove(Document& document, Item item) {
  const Thing thing = thing_of(document, item);
  if (!item.is_removable()) throw InputError("{} cannot be deleted.", thing.name);
  formats::Entries entries = entries_of(document);
  const formats::Entry gone = entry_for(entries, item);
  entries.erase(entries.begin() + (find_entry(entries, item) - entries.data()));
  const std::size_t users = std::erase_if(entries, [&](const formats::Entry& other) {
    return gone.has("name") && other[gone.table] == gone["name"];
  });
  adopt(document, entries);
  if (item.kind == Item::Kind::source && document.solves_poisson()) follow_sources(document);
  return fmt::format("{} is deleted{}.", thing.name, users > 0 ? ", with what named it" : "");
}

}  // namespace

void move_item(Document& document, Item item, const geometry::Ray& aim, Vec3 point) {
  const Thing thing = placed_thing(document, item);
  const room::Room& room = document.site->room;
  if (lies_on_surface(document, item)) point = on_surface(document, aim);
  if (!thing.heads.empty()) point = at_height(plan(tidied(point)), thing.at->z);
  if (!room.contains(thing.box ? at_height(plan(point), room.floor_z) : point))
    throw InputError("That would be outside the room.");
  const bool turns =
      item.kind == Item::Kind::vent && lies_on_surface(document, item) &&
      room::nearest_surface(room, point).inward != room::nearest_surface(room, *thing.at).inward;
  edit_entry(document, item, [&](formats::Entry& entry) {
    put_at(entry, thing, point);
    if (turns) entry.set("direction", "");  // It might point out of the room.
  });
  if (item.kind == Item::Kind::source && document.solves_poisson()) follow_sources(document);
}

std::vector<double> sides_of(const Document& document, Item item) {
  if (item.kind == Item::Kind::room && document.study.has_one_room() &&
      document.site->is_enclosed())
    return {document.site->room.height};
  const Thing* thing = find_thing(document, item);
  if (thing == nullptr) return {};
  if (const auto& box = thing->box)
    return {box->high.x - box->low.x, box->high.y - box->low.y, box->high.z - box->low.z};
  const std::vector<Vec3>& corners = thing->outline;
  if (item.kind == Item::Kind::vent) {
    const model::Vent& vent = document.study.vents[item.index];
    const Vec2 size = vent.size.value_or(Vec2{2 * vent.radius, 2 * vent.radius});
    return {size.x, size.y};
  }
  if (corners.size() != 4) return {};
  const auto side = [&](std::size_t k) {
    return std::round(1e6 * norm(corners[k + 1] - corners[k])) / 1e6;
  };
  return {side(0), side(1)};
}

std::string resize(Document& document, Item item, std::span<const double> sides) {
  if (std::ranges::any_of(sides, [](double side) { return !(side >= 0); }))
    throw InputError("A side cannot be negative.");
  return edit_entry(document, item, [&](formats::Entry& entry) {
    if (item.kind == Item::Kind::room) {
      if (const auto* box = std::get_if<model::BoxRoom>(&document.study.room))
        return entry.set("box", toml_of(Vec3{box->size.x, box->size.y, sides[0]}));
      if (!entry.has("outline")) entry.set("outline", toml_of(document.site->room.outline));
      return entry.set("height", fmt::to_string(sides[0]));
    }
    const Thing& thing = thing_of(document, item);
    if (thing.box) {
      const Vec3 low =
          at_height(plan(*thing.at) - 0.5 * Vec2{sides[0], sides[1]}, thing.box->low.z);
      return entry.set("box", toml_of_box({low, low + Vec3{sides[0], sides[1], sides[2]}}));
    }
    set_key(entry, item.kind == Item::Kind::people ? "area" : "size",
            toml_of(Vec2{sides[0], sides[1]}));
  });
}

void drag_grip(Document& document, Item item, const geometry::Ray& aim, Vec3 point) {
  constexpr double least = 0.02;  // m
  const Thing thing = placed_thing(document, item);
  if (!thing.grip) throw InputError("{} has no size.", thing.name);
  const auto across = [&](double half) { return std::max(tidied({2 * half, 0, 0}).x, least); };
  const auto set_number = [&](std::string_view key, double metres) {
    edit_entry(document, item,
               [&](formats::Entry& entry) { entry.set(key, fmt::to_string(across(metres / 2))); });
  };
  if (item.kind == Item::Kind::source) return set_number("spread", norm(point - *thing.at));
  Vec3 u{1, 0, 0};
  Vec3 v{0, 1, 0};
  if (const std::vector<Vec3>& corners = thing.outline; !corners.empty()) {
    u = normalized(corners[1] - corners[0]);
    const Vec3 normal = normalized(cross(u, corners[2] - corners[1]));
    v = cross(normal, u);
    const double distance = dot(corners[0] - aim.origin, normal) / dot(aim.direction, normal);
    if (!(distance > 0 && distance < 100)) throw InputError("Point at the surface that it is on.");
    point = aim.at(distance);
  }
  const Vec3 offset = point - *thing.at;
  if (thing.outline.size() > 4) return set_number("radius", norm(offset));
  std::vector sides{across(std::abs(dot(offset, u))), across(std::abs(dot(offset, v)))};
  if (thing.box) sides.push_back(across((point.z - thing.box->low.z) / 2));
  resize(document, item, sides);
}

void seat_group(formats::Entry& entry, const Document& document, Item item,
                std::string_view count) {
  constexpr double floor_each = 2;  // m2
  const double people = base::parse_quantity(formats::text_in(count), base::Dimension::number);
  if (!(people > 1 && people <= model::max_of_a_kind)) return;
  const room::Room& room = document.site->room;
  const Vec3 at = *placed_thing(document, item).at;
  const geometry::Bounds floor = geometry::bounds_of(room.outline).grown(-0.3);
  const std::vector<geometry::Segment> walls = room.walls();
  // It shrinks until every seat is clear of the walls.
  for (double scale =
           std::min(std::sqrt(floor_each * people / (floor.size().x * floor.size().y)), 1.0);
       scale > 0.01; scale *= 0.93) {
    const Vec2 area = plan(tidied(at_height(scale * floor.size(), 0)));
    const auto within = [&](double Vec2::* axis) {
      return std::max(std::min(plan(at).*axis, floor.high.*axis - area.*axis / 2),
                      floor.low.*axis + area.*axis / 2);
    };
    const Vec3 centre = at_height(plan(tidied({within(&Vec2::x), within(&Vec2::y), 0})), at.z);
    const auto is_clear = [&](Vec3 seat) {
      return geometry::encloses(walls, plan(seat)) && geometry::distance(walls, plan(seat)) > 0.2;
    };
    if (!std::ranges::all_of(model::seats_in(centre, area, static_cast<std::size_t>(people)),
                             is_clear))
      continue;
    entry.set("at", toml_of(centre));
    return entry.set("area", toml_of(area));
  }
  throw InputError(
      "There is no floor for so many there. Move them towards the middle of the room.");
}

std::string move_here(Document& document, const Command& command) {
  const Item item = require_selection(document, command);
  const Thing& thing = placed_thing(document, item);
  const Hit hit = require_hit(document, command, thing.stands());
  const double clearance = thing.box ? 0.5 * norm(plan(thing.box->high - thing.box->low)) : 0.15;
  move_item(document, item, *command.aim, hit.point + clearance * hit.normal);
  document.touched = item;
  return fmt::format("{} is moved.", thing.name);
}

std::string aim_here(Document& document, const Command& command) {
  const Item item = require_selection(document, command);
  const Thing& thing = placed_thing(document, item);
  if (!thing.direction)
    throw InputError("{} cannot be aimed. A supply, a leak's hole and sunlight can.", thing.name);
  const Vec3 target = require_hit(document, command, false).point;
  const Vec3 way =
      norm(target - *thing.at) > 0.05 ? tidied(normalized(target - *thing.at)) : Vec3{};
  const Vec3 inward =
      item.kind == Item::Kind::vent
          ? solvers::place_vent(document.study.vents[item.index], document.site->room)
                .surface.inward
      : item.kind == Item::Kind::sun ? room::nearest_surface(document.site->room, *thing.at).inward
                                     : way;
  if (dot(way, inward) < 0.1)
    throw InputError("That runs along its own surface. Aim further into the room.");
  edit_entry(document, item, [&](formats::Entry& entry) { entry.set("direction", toml_of(way)); });
  document.touched = item;
  return fmt::format("{} is aimed along {}.", thing.name, base::describe(way));
}

std::string copy_item(Document& document, const Command& command) {
  const Item item = require_selection(document, command);
  const Thing thing = placed_thing(document, item);
  formats::Entries entries = entries_of(document);
  formats::Entry copy = entry_for(entries, item);
  const auto count =
      static_cast<std::size_t>(std::ranges::count(entries, copy.table, &formats::Entry::table));
  require_space(count, "of its kind");
  if (copy.has("name")) copy.set("name", formats::toml_string(unused_name(document, thing.name)));
  entries.push_back(std::move(copy));

  // It goes beside the first, on the first side where it fits.
  const room::Surface surface = room::nearest_surface(document.site->room, *thing.at);
  const bool is_flat = lies_on_surface(document, item);
  const Vec3 u = is_flat ? surface.u : Vec3{1, 0, 0};
  const Vec3 v = is_flat ? surface.v : Vec3{0, 1, 0};
  std::vector<double> sides = sides_of(document, item);
  sides.resize(2, 0.3);
  for (const double apart : {1, 2, 3, 4}) {
    for (const Vec3 step : {(sides[0] + 0.2) * u, -(sides[0] + 0.2) * u, (sides[1] + 0.2) * v,
                            -(sides[1] + 0.2) * v}) {
      const Vec3 point = *thing.at + apart * step;
      const auto is_there = [&](const Thing& other) {
        return other.at && norm(*other.at - point) < 0.1;
      };
      if (!document.site->room.contains(point) || std::ranges::any_of(*document.things, is_there))
        continue;
      put_at(entries.back(), thing, point);
      try {
        Document trial = document;
        adopt(trial, entries);
        document = std::move(trial);
      } catch (const InputError&) {
        continue;
      }
      document.touched = {item.kind, count};
      return fmt::format("{} is copied, and the copy is selected.", thing.name);
    }
  }
  throw InputError("There is no room for a copy beside {}.", thing.name);
}

std::string remove_selection(Document& document, const Command& command) {
  return remove(document, require_selection(document, command));
}

std::string remove_item(Document& document, const Command& command) {
  require_room(document);
  const Thing* thing = thing_under(document, require_aim(command));
  const auto hit = hit_prism(document.site->room, *command.aim);
  if (const auto boundary = hit ? boundary_at(document, hit->point) : std::nullopt;
      boundary && (thing == nullptr || thing->item.kind > Item::Kind::probe)) {
    auto& boundaries = document.study.poisson->boundaries;
    boundaries.erase(boundaries.begin() + static_cast<std::ptrdiff_t>(*boundary));
    return "The boundary value is deleted.";
  }
  if (thing == nullptr)
    throw InputError("There is nothing to delete there. Look at what you mean.");
  return remove(document, thing->item);
}

std::string open_or_shut(Document& document, const Command& command) {
  require_room(document);
  const Thing* thing = thing_under(document, require_aim(command));
  const Item item = thing != nullptr ? thing->item : command.selected.value_or(Item{});
  if (item.kind != Item::Kind::door && item.kind != Item::Kind::doorway)
    throw InputError("Look at a door or a window. Say \"add window\" for a new one.");
  auto& doors = document.study.doors;
  if (item.kind == Item::Kind::doorway) {
    const room::Doorway& own = document.doorways.at(item.index);
    doors.push_back({own.name, own.centre, own.size, false});
  }
  document.touched = {Item::Kind::door,
                      item.kind == Item::Kind::door ? item.index : doors.size() - 1};
  model::Door& door = doors.at(document.touched->index);
  door.open = !door.open.value_or(true);
  door.schedules.clear();
  document.meshed = true;
  return fmt::format("{} is {}.", door.name.empty() ? "The door" : door.name,
                     *door.open ? "open to the outside" : "shut");
}

}  // namespace airlens::session
