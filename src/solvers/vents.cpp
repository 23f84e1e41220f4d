#include "solvers/vents.hpp"

#include <map>

#include "base/units.hpp"
#include "model/checks.hpp"
#include "solvers/openings.hpp"
#include "solvers/terminals.hpp"

namespace airlens::solvers {
namespace {

using base::InputError;

constexpr double rounding_allowance = 1e-3;  // By which given flows may differ, as typed ones do.

constexpr double min_open_share = 0.05;  // A vent with less of it open counts as covered.

/// The vents of one part of the air. One that opens into several has its share of the flow in each.
struct PartVents {
  std::vector<model::Vent> vents;
  std::vector<VentCondition> conditions;
  std::vector<std::size_t> owners;
};

std::string per_hour(double flow) { return base::rounded(flow * base::hour, 4) + " m3/h"; }

double sign_of(model::VentKind kind) { return kind == model::VentKind::inflow ? 1 : -1; }

[[noreturn]] void refuse_imbalance(std::span<const model::Vent> vents, double supply,
                                   double exhaust) {
  if (supply > exhaust) {
    const bool has_outflow =
        std::ranges::count(vents, model::VentKind::outflow, &model::Vent::kind) > 0;
    throw InputError("vent: the supply of {} has no way out: {}", per_hour(supply),
                     has_outflow ? "the outflows take only " + per_hour(exhaust) +
                                       "; leave `flow` out of one, and it takes the rest"
                                 : "there is no outflow; add a vent with kind = \"outflow\"");
  }
  throw InputError(
      "vent: the outflows take {}, but only {} has a way in; add an inflow vent with no `flow`, "
      "and it supplies the rest",
      per_hour(exhaust), per_hour(supply));
}

/// Openings pass what the other vents leave over, and what their pressures drive.
void balance_by_openings(PartVents& part) {
  std::vector<Opening> openings;
  double surplus = 0;
  for (std::size_t v = 0; v < part.vents.size(); ++v) {
    const model::Vent& vent = part.vents[v];
    surplus += part.conditions[v].flow;
    if (vent.kind == model::VentKind::opening)
      openings.push_back({vent.pressure, vent.discharge * part.conditions[v].area()});
  }
  const std::vector<double> flows =
      opening_flows(openings, std::abs(surplus) < 1e-14 ? 0 : surplus);
  for (std::size_t v = 0, k = 0; v < part.vents.size(); ++v) {
    if (part.vents[v].kind == model::VentKind::opening) part.conditions[v].flow = flows[k++];
  }
}

void balance_flows(PartVents& part) {
  const std::span<const model::Vent> vents = part.vents;
  double supply = 0;
  double exhaust = 0;
  for (const model::Vent& vent : vents) {
    (vent.kind == model::VentKind::inflow ? supply : exhaust) += vent.flow.value_or(0);
  }
  const auto open_area = [&](model::VentKind kind) {
    double area = 0;
    for (std::size_t v = 0; v < vents.size(); ++v) {
      if (vents[v].kind == kind && !vents[v].flow) area += part.conditions[v].area();
    }
    return area;
  };
  if (open_area(model::VentKind::inflow) > 0 && supply >= exhaust * (1 - rounding_allowance)) {
    const auto open = std::ranges::find_if(vents, [](const model::Vent& vent) {
      return vent.kind == model::VentKind::inflow && !vent.flow;
    });
    throw InputError(
        "vent {}: nothing says how much air comes in; give it a `flow`, such as \"150 m3/h\"",
        part.owners.begin()[open - vents.begin()] + 1);
  }
  const model::VentKind short_side =
      supply > exhaust ? model::VentKind::outflow : model::VentKind::inflow;
  const double area = open_area(short_side);
  const bool has_opening = open_area(model::VentKind::opening) > 0;
  if (area == 0 && has_opening) return balance_by_openings(part);
  if (area == 0 && std::abs(supply - exhaust) > rounding_allowance * std::max(supply, exhaust)) {
    refuse_imbalance(vents, supply, exhaust);
  }
  for (std::size_t v = 0; v < vents.size(); ++v) {
    double& flow = part.conditions[v].flow;
    if (area > 0 && vents[v].kind == short_side && !vents[v].flow) {
      flow = (exhaust - supply) * part.conditions[v].area() / area;
    } else if (area == 0 && flow < 0) {
      flow *= supply / exhaust;
    }
  }
  if (has_opening) balance_by_openings(part);
}

void open_to_zero_potential(PartVents& part) {
  const std::span<const model::Vent> vents = part.vents;
  for (std::size_t v = 0; v < vents.size(); ++v) {
    if (!vents[v].flow && !vents[v].potential) part.conditions[v].potential = 0;
  }
  const auto count = [&](model::VentKind kind) {
    return std::ranges::count(vents, kind, &model::Vent::kind);
  };
  if (count(model::VentKind::outflow) == 0) {
    throw InputError("vent: the supply has no way out; add a vent with kind = \"outflow\"");
  }
  if (count(model::VentKind::inflow) == 0) {
    throw InputError("vent: the air has no way in; add a vent with kind = \"inflow\"");
  }
}

void assign_flows(PartVents& part) {
  if (std::ranges::any_of(part.vents,
                          [](const model::Vent& vent) { return vent.potential.has_value(); })) {
    open_to_zero_potential(part);
  } else {
    balance_flows(part);
  }
}

using Pieces = std::map<Index, VentCondition>;  // Of one vent, by part of the air.

/// The air just in front of a face that lies on no surface.
std::vector<mesh::PatchNode> air_before(const room::Patch& patch, const mesh::Domain& mesh) {
  constexpr int samples = 24;  // each way
  const geometry::Bounds bounds = geometry::bounds_of(patch.shape);
  const auto edges = geometry::edges_of(patch.shape);
  std::map<Index, double> counts;
  double all = 0;
  for (int n = 0; n < samples * samples; ++n) {
    const auto [row, column] = std::div(n, samples);
    const Vec2 flat =
        bounds.low +
        Vec2{bounds.size().x * (row + 0.5), bounds.size().y * (column + 0.5)} / samples;
    if (!geometry::encloses(edges, flat)) continue;
    const mesh::Location air = mesh.locate(patch.surface.lift(flat) + 0.01 * patch.surface.inward);
    ++counts[air.nodes.begin()[std::ranges::max_element(air.weights) - air.weights.begin()]];
    ++all;
  }
  std::vector<mesh::PatchNode> nodes;
  nodes.reserve(counts.size());
  for (const auto& [node, count] : counts) nodes.push_back({node, count / all * patch.area()});
  return nodes;
}

/// Where a vent with the `area` on its surface meets the air.
Pieces find_pieces(const room::Patch& patch, double area, const mesh::Domain& mesh, bool& covered) {
  VentCondition open{patch.surface.number == fields::free_surface ? air_before(patch, mesh)
                                                                  : mesh.open_patch(patch)};
  covered = open.area() < min_open_share * area;
  if (covered) {
    const mesh::Location air = mesh.locate(patch.centre());
    std::map<Index, double> areas;
    for (std::size_t k = 0; k < 4; ++k) {
      if (air.weights[k] > 0) areas[air.nodes[k]] += air.weights[k] * area;
    }
    open.nodes.clear();
    for (const auto& [node, share] : areas) open.nodes.push_back({node, share});
  }
  Pieces pieces;
  for (const mesh::PatchNode& node : open.nodes)
    pieces[mesh.part_of(node.node)].nodes.push_back(node);
  return pieces;
}

/// A vent that reaches into several parts of the air does not use those that it cannot air, since
/// no vent of the other kind opens into them.
void drop_dead_ends(std::span<const model::Vent> vents, std::vector<Pieces>& pieces) {
  for (std::size_t v = 0; v < vents.size(); ++v) {
    Pieces useful;
    for (const auto& [part, piece] : pieces[v]) {
      for (std::size_t other = 0; other < vents.size(); ++other) {
        const bool completes = vents[other].kind != vents[v].kind ||
                               (other != v && vents[v].kind == model::VentKind::opening);
        if (completes && pieces[other].contains(part)) useful[part] = piece;
      }
    }
    if (!useful.empty()) pieces[v] = std::move(useful);
  }
}

/// Sorts the vents into the parts of the air, and leaves each with the area that is open.
std::map<Index, PartVents> open_vents(std::span<const model::Vent> vents,
                                      std::span<fields::PlacedVent> placed,
                                      const mesh::Domain& mesh, model::Warnings& warnings) {
  std::vector<Pieces> pieces;
  for (std::size_t v = 0; v < vents.size(); ++v) {
    bool covered = false;
    pieces.push_back(find_pieces(placed[v].patch, placed[v].area, mesh, covered));
    if (!covered) continue;
    warnings.push_back(
        fmt::format("Vent {} is covered by furniture, so it acts on the nearest air, at {}.", v + 1,
                    base::describe(mesh.nearest_air(placed[v].patch.centre()))));
  }
  drop_dead_ends(vents, pieces);
  std::map<Index, PartVents> parts;
  for (std::size_t v = 0; v < vents.size(); ++v) {
    double open = 0;
    for (const auto& [part, piece] : pieces[v]) open += piece.area();
    if (open < 0.95 * placed[v].area) {
      warnings.push_back(fmt::format(
          "Vent {} is partly behind furniture: all its air passes the {}% that is open.", v + 1,
          base::rounded(100 * open / placed[v].area, 2)));
    }
    placed[v].area = open;
    for (const auto& [number, piece] : pieces[v]) {
      PartVents& part = parts[number];
      model::Vent& vent = part.vents.emplace_back(vents[v]);
      if (vent.flow) *vent.flow *= piece.area() / open;
      part.conditions.push_back({piece.nodes, vent.potential,
                                 sign_of(vent.kind) * vent.flow.value_or(0),
                                 placed[v].patch.shape});
      part.owners.push_back(v);
    }
  }
  return parts;
}

}  // namespace

room::Patch place_vent(const model::Vent& vent, const room::Room& room) {
  const geometry::Ring shape = face_of(vent);
  if (!vent.facing) return room::place_patch(room, vent.at, shape);
  const Vec3 inward = normalized(*vent.facing);
  const Vec3 u = norm(plan(inward)) < 1e-6 ? Vec3{1, 0, 0} : normalized(cross({0, 0, 1}, inward));
  return {{fields::free_surface, vent.at, u, cross(inward, u), inward, geometry::edges_of(shape)},
          shape};
}

void check_apart(std::span<const room::Patch> patches) {
  for (std::size_t i = 0; i < patches.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const room::Patch& a = patches[j];
      const room::Patch& b = patches[i];
      if (a.surface.number != b.surface.number || a.surface.number == fields::free_surface)
        continue;
      if (geometry::signed_area(geometry::clip(a.shape, b.shape)) >
          1e-3 * std::min(a.area(), b.area())) {
        throw InputError("vents {} and {} overlap at {}; move one of them, or make it smaller",
                         j + 1, i + 1, base::describe(b.centre()));
      }
    }
  }
}

