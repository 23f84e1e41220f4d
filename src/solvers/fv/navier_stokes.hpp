// A case's Navier-Stokes flow on a grid, with the gas that it carries.
#pragma once

#include "solvers/fv/flux_follower.hpp"
#include "solvers/fv/steady_state.hpp"
#include "solvers/fv/tracer.hpp"
#include "solvers/vents.hpp"

namespace airlens::fv {

class NavierStokesFlow {
 public:
  /// Starts from the fields of `earlier` if that was solved on a grid, or else from
  /// potential flow. Keeps references to `site` and `grid`.
  NavierStokesFlow(const model::Case& study, const model::Site& site, const mesh::Grid& grid,
                   const fields::Air* earlier = nullptr);

  /// Takes over from a flow of the same case and grid, `time` seconds into its run.
  void go_on_from(State state, double time);
  const State& state() const { return solver_.now().state; }

  /// Takes on another case's vents, heat and gas while the air flows on.
  void change(const model::Case& study);

  /// Finds the steady flow or mean, stirred by the gas of the sources if the case asks for that
  /// gas' steady state. If heat has no way out there is none, and the air is left as it is.
  void solve_steady(const base::Progress& progress, const Observer& observe = {});

  /// Whether time changes the flow: it is not steady, or the gas stirs or displaces it.
  bool is_changing() const;

  /// Moves the air and the `excess` of gas over a baseline on by `seconds`, as Tracer::advance()
  /// does.
  double advance(std::span<double> excess, std::span<const double> load, double supplied,
                 double seconds, const base::Progress& progress);

  /// The most seconds that advance() now covers in one step.
  double cfl_step() const;

  /// From now on the m3/s that are `added` to each cell push air out.
  void displace(std::span<const double> added);

  /// The mean over the last advance(), m3/s.
  double recent_supply() const { return recent_supply_; }
  const FaceFluxes& fluxes() const { return carrier().follower.fluxes(); }

  /// As it is now.
  fields::Air air() const;

 private:
  /// What carries a gas over time.
  struct Carrier {
    explicit Carrier(FluxFollower followed)
        : follower(std::move(followed)), tracer(follower.fluxes()) {}

    FluxFollower follower;
    Tracer tracer;
  };

  solvers::Conditions conditions_for(const model::Case& study, const solvers::VentLayout& layout,
                                     model::Warnings& warnings);
  void bring_up_to_date(FluxFollower& follower) const;
  FluxFollower new_follower() const;
  /// Made when it is first needed.
  Carrier& carrier() const;
  void follow_flow();
  Scalar tracer() const;
  /// 1 for each part of the air that has vents.
  std::vector<double> aired_parts() const;
  /// Unless it `is_guessed` from the flow as it is, the air starts clean.
  void carry_gas(bool is_guessed, const base::Progress& progress);
  void carry_age(const base::Progress& progress);
  void average(fields::Convergence& convergence, const base::Progress& progress,
               const Observer& observe);

  model::Case study_;
  const model::Site* site_;
  const mesh::Grid* grid_;
  model::Warnings warnings_;
  solvers::VentLayout layout_;
  std::vector<std::pair<model::Vent, double>> gains_;  ///< of each kind of terminal so far
  Solver solver_;
  mutable std::unique_ptr<Carrier> carrier_;
  std::optional<fields::Convergence> convergence_;
  std::optional<fields::Averaging> averaging_;
  std::optional<TimeMean> mean_;  ///< while that is the solver's state
  double time_ = 0;               ///< s
  double recent_supply_ = 0;
  bool has_made_room_ = false;
  bool has_changed_ = false;
};

}  // namespace airlens::fv
