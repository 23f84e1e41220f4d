#include "remote/solved.hpp"

#include "fields/drawable.hpp"
#include "model/building_checks.hpp"
#include "model/checks.hpp"
#include "remote/state_layouts.hpp"
#include "solvers/meshing.hpp"

namespace airlens::remote {

/// A result file, and what that leaves out.
struct SentSpace {
  std::string file;
  double air_volume = 0;  ///< m3, of the room that the server found
  std::vector<std::uint8_t> stand_ins;
  std::vector<double> vent_flows;
  bool has_changed = false;
  std::vector<double> every_reading;  ///< the rows of the gas's spool
  std::optional<fv::FlowGuess> guess;
};

struct SentResult {
  std::string engine;
  fields::Timings seconds;
  std::vector<SentSpace> spaces;  ///< for each gas in turn
  fields::BuildingResult building{};
};

}  // namespace airlens::remote

namespace airlens::formats::binary {

void lay_out(auto& io, OneOf<fields::LinkFlow> auto& flow) {
  auto& [forward, backward, drop, neutral, forward_is_low, is_open] = flow;
  io(forward, backward, drop, neutral, forward_is_low, is_open);
}

void lay_out(auto& io, OneOf<fields::Spell> auto& spell) {
  auto& [begin, pressures, links, is_sealed, unseen] = spell;
  io(begin, pressures, links, is_sealed, unseen);
}

void lay_out(auto& io, OneOf<fields::Switch> auto& s) { io(s.control, s.time, s.on); }

/// The spaces are sent apart.
void lay_out(auto& io, OneOf<fields::Dispersal> auto& gas) {
  auto& [spaces, released, balance_error] = gas;
  io(released, balance_error);
}

/// Every member is named, so that a new one does not compile until it is sent too.
void lay_out(auto& io, OneOf<fields::BuildingResult> auto& building) {
  auto& [given, plan, spells, switches, gases, outdoor_air, whole, risks, risks_next_door,
         risk_doubts, warnings] = building;
  io(spells, switches, gases, outdoor_air, whole, risks, risks_next_door, risk_doubts, warnings);
}

void lay_out(auto& io, OneOf<remote::SentSpace> auto& s) {
  io(s.file, s.air_volume, s.stand_ins, s.vent_flows, s.has_changed, s.every_reading, s.guess);
}

void lay_out(auto& io, OneOf<remote::SentResult> auto& r) {
  io(r.engine, r.seconds, r.spaces, r.building);
}

}  // namespace airlens::formats::binary

