// How far the numbers bear themselves out: the gas balance and the mesh check.
#include "base/units.hpp"
#include "report/chapters.hpp"
#include "report/html.hpp"
#include "report/words.hpp"
#include "solvers/displacement.hpp"

namespace airlens::report {
namespace {

using base::litre;

/// What is under a microlitre is the solver's rounding.
std::string litres(double volume, std::string_view unit = "L") {
  return quantity(std::abs(volume) < 1e-9 ? 0 : volume / litre, unit);
}

std::string percent(double share) { return base::rounded(100 * share, 2) + "%"; }

/// In m3/s of a steady `release`, over what the supply brings. What leaves is the two together.
double carried_off(const fields::Result& result, double release) {
  const double supply = result.air->supply;
  const double background = result.solved.gas.background;
  const double exhaust = result.gas->readings.back().exhaust.value_or(background);
  const double kept =
      supply * solvers::kept_share(supply, solvers::blown_share(result.solved, supply), release);
  return release < solvers::trace_level * supply ? supply * (exhaust - background)
                                                 : (kept + release) * exhaust - kept * background;
}

}  // namespace

std::string balance_chapter(const fields::Result& result) {
  if (!result.gas || result.balance) return "";
  const fields::GasHistory& gas = *result.gas;
  const double background = result.solved.gas.background;
  const auto held = [&](const fields::GasReading& reading) {
    return (reading.mean - background) * result.domain().volume();
  };
  const std::string_view place = words_for(*result.site).place;
  const fields::GasReading& last = gas.readings.back();
  Table table({{background > 0
                    ? fmt::format("Pure gas, over the background of {}", concentration(background))
                    : "Pure gas"},
               {"Amount", Table::numeric}});
  if (gas.stationary) {
    double rate = 0;
    for (const model::Source& source : model::emitters(result.solved)) rate += source.rate;
    table.add({{"Released"}, {litres(rate * base::hour, "L/h")}});
    table.add(
        {{"Carried off by the outflow"}, {litres(carried_off(result, rate) * base::hour, "L/h")}});
    table.add({{fmt::format("Held in the {}", place)}, {litres(held(last))}});
  } else if (result.unfinished) {  // Its readings need not go back to the start.
    table.add({{"Released so far"}, {litres(gas.released)}});
    table.add({{fmt::format("In the {} now", place)}, {litres(held(last))}});
  } else {
    const double first = held(gas.readings.front());
    const double left = first + gas.released - held(last);
    const bool is_noise = std::abs(left) < 1e-6 * (std::abs(first) + std::abs(gas.released));
    table.add({{fmt::format("In the {} at the start", place)}, {litres(first)}});
    table.add({{"Released"}, {litres(gas.released)}});
    table.add({{fmt::format("In the {} at the end", place)}, {litres(held(last))}});
    table.add(
        {{fmt::format("Gone from the {}, by difference", place)}, {litres(is_noise ? 0 : left)}});
  }
  return chapter(
      "balance", "The gas balance",
      table.html() +
          paragraph(fmt::format(
              "The solver's own count of the outflow leaves {} of the gas unaccounted for.",
              gas.balance_error < 1e-6 ? "less than a millionth" : percent(gas.balance_error))));
}

std::string mesh_check_chapter(const figures::MeshCheck& check) {
  Table table({{"Figure"},
               {"This mesh", Table::numeric},
               {"Finer mesh", Table::numeric},
               {"Moved by", Table::numeric},
               {"Error of this mesh", Table::numeric}});
  table.add({{"Size of a cell"}, {quantity(check.size, "m")}, {quantity(check.finer_size, "m")}});
  table.add({{"Nodes"}, {std::to_string(check.nodes)}, {std::to_string(check.finer_nodes)}});
  for (const figures::MovedFigure& figure : check.figures) {
    const std::string unit = base::typeset(figure.unit);
    table.add({{figure.name},
               {quantity(figure.own, unit)},
               {quantity(figure.finer, unit)},
               {fmt::format("{:.1f}%", 100 * std::abs(figure.change))},
               {fmt::format("{:.1f}%", 100 * figure.error)}});
  }
  return chapter("mesh-check", "The same case on a finer mesh",
                 paragraph(check.verdict()) + table.html() +
                     note("A move is a share of the finer value; for a gas, of its excess over the "
                          "background. The error is the grid convergence index, with a coarser "
                          "mesh too. The verdicts allow for it."));
}

}  // namespace airlens::report
