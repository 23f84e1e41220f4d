#include "solvers/network/room_case.hpp"

#include "model/gases.hpp"
#include "solvers/network/airflow.hpp"

namespace airlens::network {
namespace {

using model::Vent;
using model::VentKind;

constexpr double least_side = 1e-3;  // m, of any vent

template <class Item>
std::vector<Item> picked(const std::vector<Item>& all, std::span<const std::size_t> numbers) {
  std::vector<Item> items;
  items.reserve(numbers.size());
  for (const std::size_t k : numbers) items.push_back(all[k]);
  return items;
}

model::RoomSource source_of(const model::Case& now, std::size_t space) {
  if (const auto& shape = now.spaces[space].shape) return *shape;
  model::RoomSource source = now.room;
  if (auto* scanned = std::get_if<model::ScannedRoom>(&source);
      scanned != nullptr && scanned->all) {
    scanned->all = false;
    scanned->space = now.spaces[space].name;
  }
  return source;
}

/// With the shape of what is open of the link. A gap has the area of its jet.
Vent vent_for(const model::Case& now, const model::Link& link, std::size_t side) {
  Vent vent{.at = link.at[side], .size = link.size};
  if (link.kind == model::LinkKind::vent) {
    vent = now.vents[link.item];
    vent.curve.clear();
    vent.recirculated = vent.filter = 0;
    vent.space = vent.from = "";
    vent.concentration.reset();
  } else if (link.kind == model::LinkKind::crack) {
    vent.size = std::sqrt(now.cracks[link.item].discharge) * link.size;
  } else {
    const model::Door& door = now.doors[link.item];
    vent.discharge = door.discharge;
    if (!*door.open) vent.size->y = door.discharge * door.gap;
    if (!*door.open && !link.is_level()) vent.at.z += (door.gap - link.size.y) / 2;
  }
  if (vent.size)
    vent.size = {std::max(vent.size->x, least_side), std::max(vent.size->y, least_side)};
  vent.name = link.name;
  return vent;
}

/// The part of the link's height, or of a level one's y, between two shares of that.
Vent part_of(Vent vent, const model::Link& link, std::size_t side, double from, double to) {
  vent.at = link.at[side];
  (link.is_level() ? vent.at.y : vent.at.z) += ((from + to) / 2 - 0.5) * link.size.y;
  vent.size = {link.size.x, std::max((to - from) * link.size.y, least_side)};
  vent.radius = Vent{}.radius;
  return vent;
}

class VentMaker {
 public:
  VentMaker(const model::Building& building, const model::Case& now, std::size_t space,
            RoomCase& room)
      : building_(&building), now_(&now), space_(space), room_(&room) {}

  void add(std::size_t k, const fields::LinkFlow& flow) {
    const model::Link& link = building_->links[k];
    const std::size_t side = link.from == space_ ? 0 : 1;
    const double in = side == 0 ? flow.backward : flow.forward;
    const double out = side == 0 ? flow.forward : flow.backward;
    Vent vent = vent_for(*now_, link, side);
    const bool is_fan = link.kind == model::LinkKind::vent && vent.kind != VentKind::opening &&
                        (vent.flow || !now_->vents[link.item].curve.empty());
    if (!is_fan) {
      const double beyond =
          side == 0 ? temperature_beyond(*now_, link) : temperature_in(*now_, link.from);
      vent.temperature.reset();
      if (beyond != temperature_in(*now_, space_) && is_real()) vent.temperature = beyond;
    }
    if (room_->study.flow.model == model::FlowModel::network) vent.temperature.reset();
    if (vent.reach && in > 0) {  // A plane jet's throw grows with the square of its flow.
      const double share = in / building_->study.vents[link.item].flow.value_or(in);
      *vent.reach *= vent.terminal == model::Terminal::slot ? share * share : share;
      vent.reach = std::clamp(*vent.reach, 0.1, 100.0);
    }
    const bool brings_gas =
        link.kind == model::LinkKind::vent && now_->vents[link.item].concentration;
    if (is_real() && flow.is_open && !link.to && !brings_gas) {
      vent.kind = VentKind::opening;
      vent.pressure = wind_pressure(*now_, link);
      vent.terminal = model::Terminal::plain;
      push(std::move(vent), {k, Port::Way::free});
    } else if (in > 0 && out > 0) {
      const double turn = std::clamp(flow.neutral, 0.05, 0.95);
      const bool enters_low = flow.forward_is_low == (side == 1);
      const Vent low = part_of(vent, link, side, 0, turn);
      const Vent high = part_of(vent, link, side, turn, 1);
      push_flow(enters_low ? low : high, k, true, in);
      push_flow(enters_low ? high : low, k, false, out);
    } else if (in > 0 || out > 0 || link.kind == model::LinkKind::vent) {
      const bool enters = in > 0 || (out == 0 && vent.kind == VentKind::inflow);
      push_flow(std::move(vent), k, enters, in + out);
    }
  }

  /// What a release adds is left out, since the room's own solver makes room for it.
  void balance() {
    if (std::ranges::count(room_->ports, Port::Way::free, &Port::way) > 0) return;
    double supply = 0;
    double exhaust = 0;
    for (const Vent& vent : room_->study.vents)
      (vent.kind == VentKind::inflow ? supply : exhaust) += *vent.flow;
    for (Vent& vent : room_->study.vents) {
      if (exhaust == 0) vent.flow = 0;
      if (exhaust > 0 && vent.kind == VentKind::outflow) *vent.flow *= supply / exhaust;
      if (*vent.flow < 1e-12) vent.flow = 0;
    }
  }