namespace airlens::remote {
namespace {

SentSpace sent_space(const fields::Result& result, const Order& order, bool with_guess) {
  SentSpace sent{.file = formats::format_result_file(
                     {.solved_case = case_text(result.solved), .result = fields::store(result)},
                     order.is_near ? formats::Packing::loose : formats::Packing::tight),
                 .air_volume = result.site->room.air_volume(),
                 .vent_flows = result.air->flow.vent_flows,
                 .has_changed = result.air->has_changed};
  for (const model::Vent& vent : result.solved.vents)
    sent.stand_ins.push_back(vent.stands_in ? 1 : 0);
  if (result.gas && result.gas->every_reading) {
    result.gas->every_reading->visit([&](std::span<const double> row) {
      sent.every_reading.insert(sent.every_reading.end(), row.begin(), row.end());
    });
  }
  if (with_guess) sent.guess = fv::guess_from(*result.air);
  return sent;
}

std::shared_ptr<const base::Spool> spool_of(std::span<const double> rows, std::size_t probes) {
  const std::size_t length = 4 + probes;  // Time, mean, exhaust and highest come first.
  expect(rows.size() % length == 0);
  auto spool = std::make_shared<base::Spool>(length);
  for (; !rows.empty(); rows = rows.subspan(length)) {
    expect(rows[0] >= 0);
    spool->add(rows.first(length));
  }
  return spool;
}

/// Another kind of processor may round a scan's room a little differently.
fields::Result meshed_as_sent(const fields::StoredResult& stored, double air_volume,
                              fields::Result bare) {
  const auto site = bare.site;
  const room::Room& own = site->room;
  fields::Result result = fields::with_mesh(stored.mesh, stored.points, std::move(bare));
  const room::Room& sent = result.site->room;
  if (!(result.mesh || result.on_cells()) ||
      !(std::abs(air_volume / own.air_volume() - 1) < 0.01) ||
      norm(geometry::centroid(sent.outline) - geometry::centroid(own.outline)) > 0.1)
    throw Damaged("the server has found another room in the scan than this machine");
  if (sent.outline == own.outline && sent.holes == own.holes && sent.floor_z == own.floor_z &&
      sent.height == own.height)
    result.site = site;
  if (result.mesh) return result;
  expect(!stored.poisson);
  const double size = solvers::tet_size(result.solved, result.site->room);
  result.mesh =
      mesh::LazyMesh([space = result.site, size] { return mesh::make_mesh(space->room, size); });
  return result;
}

fields::Result received_space(SentSpace sent, const model::Case& given,
                              std::shared_ptr<const model::Site> site, bool is_view) {
  formats::ResultFile file = formats::parse_result_file(sent.file);
  fields::StoredResult& stored = file.result;
  model::Case solved = unpack_like(file.solved_case, given);
  expect(sent.stand_ins.size() == solved.vents.size() &&
         std::ranges::all_of(stored.air.vents, fields::can_be_drawn) &&
         solved.transport.has_value() == given.transport.has_value() &&
         (is_view || !stored.unfinished));
  for (std::size_t k = 0; k < solved.vents.size(); ++k)
    solved.vents[k].stands_in = sent.stand_ins[k] != 0;
  if (sent.guess) check_guess(*sent.guess);
  stored.air.solver_state = std::make_shared<const fv::Received>(std::move(sent.guess));
  stored.air.flow.vent_flows = std::move(sent.vent_flows);
  stored.air.has_changed = sent.has_changed;
  if (stored.gas && !sent.every_reading.empty())
    stored.gas->every_reading = spool_of(sent.every_reading, solved.probes.size());
  fields::Result result =
      meshed_as_sent(stored, sent.air_volume, {.solved = solved, .site = std::move(site)});
  if (is_view && !stored.gas) result.solved.transport.reset();
  result = fields::restore(std::move(stored), std::move(result));
  result.solved = std::move(solved);
  return result;
}

void check_building(const fields::BuildingResult& building) {
  const model::Building& plan = building.plan;
  const auto fits = [&](const fields::Spell& spell) {
    return spell.pressures.size() == plan.size() && spell.is_sealed.size() == plan.size() &&
           spell.unseen.size() == plan.size() && spell.links.size() == plan.links.size() &&
           spell.begin >= 0;
  };
  expect(!building.spells.empty() && building.spells[0].begin == 0 &&
         std::ranges::all_of(building.spells, fits) &&
         std::ranges::is_sorted(building.spells, {}, &fields::Spell::begin));
  expect(building.outdoor_air.size() == plan.size());
  for (const fields::Switch& one : building.switches)
    expect(one.control < plan.study.controls.size());
  const bool has_risks = plan.study.infection.has_value();
  expect(building.risks.size() == (has_risks ? plan.study.occupants.size() : 0) &&
         building.risks_next_door.size() == (has_risks ? plan.size() : 0));
}

fields::Result received_building(SentResult sent, const Rooms& rooms) {
  fields::BuildingResult& building = sent.building;
  building.given = rooms.study;
  building.plan = *rooms.plan;
  const model::Building& plan = building.plan;
  expect(building.gases.size() == rooms.study.further_gases.size() + 1 &&
         sent.spaces.size() == building.gases.size() * plan.size());
  check_building(building);
  for (std::size_t k = 0; k < sent.spaces.size(); ++k) {
    const std::size_t space = k % plan.size();
    const fields::Result& own = building.gases[k / plan.size()].spaces.emplace_back(
        received_space(std::move(sent.spaces[k]), rooms.study, plan.sites[space], false));
    expect(own.balance && own.solved.probes.size() == plan.contents[space].probes.size());
  }
  fields::Result whole =
      plan.size() == 1 ? building.space(0) : fields::Result{.solved = rooms.study};
  whole.seconds = sent.seconds;
  whole.building = std::make_shared<const fields::BuildingResult>(std::move(building));
  return whole;
}

}  // namespace

Rooms find_rooms(fields::Result known, const base::Progress& progress) {
  if (!model::is_building(known.solved)) {
    solvers::find_room(known, progress);
    return {known.solved, known.site};
  }
  model::check_case(known.solved);
  return {known.solved, nullptr, model::make_building(known.solved, known.site, progress)};
}

std::string encode_result(EntryKind kind, const fields::Result& result, std::string_view engine,
                          const Order& order) {
  SentResult sent{std::string(engine), result.seconds};
  if (!result.building)
    sent.spaces.push_back(
        sent_space(result, order, order.wants_guess && kind == EntryKind::solved));
  if (result.building) sent.building = *result.building;
  for (const fields::Dispersal& gas : sent.building.gases) {
    for (const fields::Result& space : gas.spaces)
      sent.spaces.push_back(sent_space(space, order, false));
  }
  return to_entry(kind, sent);
}

Solved decode_result(std::string_view entry, const Rooms& rooms) {
  const bool is_view = kind_of(entry) == EntryKind::view;
  auto sent = from_entry<SentResult>(entry);
  std::string engine = sent.engine.substr(0, 100);
  return {or_damaged([&] {
            if (rooms.plan) return received_building(std::move(sent), rooms);
            expect(sent.spaces.size() == 1);
            return received_space(std::move(sent.spaces[0]), rooms.study, rooms.site, is_view);
          }),
          std::move(engine)};
}

}  // namespace airlens::remote
