#include "analysis/figures/mesh_check.hpp"

#include "analysis/figures/figures.hpp"
#include "base/units.hpp"
#include "kernels/team.hpp"
#include "model/building_checks.hpp"
#include "run/delegate.hpp"

namespace airlens::figures {
namespace {

constexpr double refinement = 1.5;

struct Headline {
  std::string name;
  std::string_view unit;
  double value = 0;
  double zero = 0;   ///< from which a change is judged
  double least = 0;  ///< against which it is judged, if the value is nearer to that
  double fields::MeshErrors::* bears_on = nullptr;
};

std::vector<Headline> headlines_of(const fields::Result& result) {
  constexpr auto of_means = &fields::MeshErrors::of_means;
  constexpr auto of_peaks = &fields::MeshErrors::of_peaks;
  const Figures figures = figures_of(result);
  const bool indoors = result.site->is_enclosed();
  std::vector<Headline> all{indoors ? Headline{"air changes", "/h", figures.ventilation.air_changes}
                                    : Headline{"highest speed", "m/s", result.air->max_speed}};
  if (result.age && indoors) {
    all.push_back({"mean age of air", "s", result.age->mean, 0, 0, of_means});
    all.push_back({"air-change efficiency", "%", 100 * *figures.ventilation.efficiency});
  }
  if (const mesh::Field& kelvin = result.air->temperatures; !kelvin.empty()) {
    const double mean =
        result.domain().integral(kelvin) / result.domain().volume() - base::freezing;
    const auto [low, high] = std::ranges::minmax(kelvin);
    all.push_back({"mean temperature", "C", mean, mean, high - low});
  }
  if (!figures.gas) return all;
  const fields::GasReading& last = result.gas->readings.back();
  const double background = result.solved.gas.background;
  const auto add_gas = [&](std::string name, double fraction,
                           double fields::MeshErrors::* bears_on) {
    all.push_back({std::move(name), "ppm", fraction / base::ppm, background / base::ppm,
                   0.01 * std::abs(last.mean - background) / base::ppm, bears_on});
  };
  if (indoors) add_gas("room mean", last.mean, of_means);
  add_gas("highest concentration", last.highest, of_peaks);
  if (indoors) add_gas("breathing zone mean", figures.gas->zone_mean, of_means);
  add_gas("breathing zone worst", figures.gas->zone_worst, of_peaks);
  if (const auto& excess = figures.gas->over_limit)
    all.push_back({"volume over the exposure limit", "m3", excess->most_volume});
  if (const auto& cloud = figures.gas->cloud)
    all.push_back({"flammable volume", "m3", cloud->over_limit.volume});
  for (std::size_t k = 0; k < figures.gas->probes.size(); ++k)
    add_gas("peak at probe " + result.solved.probes[k].name, figures.gas->probes[k].peak, nullptr);
  return all;
}

model::Case refined_case(model::Case study, double ratio) {
  if (study.mesh_size) *study.mesh_size /= ratio;
  if (study.grid_cells) {
    for (std::size_t& count : *study.grid_cells) {  // A flat case stays flat.
      if (count > 1)
        count = static_cast<std::size_t>(std::ceil(ratio * static_cast<double>(count)));
    }
  }
  if (study.has_central_scheme()) study.transport->step.reset();  // It would be unstable.
  return study;
}

double size_of(const fields::Result& result) {
  const auto [x, y, z] = result.spacing();
  return result.on_cells() ? std::cbrt(x * y * z) : *result.solved.mesh_size;
}

std::size_t nodes_of(const fields::Result& result) {
  return result.on_cells() ? result.domain().air_cell_count() : result.mesh->node_count();
}

/// Empty if the case cannot be solved on so coarse a mesh.
std::vector<Headline> coarser_headlines(const fields::Result& result,
                                        const base::Progress& progress,
                                        const solvers::Engine& engine) {
  try {
    return headlines_of(
        run::complete(run::carry_over(result, refined_case(result.solved, 1 / refinement)),
                      progress, {}, engine));
  } catch (const run::NotAttempted&) {
    throw;  // The estimate must not depend on a link.
  } catch (const base::InputError&) {
    return {};
  } catch (const base::Failure&) {
    return {};
  }
}

}  // namespace

// Where the changes show an order, the safety factor is 1.25. Otherwise it is 3, at the schemes'
// own.
double grid_convergence_index(std::optional<double> coarser, double finer) {
  constexpr double formal_order = 2;
  constexpr double least_order = 0.5;
  const double ratio = coarser && finer != 0 ? *coarser / finer : 0;
  const bool shows_order = ratio >= std::pow(refinement, least_order);
  const double gain = std::min(shows_order ? ratio : geometry::Bounds::unbounded,
                               std::pow(refinement, formal_order));
  return (shows_order ? 1.25 : 3) * std::abs(finer) * gain / (gain - 1);
}

std::string MeshCheck::verdict() const {
  const MovedFigure& most = *std::ranges::max_element(
      figures, {}, [](const MovedFigure& figure) { return std::abs(figure.change); });
  const std::string start = fmt::format("With cells of {} m in place of {} m",
                                        base::rounded(finer_size, 2), base::rounded(size, 2));
  if (std::abs(most.change) < 0.001) return start + ", no headline figure moves by 0.1%.";
  return fmt::format(
      "{}, the {} moves most: by {}%{}.", start, most.name,
      base::rounded(100 * std::abs(most.change), 2),
      std::abs(most.change) > 0.1 ? ", so use a finer mesh before relying on it" : "");
}

MeshCheck check_mesh(const fields::Result& result, const base::Progress& progress, unsigned threads,
                     const solvers::Engine& engine) {
  model::require_plain_room(result.given(), "the check");
  const kernels::Team team(threads);
  const fields::Result finer = run::complete(
      run::carry_over(result, refined_case(result.solved, refinement)), progress, {}, engine);
  MeshCheck check{size_of(result), size_of(finer), nodes_of(result), nodes_of(finer)};
  const std::vector<Headline> own = headlines_of(result);
  const std::vector<Headline> coarser = coarser_headlines(result, progress, engine);
  for (const Headline& fine : headlines_of(finer)) {
    const auto coarse = std::ranges::find(own, fine.name, &Headline::name);
    if (coarse == own.end()) continue;
    double scale = std::max(std::abs(fine.value - fine.zero), fine.least);
    if (scale == 0) scale = std::abs(coarse->value - fine.zero);
    const double per_scale = scale > 1e-9 * std::abs(fine.zero) ? 1 / scale : 0;
    const auto coarsest = std::ranges::find(coarser, fine.name, &Headline::name);
    const double change = fine.value - coarse->value;
    const double error =
        per_scale * grid_convergence_index(coarsest != coarser.end()
                                               ? std::optional(coarse->value - coarsest->value)
                                               : std::nullopt,
                                           change);
    check.figures.push_back(
        {fine.name, std::string(fine.unit), coarse->value, fine.value, per_scale * change, error});
    if (fine.bears_on != nullptr)
      check.errors.*fine.bears_on = std::max(check.errors.*fine.bears_on, error);
  }
  return check;
}

}  // namespace airlens::figures
