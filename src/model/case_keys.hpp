// The keys of a case file. One row for each drives reading, writing, range checks, the reference
// page and the schema. Rules across keys are code, in checks.cpp and the reader.
#pragma once

#include <span>
#include <utility>

#include "base/units.hpp"
#include "model/case.hpp"

namespace airlens::model {

/// Wide bounds keep every product in the solvers far from overflow.
struct Range {
  double low = 0;
  double high = 0;
  std::string_view unit{};  ///< of those two
  double per_si = 1;        ///< how many of that unit make the SI one
};

enum class Shape : std::uint8_t { number, list, flag, text, any };

struct KeyInfo {
  std::string_view name;
  std::string_view help;
  Shape shape = Shape::any;
  base::Dimension dimension = base::Dimension::length;
  /// Of a number; of each side of a `size`; of the length of any other vector.
  std::optional<Range> range{};
  std::vector<std::string_view> units{};  ///< in the first of which a short number is written
  std::span<const std::string_view> choices{};
  std::string usual{};  ///< the default, where that is a fixed value
  bool required = false;
  bool may_change = false;  ///< it takes a schedule
  bool shapes_jet = false;  ///< it is for air that comes in, and potential flow ignores it
};

/// A value of an enum, by its place among the key's `choices`.
template <class Item>
struct Choice {
  std::size_t (*get)(const Item&);
  void (*set)(Item&, std::size_t);
};

template <class Item>
struct Key : KeyInfo {
  /// Nothing for a key that the reader and the writer handle themselves.
  std::variant<std::monostate, double Item::*, std::optional<double> Item::*, Vec3 Item::*,
               std::optional<Vec3> Item::*, std::optional<Vec2> Item::*, bool Item::*,
               std::optional<bool> Item::*, std::string Item::*, Choice<Item>>
      member{};
  bool (*is_written)(const Item&) = nullptr;  ///< always, if null
};

/// Its keys are in the order in which they are written, which the stamps of stored sweeps rest on.
template <class Item>
struct KeyTable {
  std::string_view path;  ///< such as "mesh.refine"; empty for the top
  bool repeats = false;   ///< as in [[vent]]
  std::vector<Key<Item>> keys;
};

struct CaseKeys {
  KeyTable<Case> top, room, obstacle, mesh, refine, poisson;
  KeyTable<Wind> wind;
  KeyTable<Tree> tree;
  KeyTable<Screen> screen;
  KeyTable<Stack> stack;
  KeyTable<Intake> intake;
  KeyTable<Vent> vent;
  KeyTable<Wall> wall;
  KeyTable<Sun> sun;
  KeyTable<FlowSettings> flow;
  KeyTable<Gas> gas;
  KeyTable<Source> source;
  KeyTable<TransportSettings> transport;
  KeyTable<Occupant> occupant;
  KeyTable<Limits> limits;
  KeyTable<DisplaySettings> display;
  KeyTable<PointValue> poisson_source, poisson_boundary;
  KeyTable<Probe> probe;
  KeyTable<Space> space;
  KeyTable<Door> door;
  KeyTable<Crack> crack;
  KeyTable<Cleaner> cleaner;
  KeyTable<Control> control;
  KeyTable<Climate> outside;
  KeyTable<Comfort> comfort;
  KeyTable<Infection> infection;
  KeyTable<TitleBlock> report;
  KeyTable<Landmark> landmark;

  /// Calls `visit` with each table, in the order of the reference page.
  void for_each(const auto& visit) const {
    [&](const auto&... tables) { (visit(tables), ...); }(
        top, room, space, door, crack, outside, wind, tree, screen, stack, intake, obstacle, mesh,
        refine, vent, wall, sun, flow, gas, source, transport, occupant, cleaner, control, limits,
        comfort, infection, probe, report, display, landmark, poisson, poisson_source,
        poisson_boundary);
  }

  /// The keys of the table at `path`, and the tables within it.
  std::vector<std::string_view> names_in(std::string_view path) const;
};

const CaseKeys& case_keys();

/// The item as it is at that time, with no schedules.
template <class Item>
Item at_time(Item item, const KeyTable<Item>& table, double time) {
  for (const Schedule& schedule : std::exchange(item.schedules, {})) {
    const double value = schedule.at(time);
    std::visit(
        [&]<class Member>(Member member) {
          if constexpr (std::is_same_v<Member, bool Item::*> ||
                        std::is_same_v<Member, std::optional<bool> Item::*>) {
            item.*member = value != 0;
          } else if constexpr (std::is_same_v<Member, double Item::*> ||
                               std::is_same_v<Member, std::optional<double> Item::*>) {
            item.*member = value;
          }
        },
        std::ranges::find(table.keys, schedule.key, &KeyInfo::name)->member);
  }
  return item;
}

/// The first key that shapes a jet among those that the vent gives.
std::optional<std::string_view> jet_key_of(const Vent& vent);

}  // namespace airlens::model
