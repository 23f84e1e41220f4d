#include "remote/orders.hpp"

#include "remote/state_layouts.hpp"

namespace airlens::formats::binary {

void lay_out(Writer& out, const base::FileTable& files) {
  out(files.size());
  for (const auto& [name, bytes] : files) out(name, bytes);
}

void lay_out(Reader& in, base::FileTable& files) {
  for (auto count = in.next<std::size_t>(); count > 0; --count) in(files[in.next<std::string>()]);
}

void lay_out(auto& io, OneOf<remote::Order> auto& o) {
  io(o.upload.text, o.upload.files, o.guess, o.wants_views, o.wants_guess, o.is_near, o.state);
}

void lay_out(auto& io, OneOf<remote::Turn> auto& t) {
  io(t.number, t.text, t.seconds, t.wants_exact);
}

void lay_out(auto& io, OneOf<remote::Scene> auto& s) {
  io(s.text, s.meshed, s.flowing, s.has_transport, s.is_live, s.is_running, s.run, s.speed,
     s.place);
}

}  // namespace airlens::formats::binary

namespace airlens::remote {
namespace {

void check_flow(const fv::State& flow, std::size_t size) {
  for (const fv::Field& field : flow.velocity) expect(field.size() == size);
  expect(flow.pressure.size() == size);
  for (const fv::Field* field : {&flow.kinetic_energy, &flow.dissipation, &flow.eddy_viscosity})
    expect(field->size() == size);
  expect(flow.excess_temperature.empty() || flow.excess_temperature.size() == size);
}

bool are_finite(std::span<const double> values) {
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

}  // namespace

std::string encode(const Order& order) { return to_wire(order); }
std::string encode(const Turn& turn) { return to_wire(turn); }
std::string encode(const Scene& scene) { return to_wire(scene); }
std::string encode(const base::FileTable& files) { return to_wire(files); }

Order decode_order(std::string_view bytes) {
  auto order = from_wire<Order>(bytes);
  if (order.guess) check_guess(*order.guess);
  return order;
}

Turn decode_turn(std::string_view bytes) {
  auto turn = from_wire<Turn>(bytes);
  expect(turn.seconds >= 0 && turn.seconds < 1e9);
  return turn;
}

Scene decode_scene(std::string_view bytes) {
  auto scene = from_wire<Scene>(bytes);
  expect(scene.speed > 0 && scene.speed < 1000);
  return scene;
}

base::FileTable decode_files(std::string_view bytes) { return from_wire<base::FileTable>(bytes); }

void check_guess(const fv::FlowGuess& guess) {
  const mesh::GridFrame& frame = guess.frame;
  double cells = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::vector<double>& planes = frame.planes[axis];
    cells *= static_cast<double>(frame.lattice.counts[axis]);
    expect(frame.spacing[axis] > 1e-9 && frame.spacing[axis] < 1e9);
    expect(planes.empty() ||
           (planes.size() - 1 == frame.lattice.counts[axis] && planes[0] == 0 &&
            std::ranges::adjacent_find(planes, std::greater_equal()) == planes.end()));
  }
  expect(cells > 0 && cells <= mesh::max_grid_cells &&
         frame.lattice == kernels::Lattice(frame.lattice.counts));
  check_flow(guess.state, frame.lattice.size());
}

void check_records(const run::LiveRecords& records, std::size_t probes) {
  const auto is_whole = [&](const fields::GasReading& reading) {
    return reading.probes.size() == probes && are_finite(reading.probes) &&
           std::isfinite(reading.time + reading.mean + reading.highest +
                         reading.exhaust.value_or(0));
  };
  expect(records.time >= 0 && records.time < 1e12 &&
         std::isfinite(records.working + records.added + records.released + records.exhausted +
                       records.between_readings + records.least_excess +
                       records.rounded_at.value_or(0)));
  expect(!records.readings.empty() && std::ranges::all_of(records.readings, is_whole) &&
         is_whole(records.latest));
  expect(records.timeline.is_whole(probes) && are_finite(records.timeline.times) &&
         std::ranges::all_of(records.timeline.series, are_finite));
}

void check_state(const run::LiveState& state, const fields::Result& prepared) {
  check_records(state.records, prepared.solved.probes.size());
  check_flow(state.flow, prepared.grid->node_count());
  expect(state.excess.size() == prepared.grid->node_count());
}

std::shared_ptr<const fields::Air> as_first_guess(std::optional<fv::FlowGuess> guess) {
  if (!guess) return nullptr;
  return std::make_shared<const fields::Air>(
      fields::Air{.solver_state = std::make_shared<const fv::Received>(std::move(guess))});
}

}  // namespace airlens::remote
