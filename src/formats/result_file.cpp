// Format 2 is format 1, the timeline of a gas, and any number of sections, each a name and its
// bytes. A reader skips those that it does not know, so what an earlier release can do without
// needs no new format. Every later release must read what this one writes.
#include "formats/result_file.hpp"

#include "base/ledger.hpp"
#include "formats/result_format_2.hpp"

namespace airlens::formats {
namespace {

using binary::Packed;
using binary::require;

constexpr std::string_view signature = "AIRLENS\x1A";

constexpr std::string_view field_section = "field";
constexpr std::string_view table_section = "table";
constexpr std::string_view reals_section = "mesh reals";
constexpr std::string_view integers_section = "mesh integers";
constexpr std::string_view method_section = "method";
constexpr std::string_view exchange_section = "vent exchange";
constexpr std::string_view space_section = "space";
constexpr std::size_t most_of_a_section = 64;

void lay_out_timeline(auto& io, binary::OneOf<fields::GasHistory> auto& g) {
  io(g.steps, binary::Choice{g.timeline.coverage, fields::Coverage::readings},
     Packed{g.timeline.times});
  for (auto& values : g.timeline.series) io(Packed{values});
}

void write_sections(const fields::StoredResult& result, binary::Writer& out) {
  out.section(method_section, result.air.averaging, result.air.variable_density,
              result.mesh_errors.of_means, result.mesh_errors.of_peaks);
  std::vector<double> exchanges;
  exchanges.reserve(result.air.vents.size());
  for (const fields::PlacedVent& vent : result.air.vents) exchanges.push_back(vent.exchange);
  out.section(exchange_section, exchanges);
  if (result.balance) out.section(space_section, *result.balance);
  for (const fields::NamedField& field : result.air.named) out.section(field_section, field);
  for (const fields::NamedTable& table : result.air.tables) out.section(table_section, table);
  for (const auto& [name, values] : result.mesh.reals)
    out.section(reals_section, name, Packed{values});
  for (const auto& [name, values] : result.mesh.integers)
    out.section(integers_section, name, Packed{values});
}

void read_section(std::string_view name, binary::Reader& in, fields::StoredResult& result) {
  fields::Air& air = result.air;
  if (name == field_section) {
    require(air.named.emplace_back(in.next<fields::NamedField>()).label.is_plain());
  } else if (name == method_section) {
    auto& [of_means, of_peaks] = result.mesh_errors;
    in(air.averaging, air.variable_density, of_means, of_peaks);
    const auto [seconds, spread, gas_spread] = air.averaging.value_or(fields::Averaging{});
    for (const double value : {seconds, spread, gas_spread, of_means, of_peaks})
      require(value >= 0 && std::isfinite(value));
  } else if (name == exchange_section) {
    require(in.next<std::size_t>() == air.vents.size());
    for (fields::PlacedVent& vent : air.vents) {
      in(vent.exchange);
      require(vent.exchange >= 0 && std::isfinite(vent.exchange));
    }
  } else if (name == space_section) {
    const fields::SpaceBalance& balance = result.balance.emplace(in.next<fields::SpaceBalance>());
    const fields::Airing& own = balance.airing;
    require(own.volume > 0 &&
            std::isfinite(balance.peak + balance.rise + balance.next_door + own.required +
                          own.outdoor + own.natural + own.transfer + own.least_share + own.volume));
  } else if (name == table_section) {
    air.tables.push_back(in.next<fields::NamedTable>());
  } else if (name == reals_section) {
    in(Packed{result.mesh.reals[in.next<std::string>()]});
  } else if (name == integers_section) {
    in(Packed{result.mesh.integers[in.next<std::string>()]});
  }
  require(std::max({air.named.size(), air.tables.size(), result.mesh.reals.size(),
                    result.mesh.integers.size()}) <= most_of_a_section);
}

std::uint32_t checksum(std::string_view bytes) {
  base::Checksum sum;
  sum.add(bytes);
  return sum.crc;
}

}  // namespace

std::string format_result_file(const ResultFile& file, Packing packing) {
  binary::Writer out(packing);
  for (const char letter : signature) out(letter);
  out(result_format, file);
  if (const auto& gas = file.result.gas) lay_out_timeline(out, *gas);
  write_sections(file.result, out);
  out(checksum(out.bytes()));
  return std::move(out).bytes();
}

ResultFile parse_result_file(std::string_view bytes) {
  require(bytes.size() >= signature.size());
  if (!bytes.starts_with(signature))
    throw base::InputError("this is no result of Airlens; copy it again, or run the case again");
  binary::Reader in(bytes.substr(signature.size()));
  const auto format = in.next<std::uint32_t>();
  if (format > result_format) {
    throw base::InputError("this Airlens reads results of format {}, not {}; use a newer Airlens",
                           result_format, format);
  }
  // The sum comes first, so that a damaged count is never acted on.
  const std::size_t tail = bytes.size() - sizeof(std::uint32_t);
  require(format > 0 && binary::Reader(bytes.substr(tail)).next<std::uint32_t>() ==
                            checksum(bytes.substr(0, tail)));
  auto file = in.next<ResultFile>();
  if (auto& gas = file.result.gas; gas && format >= 2) {
    require(!gas->readings.empty());
    gas->timeline.series.resize(fields::series_before_probes + gas->readings.front().probes.size());
    lay_out_timeline(in, *gas);
  }
  while (format >= 2 && in.bytes_left() > sizeof(std::uint32_t))
    in.section([&](std::string_view name) { read_section(name, in, file.result); });
  require(in.bytes_left() == sizeof(std::uint32_t) && fields::is_whole(file.result));
  return file;
}

}  // namespace airlens::formats
