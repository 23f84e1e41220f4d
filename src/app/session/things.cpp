#include "app/session/things.hpp"

#include <map>

#include "app/session/aiming.hpp"
#include "app/session/case_edits.hpp"
#include "app/session/typed_values.hpp"
#include "base/error.hpp"
#include "formats/case_entries.hpp"
#include "model/links.hpp"
#include "model/people.hpp"
#include "solvers/vents.hpp"

namespace airlens::session {
namespace {

class Stocktaker {
 public:
  explicit Stocktaker(const Document& document)
      : document_(document),
        room_(document.site->room),
        entries_(formats::entries_of(document.study)) {}

  std::vector<Thing> take() && {
    const model::Case& study = document_.study;
    for (const model::Vent& vent : study.vents) add_vent(vent);
    for (const model::Source& source : study.sources) add_source(source);
    for (const model::Probe& probe : study.probes)
      add(Item::Kind::probe, probe.name, "Detector", probe.at, "reading").reach = 0.12;
    for (const auto members : model::parties_of(study)) add_people(members);
    for (std::size_t k = 0; k < study.obstacles.size(); ++k) add_box(k);
    add_doors();
    for (const model::Crack& crack : study.cracks)
      add(Item::Kind::crack, crack.name, "Crack", crack.at, "area");
    for (const model::Cleaner& cleaner : study.cleaners)
      add(Item::Kind::cleaner, cleaner.name, "Cleaner", cleaner.at, "clean_air").reach = 0.3;
    for (const model::Sun& sun : study.suns) {
      Thing& thing = add(Item::Kind::sun, sun.name, "Sunlight", sun.at, "heat");
      lay(thing, rectangle_at(sun.at, *sun.size));
      thing.direction = normalized(sun.direction);
    }
    for (const model::Wall& wall : study.walls)
      add(Item::Kind::wall, wall.name, "Wall", wall.at, wall.u_value ? "u_value" : "temperature");
    for (std::size_t k = 0; k < study.controls.size(); ++k)
      add(Item::Kind::control, "", "Control", std::nullopt, "above");
    for (const model::Space& space : study.spaces)
      add(Item::Kind::space, space.name, "Space", std::nullopt);
    add(Item::Kind::gas, study.gas.name, "Gas", std::nullopt);
    for (const model::Gas& gas : study.further_gases)
      add(Item::Kind::gas, gas.name, "Gas", std::nullopt);
    return std::move(things_);
  }

 private:
  /// In a building, only the first space is in view.
  bool is_in_view(Vec3 at) const {
    return document_.study.has_one_room() || room_.contains(at) ||
           norm(room::nearest_surface(room_, at).nearest(at) - at) < 0.2;
  }

  Thing& add(Item::Kind kind, std::string_view name, std::string_view noun, std::optional<Vec3> at,
             std::string_view main_key = {}) {
    const Item item{kind, counts_[kind]++};
    const int number = ++numbers_[noun];
    Thing& thing = things_.emplace_back(
        Thing{item, name.empty() ? fmt::format("{} {}", noun, number) : std::string(name)});
    if (at && is_in_view(*at)) thing.at = at;
    if (!main_key.empty()) {
      const formats::Entry& entry = *find_entry(entries_, item);
      thing.detail = shown_value(entry[main_key], form_of(entry.table, main_key));
    }
    return thing;
  }

  room::Patch rectangle_at(Vec3 at, Vec2 size) const {
    const geometry::Ring shape = geometry::Bounds{-0.5 * size, 0.5 * size}.corners();
    room::Patch best = room::place_patch(room_, at, shape);
    if (document_.study.outdoors() == nullptr) return best;
    for (const model::Space& space : document_.study.spaces) {  // Their walls have the windows.
      if (!space.shape) continue;
      const auto& [outline, holes, height, floor] = *space.shape;
      room::Patch own =
          room::place_patch(room::make_room(outline, holes, height, floor), at, shape);
      if (norm(own.centre() - at) < norm(best.centre() - at)) best = std::move(own);
    }
    return best;
  }

  static void lay(Thing& thing, const room::Patch& patch) {
    if (!thing.at) return;
    thing.at = patch.centre();
    for (const Vec2 corner : patch.shape) thing.outline.push_back(patch.surface.lift(corner));
    thing.grip = thing.outline[thing.outline.size() == 4 ? 2 : thing.outline.size() / 8];
    // A window can be held away from its middle, but must not take the taps meant for other things.
    thing.reach = std::clamp(norm(*thing.grip - *thing.at), 0.3, 0.6);
  }

  void add_vent(const model::Vent& vent) {
    constexpr base::Names<model::VentKind, 3> nouns{{"Supply", "Extract", "Opening"}};
    Thing& thing = add(Item::Kind::vent, vent.name, nouns[vent.kind], vent.at, "flow");
    const room::Patch patch = solvers::place_vent(vent, room_);
    lay(thing, patch);
    if (vent.kind == model::VentKind::inflow)
      thing.direction = normalized(vent.direction.value_or(patch.surface.inward));
  }