VentLayout lay_out_vents(std::span<const model::Vent> vents, const room::Room& room,
                         const mesh::Domain& mesh, model::Warnings& warnings) {
  VentLayout layout;
  for (const model::Vent& vent : vents) {
    const std::size_t number = layout.vents.size() + 1;
    fields::PlacedVent& placed =
        layout.vents.emplace_back(fields::PlacedVent{vent.kind, place_vent(vent, room)});
    placed.area = placed.is_free() ? placed.patch.area() : mesh.area_on_surface(placed.patch);
    const std::string surface = placed.patch.surface.name();
    if (const double moved = norm(placed.patch.centre() - vent.at); moved > 0.3) {
      warnings.push_back(fmt::format("Vent {} was moved {} m, to {} on {}.", number,
                                     base::rounded(moved, 2), base::describe(placed.patch.centre()),
                                     surface));
    }
    if (placed.area < 0.99 * placed.patch.area()) {
      warnings.push_back(fmt::format("Vent {} is too large for {}: only {} of its {} m2 are used.",
                                     number, surface == "a wall" ? "its wall" : surface,
                                     base::rounded(placed.area),
                                     base::rounded(placed.patch.area())));
    }
  }
  std::vector<room::Patch> patches;
  std::ranges::transform(layout.vents, std::back_inserter(patches), &fields::PlacedVent::patch);
  for (std::size_t v = 0; v < vents.size(); ++v) {
    if (vents[v].stands_in) patches[v].surface.number = fields::free_surface;
  }
  check_apart(patches);
  for (auto& entry : open_vents(vents, layout.vents, mesh, warnings)) {
    PartVents& part = entry.second;
    try {
      assign_flows(part);
    } catch (const InputError& error) {
      if (mesh.part_count() == 1) throw;
      throw InputError(
          "furniture or obstacles divide the air, and in the part with vent {}: {}. If there is a "
          "gap between the parts, a smaller mesh size will find it",
          part.owners.front() + 1, error.what());
    }
    if (!model::is_ventilated(part.vents)) continue;
    std::ranges::move(part.conditions, std::back_inserter(layout.conditions));
    std::ranges::copy(part.owners, std::back_inserter(layout.owners));
  }
  return layout;
}

std::vector<std::vector<mesh::NodeShare>> vent_shares(std::span<const model::Vent> vents,
                                                      const room::Room& room,
                                                      const mesh::Domain& mesh) {
  model::Warnings known_already;
  const VentLayout layout = lay_out_vents(vents, room, mesh, known_already);
  std::vector<std::vector<mesh::NodeShare>> shares(vents.size());
  for (std::size_t k = 0; k < layout.owners.size(); ++k) {
    for (const mesh::PatchNode& node : layout.conditions[k].nodes)
      shares[layout.owners[k]].push_back({node.node, node.area});
  }
  for (std::size_t v = 0; v < vents.size(); ++v) {
    if (shares[v].empty()) shares[v] = {{mesh.locate(layout.vents[v].patch.centre()).nodes[0], 1}};
    double area = 0;
    for (const mesh::NodeShare& node : shares[v]) area += node.share;
    for (mesh::NodeShare& node : shares[v]) node.share /= area;
  }
  return shares;
}

double VentCondition::area() const {
  double sum = 0;
  for (const mesh::PatchNode& node : nodes) sum += node.area;
  return sum;
}

}  // namespace airlens::solvers
