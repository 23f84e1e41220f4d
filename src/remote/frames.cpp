#include "remote/frames.hpp"

#include <mutex>
#include <set>

#include "fields/drawable.hpp"
#include "model/gases.hpp"
#include "remote/state_layouts.hpp"
#include "solvers/air_figures.hpp"
#include "solvers/meshing.hpp"

namespace airlens::remote {

struct ExactFields {
  std::string air;  ///< a result file
  mesh::Field excess;
  fv::State flow;
};

struct RoundedFields {
  fields::Air air;  ///< without its fields
  std::vector<double> exchanges;
  std::vector<mesh::NodeShare> inflow;  ///< m3/s
  std::vector<mesh::NodeShare> outflow;
  bool is_turbulent = false;
  bool has_heat = false;
  double held = 0;     ///< the m3 of excess gas in the air
  double highest = 0;  ///< of the excess
  verdict::Assessment assessment;
  std::vector<CodeChanges> changes;
};

struct Frame {
  std::uint64_t turn = 0;
  bool is_key = false;
  std::string text;  ///< of the case, in a key frame or after a change
  std::size_t nodes = 0;
  double volume = 0;  ///< m3 of air in the grid
  // So many of the last frame's stay, and `records` has those that follow.
  std::size_t kept_moments = 0;
  std::size_t kept_readings = 0;
  run::LiveRecords records;
  std::optional<ExactFields> exact;
  RoundedFields rounded;
};

namespace {

/// A comparison only points at its unit.
std::string_view lasting_unit(const std::string& unit) {
  static std::mutex mutex;
  static std::set<std::string> units;
  const std::scoped_lock lock(mutex);
  expect(unit.size() < 40 && (units.size() < 1000 || units.contains(unit)));
  return *units.insert(unit).first;
}

}  // namespace
}  // namespace airlens::remote

namespace airlens::formats::binary {

void lay_out(Writer& out, const verdict::Comparison& c) {
  out(c.value, c.limit, std::string(c.unit), c.source);
}

void lay_out(Reader& in, verdict::Comparison& c) {
  in(c.value, c.limit);
  c.unit = remote::lasting_unit(in.next<std::string>());
  in(c.source);
}

void lay_out(auto& io, OneOf<verdict::Verdict> auto& one) {
  auto& [topic, state, why, comparison, span] = one;
  constexpr auto last_topic = static_cast<verdict::Topic>(verdict::topics.words.size() - 1);
  io(Choice{topic, last_topic}, Choice{state, verdict::State::pass}, why, comparison, span);
}

void lay_out(auto& io, OneOf<mesh::NodeShare> auto& s) { io(s.node, s.share); }
void lay_out(auto& io, OneOf<remote::CodeChanges> auto& c) { io(c.axes, Packed{c.steps}); }
void lay_out(auto& io, OneOf<remote::ExactFields> auto& e) { io(e.air, Packed{e.excess}, e.flow); }

void lay_out(auto& io, OneOf<remote::RoundedFields> auto& r) {
  auto& [verdicts, caveat] = r.assessment;
  io(r.air, r.exchanges, r.inflow, r.outflow, r.is_turbulent, r.has_heat, r.held, r.highest,
     verdicts, caveat, r.changes);
}

void lay_out(auto& io, OneOf<remote::Frame> auto& f) {
  io(f.turn, f.is_key, f.text, f.nodes, f.volume, f.kept_moments, f.kept_readings, f.records,
     f.exact);
  if (!f.exact) io(f.rounded);
}

}  // namespace airlens::formats::binary

