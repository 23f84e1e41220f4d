#include "front/library/field_table.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "fields/building.hpp"

namespace airlens::library {
namespace {

mesh::Location at_node(Index node) { return {{node, node, node, node}, {1}}; }

/// To the ten digits that results.pvd and the messages give.
bool is_same_time(double a, double b) { return std::abs(a - b) <= 1e-9 * std::min(a, b); }

const fields::GasFrame* frame_at(const fields::Result& space, double time) {
  const auto& frames = space.gas->frames;
  const auto found = std::ranges::find_if(
      frames, [&](const fields::GasFrame& frame) { return is_same_time(frame.time, time); });
  return found == frames.end() ? nullptr : &*found;
}

bool holds_in_air(const room::Room& room, Vec3 point) {
  return room.contains(point) && !(room.solid && room.solid->contains(point));
}

}  // namespace

FieldTable::FieldTable(const fields::Result& result) : result_(&result) {
  if (result.air) {
    add_space(result);
  } else {
    for (const fields::Result& space : result.building->gases.front().spaces) add_space(space);
  }
  const auto& gas = spaces_.front().result->gas;
  if (!gas || gas->stationary) return;
  for (const fields::GasFrame& frame : gas->frames) {
    const auto has_it = [&](const Space& space) { return frame_at(*space.result, frame.time); };
    if (std::ranges::all_of(spaces_, has_it)) times_.push_back(frame.time);
  }
}

void FieldTable::add_space(const fields::Result& space) {
  Space& added = spaces_.emplace_back(&space);
  const mesh::Domain& domain = space.domain();
  const std::span<const double> volumes = domain.node_volumes();
  for (Index node = 0; node < volumes.size(); ++node) {
    if (!domain.is_live(node)) continue;
    const Vec3 at = space.position_of(node);
    added.live_nodes.push_back(node);
    points_.push_back({at.x, at.y, at.z});
    volumes_.push_back(volumes[node]);
  }
  for (const FieldReader& reader : readers_of(space)) {
    if (std::ranges::count(fields_, reader.field.name, &Field::name) == 0)
      fields_.push_back(reader.field);
  }
}

FieldTable::Choice FieldTable::choose(std::string_view name, std::optional<double> time) const {
  const auto field = std::ranges::find(fields_, name, &Field::name);
  if (field == fields_.end()) {
    std::vector<std::string_view> names;
    names.reserve(fields_.size());
    for (const Field& known : fields_) names.emplace_back(known.name);
    throw base::InputError("this result has no field {}; use {}", base::in_quotes(name),
                           base::alternatives(names));
  }
  if (!time) return {&*field};
  if (times_.empty()) throw base::InputError("time: this result has one moment; leave it out");
  const auto kept =
      std::ranges::find_if(times_, [&](double own) { return is_same_time(own, *time); });
  if (kept == times_.end() - 1) return {&*field};
  if (name != gas_field) {
    throw base::InputError("time: only {} is kept over time, and {} is that of the end", gas_field,
                           name);
  }
  if (kept == times_.end()) {  // A peak may lie between two frames, so nothing is interpolated.
    throw base::InputError("time: the gas was not kept at {:.10g} s; use one of {:.10g}", *time,
                           fmt::join(times_, ", "));
  }
  return {&*field, *kept};
}

std::vector<std::optional<FieldReader>> FieldTable::readers_for(const Choice& choice) const {
  std::vector<std::optional<FieldReader>> chosen(spaces_.size());
  for (std::size_t k = 0; k < spaces_.size(); ++k) {
    const fields::Result& space = *spaces_[k].result;
    for (FieldReader& reader :
         readers_of(space, choice.time ? frame_at(space, *choice.time) : nullptr)) {
      if (reader.field.name == choice.field->name) chosen[k] = std::move(reader);
    }
  }
  return chosen;
}

std::span<const double> FieldTable::field(std::string_view name, std::optional<double> time) const {
  const Choice choice = choose(name, time);
  const std::scoped_lock lock(mutex_);
  if (const auto found = made_.find(choice); found != made_.end()) return found->second;
  const auto readers = readers_for(choice);
  const std::size_t components = choice.field->components;
  const std::size_t count = components * points_.size();
  if (readers.size() == 1 && readers[0]->as_stored.size() == count) return readers[0]->as_stored;
  std::vector<double> values;
  values.reserve(count);
  for (std::size_t k = 0; k < spaces_.size(); ++k) {
    const auto& [space, nodes] = spaces_[k];
    const std::optional<FieldReader>& reader = readers[k];
    if (!reader) {
      values.insert(values.end(), components * nodes.size(), no_value);
      continue;
    }
    const bool is_own = reader->on == &space->domain();
    for (const Index node : nodes) {
      const mesh::Location where =
          is_own ? at_node(node) : reader->on->locate(space->position_of(node));
      for (std::size_t c = 0; c < components; ++c) values.push_back(reader->read(where, c));
    }
  }
  return made_[choice] = std::move(values);
}

std::optional<std::size_t> FieldTable::space_at(Vec3 point) const {
  if (!(norm(point) < 2 * room::max_coordinate)) return std::nullopt;
  const auto holds = [&](std::size_t k) {
    return holds_in_air(spaces_[k].result->site->room, point);
  };
  if (result_->air) return holds(0) ? std::optional<std::size_t>(0) : std::nullopt;
  // On a wall between two spaces, either side's value could be the wrong one.
  const std::span<const std::size_t> near = result_->building->plan.boxes.around(point);
  if (std::ranges::count_if(near, holds) != 1) return std::nullopt;
  return *std::ranges::find_if(near, holds);
}

std::vector<double> FieldTable::sample(std::string_view name, std::span<const Point> places,
                                       std::optional<double> time) const {
  const Choice choice = choose(name, time);
  const auto readers = readers_for(choice);
  const std::size_t components = choice.field->components;
  std::vector<double> values(components * places.size(), no_value);
  for (std::size_t n = 0; n < places.size(); ++n) {
    const Vec3 point{places[n][0], places[n][1], places[n][2]};
    const std::optional<std::size_t> k = space_at(point);
    if (!k || !readers[*k]) continue;
    const FieldReader& reader = *readers[*k];
    const std::optional<mesh::Location> where =
        is_mixed(*spaces_[*k].result) ? reader.on->locate(point) : reader.on->locate_in_air(point);
    for (std::size_t c = 0; c < components && where; ++c)
      values[components * n + c] = reader.read(*where, c);
  }
  return values;
}

}  // namespace airlens::library
