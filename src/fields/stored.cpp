#include "fields/stored.hpp"

#include "capture/cloud/neighbours.hpp"
#include "fields/gauges.hpp"
#include "mesh/octree/mesh.hpp"

namespace airlens::fields {
namespace {

constexpr double same_place = 1e-6;  // m

DomainKind kind_of(const Result& result) {
  if (!result.on_cells()) return DomainKind::tetrahedra;
  return result.octree ? DomainKind::octree : DomainKind::grid;
}

struct LiveNodes {
  std::vector<Index> numbers;
  std::vector<Vec3> points;
};

LiveNodes live_nodes(const Result& result) {
  const mesh::Domain& domain = result.domain();
  LiveNodes live;
  const std::size_t count = domain.node_count();
  for (Index node = 0; node < count; ++node) {
    if (!domain.is_live(node)) continue;
    live.numbers.push_back(node);
    live.points.push_back(result.position_of(node));
  }
  return live;
}

/// Poisson's solution is on these, whatever the air is on.
Result tetrahedra_of(const Result& result) { return {.mesh = result.mesh}; }

/// Visits the fields that sample the air, leaving out those that the case lacks. Inflow and outflow
/// are not among them: they are amounts, which add up.
template <class Stored, class Visit>
void for_each_sampled(Stored& stored, const Visit& visit) {
  visit(stored.air.velocities);
  visit(stored.air.ventilated);
  if (!stored.air.flow.potential.empty()) visit(stored.air.flow.potential);
  if (!stored.air.temperatures.empty()) visit(stored.air.temperatures);
  for (auto& field : stored.air.named) visit(field.values);
  if (stored.age) visit(stored.age->seconds);
  if (!stored.gas) return;
  visit(stored.gas->concentration);
  for (auto& frame : stored.gas->frames) visit(frame.concentration);
}

template <class Value>
void pick(std::vector<Value>& field, std::span<const Index> from) {
  std::vector<Value> picked(from.size());
  for (std::size_t k = 0; k < from.size(); ++k) picked[k] = field[from[k]];
  field = std::move(picked);
}

/// How stored points and the nodes of a domain stand for each other.
struct Match {
  std::vector<Index> point_of_node;  ///< a dead node has that of a live one
  std::vector<Index> node_of_point;
  bool exact = false;  ///< they are the same places, in whatever order
};

Match match(std::span<const Vec3> points, const Result& result) {
  const LiveNodes live = live_nodes(result);
  const auto coincide = [](Vec3 a, Vec3 b) { return norm(a - b) < same_place; };
  Match found{.node_of_point = live.numbers,
              .exact = std::ranges::equal(points, live.points, coincide)};
  std::vector<Index> nearest(points.size());
  std::iota(nearest.begin(), nearest.end(), 0);
  if (!found.exact) {
    nearest = cloud::nearest_of(points, live.points);
    pick(found.node_of_point, cloud::nearest_of(live.points, points));
    found.exact = points.size() == live.points.size() &&
                  std::ranges::equal(nearest, live.points, coincide,
                                     [&](Index point) { return points[point]; });
  }
  mesh::Field numbers(result.domain().node_count());
  for (std::size_t k = 0; k < nearest.size(); ++k) numbers[live.numbers[k]] = nearest[k];
  result.domain().fill_dead(numbers);
  found.point_of_node.assign(numbers.begin(), numbers.end());
  return found;
}

void lay_on_domain(StoredResult& stored, const Result& result) {
  const mesh::Domain& domain = result.domain();
  const Match found = match(stored.points, result);
  Air& air = stored.air;
  for_each_sampled(stored, [&](auto& field) { pick(field, found.point_of_node); });
  for (mesh::Field* amounts : {&air.flow.inflow, &air.flow.outflow}) {
    mesh::Field sums(domain.node_count());
    for (std::size_t k = 0; k < amounts->size(); ++k) sums[found.node_of_point[k]] += (*amounts)[k];
    *amounts = std::move(sums);
  }
  for (Index node = 0; node < air.velocities.size(); ++node) {
    if (domain.is_live(node)) continue;
    air.velocities[node] = {};
    air.ventilated[node] = false;
  }
  if (found.exact) return;
  air.warnings.emplace_back(
      "This result was solved on another mesh than this Airlens makes. Each node shows the nearest "
      "stored value, so figures may differ a little from those of the run.");
}

bool belongs_to(const StoredResult& stored, const model::Case& study) {
  if (stored.poisson && !study.poisson) return false;
  if (!stored.air.vents.empty() && stored.air.vents.size() != study.vents.size()) return false;
  if (!stored.gas || !study.transport) return !stored.gas && !study.transport;
  return stored.gas->stationary == !study.transport->duration &&
         std::ranges::all_of(stored.gas->readings, [&](const GasReading& reading) {
           return reading.probes.size() == study.probes.size();
         });
}

template <class Timed>
bool runs_forwards(const std::vector<Timed>& moments) {
  const auto has_time = [](const Timed& moment) { return std::isfinite(moment.time); };
  return !moments.empty() && std::ranges::all_of(moments, has_time) &&
         std::ranges::adjacent_find(moments, std::greater_equal(), &Timed::time) == moments.end();
}

template <class Stage>
std::optional<Stage> copy_of(const std::shared_ptr<const Stage>& stage) {
  return stage ? std::optional(*stage) : std::nullopt;
}

template <class Stage>
std::shared_ptr<const Stage> shared(std::optional<Stage> stage) {
  return stage ? std::make_shared<const Stage>(std::move(*stage)) : nullptr;
}

}  // namespace

StoredResult store(const Result& result) {
  LiveNodes live = live_nodes(result);
  StoredResult stored{.domain = kind_of(result),
                      .points = std::move(live.points),
                      .air = *result.air,
                      .age = copy_of(result.age),
                      .gas = copy_of(result.gas),
                      .poisson = copy_of(result.poisson),
                      .diffusivity = result.diffusivity,
                      .seconds = result.seconds,
                      .unfinished = result.unfinished,
                      .foam = result.foam,
                      .mesh = store_mesh(result),
                      .mesh_errors = result.mesh_errors,
                      .balance = copy_of(result.balance)};
  if (stored.air.model == model::FlowModel::network)  // Format 1 has no such model; the case does.
    stored.air.model = model::FlowModel::potential;
  stored.air.solver_state.reset();
  stored.air.flow.head = {};
  for_each_sampled(stored, [&](auto& field) { pick(field, live.numbers); });
  pick(stored.air.flow.inflow, live.numbers);
  pick(stored.air.flow.outflow, live.numbers);
  if (stored.poisson) {
    LiveNodes corners = live_nodes(tetrahedra_of(result));
    pick(stored.poisson->values, corners.numbers);
    stored.poisson_points = std::move(corners.points);
  }
  return stored;
}

bool is_whole(const StoredResult& stored) {
  bool whole = !stored.points.empty();
  const auto check = [&](const auto& field) {
    whole = whole && field.size() == stored.points.size();
  };
  for_each_sampled(stored, check);
  check(stored.air.flow.inflow);
  check(stored.air.flow.outflow);
  if (!std::ranges::all_of(stored.air.tables, &NamedTable::is_whole)) return false;
  if (const auto& balance = stored.balance;
      balance && balance->mixed.size() != (stored.gas ? stored.gas->readings.size() : 0))
    return false;
  if (stored.gas && !(runs_forwards(stored.gas->frames) && runs_forwards(stored.gas->readings)))
    return false;
  if (stored.gas && !stored.gas->timeline.times.empty() &&
      !stored.gas->timeline.is_whole(stored.gas->readings.front().probes.size()))
    return false;
  return whole &&
         (!stored.poisson || (!stored.poisson_points.empty() &&
                              stored.poisson->values.size() == stored.poisson_points.size()));
}

Result restore(StoredResult stored, Result result) {
  if (!belongs_to(stored, result.solved))
    throw base::InputError("the values are not those of the stored case; run the case again");
  lay_on_domain(stored, result);
  if (result.solved.flow.model == model::FlowModel::network)
    stored.air.model = result.solved.flow.model;
  result.balance = shared(std::move(stored.balance));
  if (stored.poisson)
    pick(stored.poisson->values, match(stored.poisson_points, tetrahedra_of(result)).point_of_node);
  if (auto& gas = stored.gas; gas && gas->timeline.times.empty()) {
    gas->timeline = timeline_from_frames(
        result, *gas, gas->readings, gas->stationary ? Coverage::every_step : Coverage::readings);
  }
  result.air = std::make_shared<const Air>(std::move(stored.air));
  result.age = shared(std::move(stored.age));
  result.gas = shared(std::move(stored.gas));
  result.poisson = shared(std::move(stored.poisson));
  result.diffusivity = stored.diffusivity;
  result.seconds = stored.seconds;
  result.unfinished = stored.unfinished;
  result.mesh_errors = stored.mesh_errors;
  result.foam = std::move(stored.foam);
  return result;
}

}  // namespace airlens::fields