namespace airlens::remote {
namespace {

constexpr std::size_t frames_per_key = 50;

constexpr Rounding gas_rounding{0x1p-30, 7, true};
constexpr std::size_t coded_fields = 9;  // The flow's, and then the gas.

/// In SI units. The floors of turbulence lie under its least values, so it stays positive.
void for_flow_fields(auto& flow, const auto& visit) {
  for (auto& field : flow.velocity) visit(field, Rounding{0x1p-5, 5});
  visit(flow.pressure, Rounding{0x1p-3, 5});
  visit(flow.kinetic_energy, Rounding{0x1p-40, 4});
  visit(flow.dissipation, Rounding{0x1p-60, 3});
  visit(flow.eddy_viscosity, Rounding{0x1p-24, 3});
  visit(flow.excess_temperature, Rounding{0x1p4, 9});
}

Codes codes_of(const auto& field, Rounding rounding, std::size_t nodes) {
  Codes codes(nodes);
  std::ranges::transform(field, codes.begin(), [=](double x) { return rounding.code_of(x); });
  return codes;
}

std::vector<mesh::NodeShare> nonzero(const mesh::Field& field) {
  std::vector<mesh::NodeShare> shares;
  for (Index node = 0; node < field.size(); ++node) {
    if (field[node] != 0) shares.push_back({node, field[node]});
  }
  return shares;
}

RoundedFields beside_fields(const fields::Result& now, const run::LiveState& state) {
  const fields::Air& air = *now.air;
  RoundedFields sent{.air = {.model = air.model,
                             .vents = air.vents,
                             .ventilated = air.ventilated,
                             .supply = air.supply,
                             .air_changes_per_hour = air.air_changes_per_hour,
                             .max_speed = air.max_speed,
                             .warnings = air.warnings,
                             .heat = air.heat,
                             .mixing = air.mixing},
                     .inflow = nonzero(air.flow.inflow),
                     .outflow = nonzero(air.flow.outflow),
                     .is_turbulent = now.solved.flow.turbulence != model::Turbulence::none,
                     .has_heat = !air.temperatures.empty(),
                     .held = now.grid->integral(state.excess),
                     .highest = std::ranges::max(state.excess)};
  sent.assessment = verdict::assess(now, figures::figures_of(now));
  for (const fields::PlacedVent& vent : air.vents) sent.exchanges.push_back(vent.exchange);
  return sent;
}

std::string exact_air(fields::Result now) {
  now.gas.reset();
  fields::StoredResult stored = fields::store(now);
  stored.mesh = {};
  return formats::format_result_file({.result = std::move(stored)});
}

template <class Item, class Same = std::equal_to<>>
std::size_t common_start(const std::vector<Item>& a, const std::vector<Item>& b, Same same = {}) {
  return static_cast<std::size_t>(std::ranges::mismatch(a, b, same).in1 - a.begin());
}

template <class Item>
void drop_start(std::vector<Item>& items, std::size_t count) {
  items.erase(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(count));
}

void leave_out_known(Frame& frame, const run::LiveRecords& known) {
  fields::Timeline& line = frame.records.timeline;
  if (line.series.size() == known.timeline.series.size())
    frame.kept_moments = common_start(line.times, known.timeline.times);
  for (std::size_t s = 0; s < line.series.size() && frame.kept_moments > 0; ++s)
    frame.kept_moments =
        std::min(frame.kept_moments, common_start(line.series[s], known.timeline.series[s]));
  drop_start(line.times, frame.kept_moments);
  for (std::vector<double>& values : line.series) drop_start(values, frame.kept_moments);
  frame.kept_readings =
      common_start(frame.records.readings, known.readings, [](const auto& a, const auto& b) {
        return std::tie(a.time, a.mean, a.exhaust, a.probes, a.highest) ==
               std::tie(b.time, b.mean, b.exhaust, b.probes, b.highest);
      });
  drop_start(frame.records.readings, frame.kept_readings);
}

template <class Item>
void put_back(std::vector<Item>& items, const std::vector<Item>& known, std::size_t count) {
  expect(count <= known.size());
  items.insert(items.begin(), known.begin(), known.begin() + static_cast<std::ptrdiff_t>(count));
}

run::LiveRecords whole_records(const Frame& frame, const run::LiveRecords& known) {
  run::LiveRecords records = frame.records;
  put_back(records.readings, known.readings, frame.kept_readings);
  if (frame.kept_moments == 0) return records;
  fields::Timeline& line = records.timeline;
  expect(line.series.size() == known.timeline.series.size());
  put_back(line.times, known.timeline.times, frame.kept_moments);
  for (std::size_t s = 0; s < line.series.size(); ++s)
    put_back(line.series[s], known.timeline.series[s], frame.kept_moments);
  return records;
}

void check_rounded(const RoundedFields& sent, const model::Case& study, std::size_t nodes) {
  const fields::Air& air = sent.air;
  const auto fits = [&](mesh::NodeShare s) { return s.node < nodes && std::isfinite(s.share); };
  expect(sent.changes.size() == coded_fields && air.ventilated.size() == nodes &&
         air.vents.size() == sent.exchanges.size() &&
         (air.vents.empty() || air.vents.size() == study.vents.size()) &&
         std::ranges::all_of(air.vents, fields::can_be_drawn) &&
         std::ranges::all_of(sent.inflow, fits) && std::ranges::all_of(sent.outflow, fits) &&
         air.temperatures.empty() && air.flow.potential.empty() &&
         std::isfinite(sent.held + sent.highest + air.supply + air.max_speed + air.mixing));
  for (const CodeChanges& field : sent.changes) expect(field.steps.size() == nodes);
}

mesh::Field on_every_node(const fv::Field& values, const mesh::Grid& grid, double added = 0,
                          double factor = 1) {
  mesh::Field wide(values.size());
  std::ranges::transform(values, wide.begin(), [=](double x) { return factor * (x + added); });
  grid.fill_dead(wide);
  return wide;
}

/// For drawing.
fields::Air rounded_air(const RoundedFields& sent, fv::State flow, const fields::Result& base) {
  const mesh::Grid& grid = *base.grid;
  fields::Air air = sent.air;
  air.variable_density = true;
  for (std::size_t k = 0; k < air.vents.size(); ++k) air.vents[k].exchange = sent.exchanges[k];
  air.flow.inflow = air.flow.outflow = mesh::Field(grid.node_count());
  for (const auto [node, rate] : sent.inflow) air.flow.inflow[node] = rate;
  for (const auto [node, rate] : sent.outflow) air.flow.outflow[node] = rate;
  air.velocities.assign(grid.node_count(), {});
  const auto volumes = grid.node_volumes();
  double datum = 0;
  grid.lattice().for_each_cell([&](std::size_t cell, auto...) {
    if (volumes[cell] == 0) return;
    const auto [x, y, z] = fv::cell_velocity(grid, flow.velocity, cell);
    air.velocities[cell] = grid.frame().to_room(x, y, z);
    datum += flow.pressure[cell] * volumes[cell] / grid.volume();
  });
  if (std::ranges::count(air.vents, model::VentKind::opening, &fields::PlacedVent::kind) > 0)
    datum = 0;
  const double kelvin = model::room_temperature(base.solved);
  if (sent.has_heat) air.temperatures = on_every_node(flow.excess_temperature, grid, kelvin);
  if (sent.is_turbulent)
    air.named.push_back(solvers::turbulent_viscosity(on_every_node(flow.eddy_viscosity, grid)));
  air.named.push_back(solvers::pressure_field(
      on_every_node(flow.pressure, grid, -datum, model::density_at(kelvin))));
  if (sent.is_turbulent)
    air.named.push_back(solvers::kinetic_energy(on_every_node(flow.kinetic_energy, grid)));
  air.solver_state =
      std::make_shared<const fv::Received>(fv::FlowGuess{grid.frame(), std::move(flow)});
  return air;
}

fields::Air restored_air(const ExactFields& sent, fields::Result base) {
  fields::StoredResult stored = formats::parse_result_file(sent.air).result;
  expect(std::ranges::all_of(stored.air.vents, fields::can_be_drawn) && !stored.poisson);
  stored.air.solver_state =
      std::make_shared<const fv::Received>(fv::FlowGuess{base.grid->frame(), sent.flow});
  base.solved.transport.reset();
  return *fields::restore(std::move(stored), std::move(base)).air;
}

}  // namespace

WrittenFrame FrameWriter::write(const run::LiveRun& run, std::uint64_t turn, bool exact) {
  const fields::Result now = run.now();
  run::LiveState state = run.state();
  Frame frame{.turn = turn,
              .is_key = exact || until_key_ == 0,
              .nodes = now.grid->node_count(),
              .volume = now.grid->volume(),
              .records = state.records};
  if (frame.is_key) *this = {};
  until_key_ = exact ? 0 : (frame.is_key ? frames_per_key : until_key_) - 1;
  if (study_ != run.base().solved) frame.text = case_text(study_.emplace(run.base().solved));
  leave_out_known(frame, records_);
  if (exact) {
    frame.exact = {exact_air(now), std::move(state.excess), std::move(state.flow)};
  } else {
    frame.rounded = beside_fields(now, state);
    codes_.resize(coded_fields);
    const auto add = [&](const auto& field, Rounding rounding) {
      Codes& before = codes_[frame.rounded.changes.size()];
      Codes codes = codes_of(field, rounding, frame.nodes);
      frame.rounded.changes.push_back(
          changes_between(before, codes, now.grid->lattice().strides[1]));
      before = std::move(codes);
    };
    for_flow_fields(state.flow, add);
    add(state.excess, gas_rounding);
  }
  records_ = std::move(state.records);
  return {to_entry(EntryKind::frame, frame), frame.is_key};
}

FrameReader::FrameReader(fields::Result base)
    : base_{.solved = std::move(base.solved),
            .site = base.site,
            .mesh = base.mesh,
            .seconds = {.room = base.seconds.room, .mesh = base.seconds.mesh},
            .grid = base.grid} {}

void FrameReader::read(std::string_view entry) {
  auto frame = from_entry<Frame>(entry);
  expect(frame.is_key ? !frame.text.empty() : !codes_.empty());
  fields::Result base = base_;
  if (!frame.text.empty()) base.solved = unpack_like(frame.text, base_.solved);
  expect(base.solved.flow.model == model::FlowModel::navier_stokes);
  base.solved.room = base_.solved.room;
  if (!base.grid) base = or_damaged([&] { return solvers::prepare(base, {}, solvers::even_grid); });
  if (frame.nodes != base.grid->node_count() ||
      !(std::abs(frame.volume / base.grid->volume() - 1) < 1e-3))
    throw Damaged("the server has another grid than this machine");
  run::LiveRecords records = whole_records(frame, records_);
  check_records(records, base.solved.probes.size());
  std::vector<Codes> codes;
  if (frame.exact) {
    check_state({records, frame.exact->excess, frame.exact->flow}, base);
  } else {
    check_rounded(frame.rounded, base.solved, frame.nodes);
    const Codes none;
    for (const CodeChanges& changes : std::exchange(frame.rounded.changes, {}))
      codes.push_back(with_changes(frame.is_key ? none : codes_[codes.size()], changes,
                                   base.grid->lattice().strides[1]));
  }
  base_ = std::move(base);
  records_ = std::move(records);
  codes_ = std::move(codes);
  frame_ = std::make_shared<const Frame>(std::move(frame));
}

std::uint64_t FrameReader::turn() const { return frame_->turn; }
bool FrameReader::is_exact() const { return frame_->exact.has_value(); }

run::LiveState FrameReader::state() const {
  if (const auto& exact = frame_->exact) return {records_, exact->excess, exact->flow};
  const RoundedFields& sent = frame_->rounded;
  run::LiveState state{records_, mesh::Field(frame_->nodes)};
  auto codes = codes_.begin();
  for_flow_fields(state.flow, [&](fv::Field& field, Rounding rounding) {
    field.resize(codes->size());
    std::ranges::transform(*codes++, field.begin(), [=](std::int16_t code) {
      return static_cast<float>(rounding.value_of(code));
    });
  });
  if (!sent.has_heat) state.flow.excess_temperature = {};
  std::ranges::transform(*codes, state.excess.begin(), [&](std::int16_t code) {
    return std::min(gas_rounding.value_of(code), sent.highest);
  });
  state.records.added += base_.grid->integral(state.excess) - sent.held;
  state.records.rounded_at = records_.time;
  return state;
}

LiveView FrameReader::view() const {
  run::LiveState now = state();
  const auto& exact = frame_->exact;
  fields::Air air = exact ? or_damaged([&] { return restored_air(*exact, base_); })
                          : rounded_air(frame_->rounded, std::move(now.flow), base_);
  return {run::live_result(base_, std::move(air), now.records, now.excess), records_.time,
          exact ? std::nullopt : std::optional(frame_->rounded.assessment)};
}

}  // namespace airlens::remote
