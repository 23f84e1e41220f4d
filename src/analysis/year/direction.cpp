#include "analysis/year/direction.hpp"

#include "solvers/facade_pressures.hpp"

namespace airlens::year {
namespace {

using fields::Cover;

const mesh::Field* named_field(const fields::Result& solved, std::string_view name) {
  const std::vector<fields::NamedField>& all = solved.air->named;
  const auto found = std::ranges::find_if(
      all, [&](const fields::NamedField& one) { return one.label.name == name; });
  return found == all.end() ? nullptr : &found->values;
}

/// Learns from the cells that the ground's stations lie in whether the mesh is fit for them.
class MeshGauge {
 public:
  explicit MeshGauge(const fields::Result& solved) : solved_(&solved) {}

  void add(const mesh::Location& where, Vec3 head) {
    bool reaches_down = false;
    for (std::size_t k = 0; k < where.nodes.size(); ++k) {
      if (where.weights[k] == 0) continue;
      reaches_down = reaches_down || solved_->position_of(where.nodes[k]).z <= head.z;
      finest_ = std::min(finest_, solved_->spacing(where.nodes[k])[0]);
    }
    ++stations_;
    if (reaches_down) ++resolved_;
  }

  bool is_coarse() const {
    return resolved_ < 0.9 * stations_ || finest_ > solved_->site->tallest / 8;
  }

 private:
  const fields::Result* solved_;
  double stations_ = 0;
  double resolved_ = 0;  ///< with a cell's centre at or under head height
  double finest_ = geometry::Bounds::unbounded;
};

void read_speeds(const fields::Result& solved, const Survey& survey, Direction& kept) {
  const room::Room& room = solved.site->room;
  const mesh::Field* energies = named_field(solved, "k_m2_s2");
  const double reference = norm(solved.site->wind->velocity);
  const std::size_t count = survey.stations.size();
  kept.covers.assign(count, static_cast<std::uint8_t>(Cover::open));
  kept.felt.resize(count);
  kept.mean.resize(count);
  MeshGauge gauge(solved);
  for (std::size_t k = 0; k < count; ++k) {
    const auto [lawson, nen] = survey.stations[k];
    const Cover cover = !room.contains(nen)                                         ? Cover::beyond
                        : room.solid->contains(lawson) || room.solid->contains(nen) ? Cover::built
                                                                                    : Cover::open;
    const auto low = cover == Cover::open ? solved.domain().locate_in_air(lawson) : std::nullopt;
    const auto high = low ? solved.domain().locate_in_air(nen) : std::nullopt;
    if (!high) {
      kept.covers[k] = static_cast<std::uint8_t>(std::max(cover, Cover::unresolved));
      continue;
    }
    kept.felt[k] = model::lawson::felt_speed(norm(low->sample(solved.air->velocities)),
                                             energies != nullptr ? low->sample(*energies) : 0) /
                   reference;
    kept.mean[k] = norm(high->sample(solved.air->velocities)) / reference;
    if (k < survey.raster.count()) gauge.add(*high, nen);
  }
  kept.is_coarse = gauge.is_coarse();
  if (energies == nullptr)
    kept.fault = {"the flow has no turbulence to give its gusts", "use turbulence = \"k-epsilon\""};
}

void read_pressures(const fields::Result& solved, const Survey& survey, Direction& kept) {
  const mesh::Field* coefficients = named_field(solved, "cp");
  if (coefficients == nullptr && !survey.taps.empty())
    throw base::Failure("the engine gave no pressure coefficients; use another");
  for (const model::Probe& tap : survey.taps) {
    // Past the edge of the box the wind is undisturbed.
    const bool is_within = solved.site->room.contains(tap.at);
    kept.taps.push_back(is_within ? solved.domain().locate(tap.at).sample(*coefficients) : 0);
  }
  if (survey.building)
    kept.links = solvers::facade_coefficients(solved, *survey.building, survey.placement);
}

}  // namespace

Direction read_direction(const fields::Result& solved, const Survey& survey) {
  Direction kept;
  kept.converged = solved.air->convergence && solved.air->convergence->converged;
  if (const auto faults = fields::range_faults(solved); !faults.empty())
    kept.fault = faults.front();
  read_speeds(solved, survey, kept);
  read_pressures(solved, survey, kept);
  return kept;
}

}  // namespace airlens::year