 private:
  bool is_real() const { return room_->study.flow.model == model::FlowModel::navier_stokes; }

  void push(Vent vent, Port port) {
    const auto same_name = [&](const Vent& other) {
      return base::equal_ignoring_case(other.name, vent.name);
    };
    if (std::ranges::any_of(room_->study.vents, same_name)) vent.name.clear();
    vent.stands_in = building_->links[port.link].kind != model::LinkKind::vent;
    room_->study.vents.push_back(std::move(vent));
    room_->ports.push_back(port);
  }

  void push_flow(Vent vent, std::size_t link, bool enters, double flow) {
    const VentKind kind = enters ? VentKind::inflow : VentKind::outflow;
    if (vent.kind != kind || building_->links[link].kind != model::LinkKind::vent) {
      vent = {.kind = kind,
              .at = vent.at,
              .radius = vent.radius,
              .size = vent.size,
              .temperature = enters ? vent.temperature : std::nullopt,
              .name = vent.name,
              .facing = vent.facing};
    }
    if (!enters) vent.temperature.reset();
    vent.flow = flow;
    push(std::move(vent), {link, enters ? Port::Way::in : Port::Way::out});
  }

  const model::Building* building_;
  const model::Case* now_;
  std::size_t space_;
  RoomCase* room_;
};

}  // namespace

std::optional<std::size_t> RoomCase::vent_of(std::size_t link, Port::Way way) const {
  const auto found = std::ranges::find(ports, Port{link, way});
  if (found == ports.end()) return std::nullopt;
  return static_cast<std::size_t>(found - ports.begin());
}

model::Case contents_of(const model::Building& building, const model::Case& now, double time,
                        std::size_t space) {
  const model::Contents& own = building.contents[space];
  const model::Space& settings = now.spaces[space];
  const bool is_lone = building.size() == 1;
  model::Case study{.title = is_lone ? now.title : settings.name,
                    .room = source_of(now, space),
                    .obstacles = picked(now.obstacles, own.obstacles),
                    .mesh_size = now.mesh_size,
                    .gas = now.gas,
                    .sources = picked(now.sources, own.sources),
                    .flow = now.flow,
                    .transport = now.transport,
                    .probes = picked(now.probes, own.probes),
                    .walls = picked(now.walls, own.walls),
                    .grid_cells = now.grid_cells,
                    .display = now.display,
                    .occupants = picked(now.occupants, own.occupants),
                    .limits = now.limits,
                    .octree = now.octree,
                    .use = settings.use || !is_lone ? settings.use : now.use,
                    .people = settings.people || !is_lone ? settings.people : now.people,
                    .suns = picked(now.suns, own.suns),
                    .comfort = now.comfort,
                    .title_block = now.title_block,
                    .landmarks = now.landmarks};
  for (const model::Heater& heater : now.heaters) {
    if (std::ranges::count(study.obstacles, heater.box) > 0) study.heaters.push_back(heater);
  }
  for (model::Occupant& one : study.occupants) {
    one.heat = model::value_at(one.schedules, "heat", time, one.heat) *
               model::value_at(one.schedules, "present", time, one.present ? 1 : 0);
    std::erase_if(one.schedules, [](const model::Schedule& s) { return s.key == "heat"; });
  }
  if (!is_lone) study.limits.air_changes = study.limits.supply = std::nullopt;
  if (building.model(space) != now.flow.model)
    study.flow = {.model = building.model(space), .temperature = now.flow.temperature};
  if (settings.temperature) study.flow.temperature = settings.temperature;
  if (study.flow.model == model::FlowModel::potential) study.flow.temperature.reset();
  if (study.flow.model != model::FlowModel::navier_stokes) study.grid_cells.reset();
  if (model::is_co2(now.gas) && !is_lone && model::lift_of(now) == 0)
    study.gas.relative_density = 1;  // It is breath, also where no one breathes.
  return study;
}

RoomCase room_case(const model::Building& building, const model::Case& now,
                   const fields::Spell& spell, std::size_t space) {
  RoomCase room{contents_of(building, now, spell.begin, space)};
  VentMaker maker(building, now, space, room);
  for (const std::size_t k : building.contents[space].links) maker.add(k, spell.links[k]);
  maker.balance();
  return room;
}

bool has_same_air(const RoomCase& a, const RoomCase& b) {
  if (a.ports != b.ports) return false;
  double supply = 0;
  for (const Vent& vent : a.study.vents) supply += vent.flow.value_or(0) / 2;
  model::Case like_a = b.study;
  for (std::size_t k = 0; k < a.ports.size(); ++k) {
    std::optional<double>& flow = like_a.vents[k].flow;
    if (flow && std::abs(*flow - *a.study.vents[k].flow) <= 1e-3 * supply)
      flow = a.study.vents[k].flow;
    like_a.vents[k].concentration = a.study.vents[k].concentration;
  }
  if (a.study.flow.model == model::FlowModel::potential) return like_a.vents == a.study.vents;
  like_a.mesh_size = a.study.mesh_size;  // These two may be defaults.
  like_a.transport = a.study.transport;
  return like_a == a.study;
}

}  // namespace airlens::network