  void add_source(const model::Source& source) {
    Thing& thing = add(Item::Kind::source, source.name, "Leak", source.at,
                       source.hole            ? "hole"
                       : source.concentration ? "concentration"
                                              : "rate");
    const model::Case& study = document_.study;
    thing.detail += " " + (source.gas == 0 ? study.gas : study.further_gases[source.gas - 1]).name;
    if (thing.at && !source.size) thing.grip = source.at + Vec3{0, 0, std::max(source.spread, 0.1)};
    if (source.hole) thing.direction = normalized(source.direction.value_or(Vec3{0, 0, 1}));
  }

  void add_people(std::span<const model::Occupant> members) {
    const model::Occupant& first = members[0];
    const bool is_group = members.size() > 1;
    Thing& thing = add(Item::Kind::people, first.name, is_group ? "Group" : "Person",
                       is_group ? first.party.centre : first.at);
    if (is_group) thing.detail = fmt::format("{} people", members.size());
    if (!thing.at) return;
    thing.reach = 0.25;
    for (const model::Occupant& one : members) thing.heads.push_back(one.at);
    if (!is_group) return;
    const Vec2 middle = plan(first.party.centre);
    const Vec2 half = 0.5 * first.party.area;
    for (const Vec2 corner : geometry::Bounds{middle - half, middle + half}.corners())
      thing.outline.push_back(at_height(corner, room_.floor_z + 0.01));
    thing.grip = thing.outline[2];
  }

  void add_box(std::size_t number) {
    const model::Case& study = document_.study;
    const room::Box& box = study.obstacles[number];
    const bool heats = std::ranges::count(study.heaters, box, &model::Heater::box) > 0;
    Thing& thing = add(Item::Kind::box, study.obstacle_name(number), heats ? "Heater" : "Box",
                       0.5 * (box.low + box.high), "heat");
    if (!thing.at) return;
    thing.box = box;
    thing.grip = box.high;
  }

  void add_doors() {
    const std::vector<room::Doorway>& scanned = document_.doorways;
    for (const model::Door& door : document_.study.doors) {
      const auto own = std::ranges::find(scanned, door.name, &room::Doorway::name);
      const bool is_scanned = own != scanned.end();
      Thing& thing = add(Item::Kind::door, door.name, "Door",
                         door.at || !is_scanned ? door.at : own->centre, "open");
      thing.is_open = door.open.value_or(true);
      if (door.schedules.empty()) thing.detail = thing.is_open ? "open" : "shut";
      if (thing.at)
        lay(thing, rectangle_at(*thing.at,
                                door.size.value_or(is_scanned ? own->size : model::usual_door)));
    }
    for (const room::Doorway& doorway : scanned) {
      Thing& thing = add(Item::Kind::doorway, doorway.name, "Doorway", doorway.centre);
      lay(thing, rectangle_at(doorway.centre, doorway.size));
      thing.grip.reset();
      thing.is_open = false;
      thing.detail = "tap to open";
      if (std::ranges::count(document_.study.doors, doorway.name, &model::Door::name) > 0)
        things_.pop_back();
    }
  }

  const Document& document_;
  const room::Room& room_;
  formats::Entries entries_;
  std::vector<Thing> things_;
  std::map<Item::Kind, std::size_t> counts_;
  std::map<std::string_view, int> numbers_;
};

/// Under 1 if the ray picks it.
double share_of_reach(const Thing& thing, const geometry::Ray& ray) {
  if (thing.box) {
    constexpr Vec3 margin{0.02, 0.02, 0.02};
    // Whatever stands on it or before it goes first.
    return meets_box(ray, geometry::Bounds::unbounded, thing.box->low - margin,
                     thing.box->high + margin)
               ? 1 - 0.01 / (1 + norm(*thing.at - ray.origin))
               : 1;
  }
  double miss = miss_of(ray, *thing.at);
  for (const Vec3 head : thing.heads)
    miss = std::min({miss, miss_of(ray, head), miss_of(ray, head - Vec3{0, 0, 0.4})});
  return miss / thing.reach;
}

}  // namespace

void take_stock(Document& document) {
  document.things = std::make_shared<const std::vector<Thing>>(
      document.site ? Stocktaker(document).take() : std::vector<Thing>{});
}

const Thing* find_thing(const Document& document, Item item) {
  if (!document.things) return nullptr;
  const auto found = std::ranges::find(*document.things, item, &Thing::item);
  return found == document.things->end() ? nullptr : &*found;
}

const Thing& thing_of(const Document& document, Item item) {
  const Thing* thing = find_thing(document, item);
  if (thing == nullptr) throw base::InputError("What you hold is gone.");
  return *thing;
}

const Thing* thing_under(const Document& document, const geometry::Ray& ray) {
  if (!document.things) return nullptr;
  const Thing* best = nullptr;
  double least = 1;
  for (const Thing& thing : *document.things) {
    if (best != nullptr && best->item.kind <= Item::Kind::probe &&
        thing.item.kind > Item::Kind::probe)
      break;
    const double share = thing.at ? share_of_reach(thing, ray) : 1;
    if (share >= least) continue;
    least = share;
    best = &thing;
  }
  return best;
}

double miss_of(const geometry::Ray& ray, Vec3 point) {
  const Vec3 offset = point - ray.origin;
  const double along = dot(offset, ray.direction);
  return along > 0 ? norm(offset - along * ray.direction) : geometry::Bounds::unbounded;
}

}  // namespace airlens::session
