// Finds a Flow from its vents, or from a uniform velocity.
#include <numeric>
#include <utility>

#include <Eigen/LU>

#include "solvers/fem/assembly.hpp"
#include "solvers/fem/flow.hpp"
#include "solvers/fem/poisson.hpp"
#include "solvers/fem/potential_vents.hpp"

namespace airlens::fem {
namespace {

fields::Flow still_air(const mesh::TetMesh& mesh) {
  const mesh::Field zeros(mesh.node_count());
  return {.head = zeros, .inflow = zeros, .outflow = zeros};
}

void add_boundary_flow(fields::Flow& flow, Index node, double inwards) {
  (inwards > 0 ? flow.inflow : flow.outflow)[node] += std::abs(inwards);
}

/// Adds to `load` a flow of `inwards` m3/s, spread evenly over the vent.
void spread(const solvers::VentCondition& vent, double inwards, mesh::Field& load) {
  const double speed = inwards / vent.area();
  for (const mesh::PatchNode& node : vent.nodes) load[node.node] += speed * node.area;
}

double mean_over(const solvers::VentCondition& vent, const mesh::Field& field) {
  double sum = 0;
  for (const mesh::PatchNode& node : vent.nodes) sum += node.area * field[node.node];
  return sum / vent.area();
}

/// The Laplace problem in one part of the air, with potentials above `datum` so that large ones
/// lose no digits.
struct Problem {
  const mesh::TetMesh& mesh;
  std::span<const solvers::VentCondition> vents;
  Matrix stiffness;
  mesh::Field load;
  FixedValues fixed;
  std::vector<std::size_t> small_vents;  ///< given a potential, but not resolved
  double datum = 0;
  bool floating = true;  ///< no vent fixes a node, so one node is held only to fix the constant
};

Problem pose(const mesh::TetMesh& mesh, Index part, std::span<const solvers::VentCondition> vents) {
  Problem problem{mesh, vents, assemble_stiffness(mesh, cell_pattern(mesh)),
                  mesh::Field(mesh.node_count()), FixedValues(mesh.node_count())};
  for (const solvers::VentCondition& vent : vents)
    problem.datum = vent.potential.value_or(problem.datum);
  for (std::size_t v = 0; v < vents.size(); ++v) {
    const auto& nodes = vents[v].nodes;
    const auto taken = [&](const mesh::PatchNode& node) {
      return problem.fixed[node.node].has_value();
    };
    if (!vents[v].potential) {
      spread(vents[v], vents[v].flow, problem.load);
    } else if (!is_resolved(nodes) || std::ranges::any_of(nodes, taken)) {
      problem.small_vents.push_back(v);
    } else {
      problem.floating = false;
      for (const mesh::PatchNode& node : nodes) {
        if (node.coverage > 0.4) problem.fixed[node.node] = *vents[v].potential - problem.datum;
      }
    }
  }
  std::vector<Index> own;
  own.reserve(mesh.node_count());
  for (Index node = 0; node < mesh.node_count(); ++node) {
    if (mesh.part_of(node) == part) {
      own.push_back(node);
    } else {
      problem.fixed[node] = 0;
    }
  }
  if (problem.floating) problem.fixed[own[own.size() / 2]] = 0;
  return problem;
}

/// The potential for `load`. Where nothing fixes it, the first small vent takes what the load
/// leaves over, which saves a solve: all the flows sum to zero, so that cancels in the end.
mesh::Field balanced_response(const Problem& problem, PoissonSolver& solver, mesh::Field load,
                              double total) {
  if (problem.floating) spread(problem.vents[problem.small_vents.front()], -total, load);
  return solver.response(std::move(load));
}

/// Finds the `potential` with each small vent's flow in it, and returns those flows.
std::vector<double> solve_small_vents(const Problem& problem, PoissonSolver& solver,
                                      mesh::Field& potential) {
  const double total = std::reduce(problem.load.begin(), problem.load.end());
  potential = problem.floating ? balanced_response(problem, solver, problem.load, total)
                               : solver.solve(problem.load);
  const auto count = std::ssize(problem.small_vents);
  const auto vent = [&](Eigen::Index k) -> const solvers::VentCondition& {
    return problem.vents[problem.small_vents.begin()[k]];
  };
  // The last unknown is the free constant, and the last equation the balance of air.
  Eigen::MatrixXd system = Eigen::MatrixXd::Identity(count + 1, count + 1);
  Eigen::VectorXd right = Eigen::VectorXd::Zero(count + 1);
  std::vector<mesh::Field> responses;
  for (Eigen::Index k = 0; k < count; ++k) {
    mesh::Field unit_flow(potential.size());
    spread(vent(k), 1, unit_flow);
    responses.push_back(balanced_response(problem, solver, std::move(unit_flow), 1));
    for (Eigen::Index row = 0; row < count; ++row)
      system(row, k) = mean_over(vent(row), responses.back());
    system(k, k) +=
        unresolved_resistance(vent(k).shape, vent(k).nodes, problem.mesh, problem.stiffness);
    right(k) = *vent(k).potential - problem.datum - mean_over(vent(k), potential);
    system(k, count) = system(count, k) = problem.floating ? 1 : 0;
  }
  if (problem.floating) {
    system(count, count) = 0;
    right(count) = -total;
  }
  const Eigen::VectorXd solution = system.fullPivLu().solve(right);
  std::vector<double> flows(solution.begin(), solution.end() - 1);
  for (std::size_t i = 0; i < potential.size(); ++i) {
    potential[i] += solution(count);
    for (std::size_t k = 0; k < flows.size(); ++k) potential[i] += flows[k] * responses[k][i];
  }
  return flows;
}

/// Adds what passes each node to `flow`, and returns what passes each vent. A fixed node takes in
/// what its equation lacks.
std::vector<double> find_boundary_flows(const Problem& problem, const mesh::Field& potential,
                                        std::span<const double> small_flows, fields::Flow& flow) {
  mesh::Field lacking = problem.stiffness * potential;
  std::vector<double> vent_flows;
  std::vector<std::size_t> fixing;
  for (std::size_t v = 0; v < problem.vents.size(); ++v) {
    const solvers::VentCondition& vent = problem.vents[v];
    const auto small = std::ranges::find(problem.small_vents, v);
    const bool is_small = small != problem.small_vents.end();
    vent_flows.push_back(is_small ? small_flows.begin()[small - problem.small_vents.begin()]
                                  : vent.flow);
    if (vent.potential && !is_small) fixing.push_back(v);
    const double speed = vent_flows[v] / vent.area();
    for (const mesh::PatchNode& node : vent.nodes) {
      add_boundary_flow(flow, node.node, speed * node.area);
      lacking[node.node] -= speed * node.area;
    }
  }
  for (const std::size_t v : fixing) {
    for (const mesh::PatchNode& node : problem.vents[v].nodes) {
      if (!problem.fixed[node.node]) continue;
      add_boundary_flow(flow, node.node, lacking[node.node]);
      vent_flows[v] += std::exchange(lacking[node.node], 0);
    }
  }
  return vent_flows;
}

/// Fills in the flow in one part of the air, and returns what passes each of its vents.
std::vector<double> solve_part(const mesh::TetMesh& mesh, Index part,
                               std::span<const solvers::VentCondition> vents, fields::Flow& flow,
                               const base::Progress& progress) {
  const Problem problem = pose(mesh, part, vents);
  PoissonSolver solver(problem.stiffness, problem.fixed, progress);
  mesh::Field phi;
  std::vector<double> small_flows;
  if (problem.small_vents.empty()) {
    phi = solver.solve(problem.load);
  } else {
    small_flows = solve_small_vents(problem, solver, phi);
  }
  for (Index node = 0; node < phi.size(); ++node) {
    if (mesh.part_of(node) != part) continue;
    flow.head[node] = phi[node];
    flow.potential[node] = phi[node] + problem.datum;
  }
  return find_boundary_flows(problem, phi, small_flows, flow);
}

}  // namespace

fields::Flow potential_flow(const mesh::TetMesh& mesh,
                            std::span<const solvers::VentCondition> vents,
                            const base::Progress& progress) {
  fields::Flow flow = still_air(mesh);
  if (vents.empty()) return flow;
  flow.potential.resize(mesh.node_count());
  flow.vent_flows.resize(vents.size());
  for (Index part = 0; part < mesh.part_count(); ++part) {
    std::vector<solvers::VentCondition> own;
    std::vector<std::size_t> numbers;
    for (std::size_t v = 0; v < vents.size(); ++v) {
      if (mesh.part_of(vents[v].nodes.front().node) != part) continue;
      own.push_back(vents[v]);
      numbers.push_back(v);
    }
    if (own.empty()) continue;
    const std::vector<double> flows = solve_part(mesh, part, own, flow, progress);
    for (std::size_t k = 0; k < own.size(); ++k) flow.vent_flows[numbers[k]] = flows[k];
  }
  mesh.fill_dead(flow.potential);
  return flow;
}

fields::Flow uniform_flow(const mesh::TetMesh& mesh, Vec3 velocity) {
  fields::Flow flow = still_air(mesh);
  for (Index node = 0; node < mesh.node_count(); ++node)
    flow.head[node] = dot(velocity, mesh.nodes()[0] - mesh.nodes()[node]);
  for (const mesh::BoundaryFace& face : mesh.boundary()) {
    const auto [a, b, c] = mesh.positions(face.nodes);
    const Vec3 inward_area = 0.5 * cross(b - a, c - a);
    const double inwards = dot(velocity, inward_area);
    // Along a wall, rounding must not open a vent.
    if (std::abs(inwards) <= 1e-12 * norm(velocity) * norm(inward_area)) continue;
    for (const Index node : face.nodes) add_boundary_flow(flow, node, inwards / 3);
  }
  return flow;
}

}  // namespace airlens::fem
