#include "app/session/tools.hpp"

#include "app/session/case_edits.hpp"
#include "app/session/model_edits.hpp"
#include "app/session/things.hpp"
#include "base/error.hpp"
#include "base/units.hpp"
#include "model/gases.hpp"
#include "model/links.hpp"
#include "model/people.hpp"

namespace airlens::session {
namespace {

/// Adds to a copy of the case. Each function returns the new item.
class Fitter {
 public:
  Fitter(const Document& document, const Command& command, model::Case& study)
      : document_(document), command_(command), study_(study), room_(document.site->room) {}

  Item fit(Tool tool) {
    using enum Item::Kind;
    switch (tool) {
      case Tool::supply:
      case Tool::extract:
      case Tool::diffuser: return add_vent(tool);
      case Tool::window:
      case Tool::door: return add_door(tool == Tool::window);
      case Tool::people: return add_person();
      case Tool::heater:
      case Tool::box: return add_box(tool == Tool::heater);
      case Tool::leak: return append(source, study_.sources, {off_surface(0.15), usual_leak});
      case Tool::detector:
        return append(probe, study_.probes, {unused_name(document_, "Detector"), off_surface(0.1)});
      case Tool::cleaner:
        return append(cleaner, study_.cleaners, {off_surface(0.4), 300 / base::hour});
      case Tool::sunlight: return add_sun();
      case Tool::crack: return append(crack, study_.cracks, {"", on_prism().point, 50e-4});
      case Tool::wall: return append(wall, study_.walls, {on_prism().point, base::freezing + 20});
      case Tool::reading:
        return append(probe, study_.probes, {unused_name(document_, "Reading"), at_meter()});
      case Tool::control: return add_control();
      case Tool::gas: break;
    }
    return add_gas();
  }

 private:
  template <class Value>
  static Item append(Item::Kind kind, std::vector<Value>& items, std::type_identity_t<Value> item) {
    require_space(items.size(), "of that kind");
    items.push_back(std::move(item));
    return {kind, items.size() - 1};
  }

  Hit on_prism() const {
    Hit hit = require_hit(document_, command_, true);
    const room::Surface surface = room::nearest_surface(room_, hit.point);
    hit.point = surface.nearest(tidied(hit.point));
    return hit;
  }

  Vec3 off_surface(double clearance) const {
    const Hit hit = require_hit(document_, command_, false);
    return tidied(hit.point + clearance * hit.normal);
  }

  /// The user looks at the meter in their hand. From outside the room they can only point.
  Vec3 at_meter() const {
    constexpr double arm = 0.4;  // m
    const geometry::Ray& aim = require_aim(command_);
    if (!room_.contains(aim.origin)) return tidied(in_air(document_, command_));
    const auto half = halfway(document_, aim);
    return tidied(aim.at(half ? std::min(arm, 1.6 * norm(*half - aim.origin)) : 0));
  }

  Item add_vent(Tool tool) {
    const Hit hit = on_prism();
    model::Vent vent{.kind = model::VentKind::outflow, .at = hit.point};
    if (tool != Tool::extract) vent = {.at = hit.point, .flow = usual_supply};
    if (tool == Tool::diffuser) {
      vent.size = {0.4, 0.4};
      vent.terminal = hit.normal.z < 0 ? model::Terminal::ceiling : model::Terminal::grille;
    }
    if (study_.flow.model == model::FlowModel::uniform) study_.flow = {};
    return append(Item::Kind::vent, study_.vents, std::move(vent));
  }

  Item add_door(bool is_window) {
    Hit hit = on_prism();
    if (!is_window && hit.normal.z != 0) throw base::InputError("Look at a wall.");
    if (!is_window) hit.point.z = room_.floor_z + model::usual_door.y / 2;
    return append(Item::Kind::door, study_.doors,
                  {unused_name(document_, is_window ? "Window" : "Door"), hit.point,
                   is_window ? Vec2{1, 1.2} : model::usual_door, true});
  }

  Item add_person() {
    constexpr double seated = 1.1;  // m, to the head
    const Hit hit = require_hit(document_, command_, true);
    const Vec2 foot = plan(tidied(hit.point + 0.5 * hit.normal));
    require_space(model::parties_of(study_).size(), "groups");
    study_.occupants.push_back(
        {.at = tidied(at_height(foot, room_.floor_z + std::min(seated, 0.8 * room_.height)))});
    return {Item::Kind::people, model::parties_of(study_).size() - 1};
  }

