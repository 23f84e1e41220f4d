// The keys of a case file. One row for each drives reading, writing, range checks, the reference
// page and the schema. Rules across keys are code, in checks.cpp and the reader.
#pragma once

#include <span>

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
               std::optional<Vec3> Item::*, std::optional<Vec2> Item::*, bool Item::*, Choice<Item>>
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

  /// Calls `visit` with each table, in the order of the reference page.
  void for_each(const auto& visit) const {
    [&](const auto&... tables) { (visit(tables), ...); }(
        top, room, wind, obstacle, mesh, refine, vent, wall, sun, flow, gas, source, transport,
        occupant, limits, probe, display, poisson, poisson_source, poisson_boundary);
  }

  /// The keys of the table at `path`, and the tables within it.
  std::vector<std::string_view> names_in(std::string_view path) const;
};

const CaseKeys& case_keys();

/// The first key that shapes a jet among those that the vent gives.
std::optional<std::string_view> jet_key_of(const Vent& vent);

}  // namespace airlens::model
