// What every solver stands behind.
#pragma once

#include <filesystem>
#include <functional>

#include "base/replacement.hpp"
#include "fields/result.hpp"
#include "solvers/transport.hpp"

namespace airlens::solvers {

/// What a case may ask for that not every engine can do.
enum class Ability : std::uint8_t {
  outdoors,
  uniform_flow,
  axis_diffusivities,
  wall_boundary,
  held_concentration,
  surface_heat,
  terminals,
  building
};

using Watcher = std::function<void(const fields::Result&)>;

/// What an engine is given beside the case.
struct Job {
  base::Progress progress;
  /// Sees the result as soon as the flow is there, and several times a second while one develops.
  Watcher on_flow;
  /// For engines that take no `potential`: the vents of a result that has its tetrahedra, each with
  /// the flow that the potentials drive through it.
  std::function<std::vector<model::Vent>(const fields::Result&)> vents_by_flow;
  bool is_aside = false;  ///< it only serves another solve, so its files are not kept
};

/// What the user may say of an engine. What is not given is empty.
struct EngineOptions {
  unsigned cores = 1;
  std::optional<unsigned> ranks{};
  std::optional<unsigned> iterations{};
  std::filesystem::path hostfile{};
  std::filesystem::path out{};  ///< the folder of the results, where its own files may stay
};

class Engine {
 public:
  Engine() = default;
  virtual ~Engine() = default;
  Engine(const Engine&) = delete;
  Engine(Engine&&) = delete;
  Engine& operator=(const Engine&) = delete;
  Engine& operator=(Engine&&) = delete;

  /// As messages call it.
  virtual std::string_view name() const = 0;
  virtual bool can(Ability ability) const = 0;

  /// Gives the air, its age and the gas. It may go on from the stages that `known` has. Without a
  /// folder of results it may be called from several threads at once.
  virtual fields::Result solve(fields::Result known, const Job& job) const = 0;

  /// The default scheme in the flow of a result of its own, held as it is. The result must outlive
  /// it. An engine that cannot do so throws an InputError.
  virtual std::unique_ptr<Transport> frozen_transport(const fields::Result& solved,
                                                      Direction direction,
                                                      const base::Progress& progress) const;

  /// After the results are written: leaves its own files beside them, or removes them.
  virtual base::Notes finish(bool /*keeps_files*/) { return {}; }
};

/// An InputError for the first thing in the case that the engine cannot do.
void admit(const model::Case& study, const Engine& engine);

/// Sets the result's diffusivity from its flow, and shows it.
void show_flow(fields::Result& result, const Job& job);

using TransportMaker = std::function<std::unique_ptr<Transport>(model::Scheme scheme, bool steady)>;

/// The age of air and the gas, unless `result` has them.
void solve_tracers(fields::Result& result, const TransportMaker& make_transport,
                   const base::Progress& progress);

}  // namespace airlens::solvers