  Item add_box(bool heats) {
    const Vec3 size = heats ? Vec3{0.4, 0.4, 0.6} : Vec3{0.8, 0.8, 0.75};
    const Hit hit = require_hit(document_, command_, false);
    const bool is_on_top = hit.normal.z > 0.7;
    const Vec2 middle = plan(hit.point) + (is_on_top ? 0 : size.x / 2) * plan(hit.normal);
    const Vec3 low = at_height(plan(tidied(at_height(middle - 0.5 * plan(size), 0))),
                               is_on_top ? hit.point.z : room_.floor_z);
    if (heats) study_.heaters.push_back({{low, low + size}, 500});
    return append(Item::Kind::box, study_.obstacles, {low, low + size});
  }

  Item add_sun() {
    const Hit hit = on_prism();
    if (hit.normal.z > 0) throw base::InputError("Look at the window that it shines through.");
    return append(Item::Kind::sun, study_.suns,
                  {hit.point, Vec2{1, 1.2}, tidied(normalized(hit.normal - Vec3{0, 0, 1})), 300});
  }

  /// The newest detector starts the first fan.
  Item add_control() {
    require(!study_.probes.empty(), "A control needs a detector.", "add detector");
    const auto fan =
        std::ranges::find_if(study_.vents, [](const auto& v) { return v.flow.has_value(); });
    require(fan != study_.vents.end(), "A control needs a fan with a flow.", "add supply");
    if (fan->name.empty()) {
      fan->name = thing_of(document_,
                           {Item::Kind::vent, static_cast<std::size_t>(fan - study_.vents.begin())})
                      .name;
    }
    return append(Item::Kind::control, study_.controls,
                  {.probe = study_.probes.back().name,
                   .above = study_.gas.background + 1000 * base::ppm,
                   .vent = fan->name,
                   .flow = 2 * *fan->flow});
  }

  Item add_gas() {
    const auto is_new = [&](const reference::Gas& known) {
      const auto is_it = [&](const model::Gas& gas) { return model::known_gas(gas) == &known; };
      return !is_it(study_.gas) && std::ranges::none_of(study_.further_gases, is_it);
    };
    const reference::Gas* co2 = reference::find_gas("CO2");
    model::Gas gas{.name = "CO2", .background = model::outdoor_co2};
    if (!is_new(*co2)) gas = {.name = std::ranges::find_if(reference::gases(), is_new)->name};
    return {Item::Kind::gas,
            append(Item::Kind::gas, study_.further_gases, std::move(gas)).index + 1};
  }

  const Document& document_;
  const Command& command_;
  model::Case& study_;
  const room::Room& room_;
};

}  // namespace

std::string add_item(Document& document, const Command& command) {
  require_room(document);
  const auto tool = static_cast<Tool>(command.info->argument);
  if (document.study.gas == model::Gas{} &&
      (tool == Tool::people || tool == Tool::leak || tool == Tool::reading))
    use_gas(document, "CO2");
  model::Case study = document.study;
  const Item item = Fitter(document, command, study).fit(tool);
  adopt(document, std::move(study));
  document.meshed = true;
  document.touched = item;
  take_stock(document);
  const Thing& thing = thing_of(document, item);
  return fmt::format(
      "{} is added{}{}.{}", thing.name, thing.detail.empty() ? "" : ": ", thing.detail,
      tool == Tool::cleaner && !document.study.gas.diameter ? " It removes particles, and no gas."
                                                            : "");
}

std::string_view first_question(const Document& document, Item item) {
  switch (item.kind) {
    case Item::Kind::vent: return document.study.vents[item.index].flow ? "flow" : "";
    case Item::Kind::source: return "rate";
    case Item::Kind::people: return "count";
    case Item::Kind::box: return thing_of(document, item).detail.empty() ? "" : "heat";
    case Item::Kind::door:
      return document.study.outside || document.study.outdoors() != nullptr ? ""
                                                                            : "outside temperature";
    case Item::Kind::cleaner: return "clean air";
    case Item::Kind::sun: return "heat";
    case Item::Kind::crack: return "area";
    case Item::Kind::wall: return "temperature";
    case Item::Kind::control: return "above";
    default: return "";
  }
}

}  // namespace airlens::session
