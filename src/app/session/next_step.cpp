// The order of the thesis' stages, which the space bar steps through.
#include "app/session/edits.hpp"

namespace airlens::session {
namespace {

using model::VentKind;

std::string_view next_live_step(const Snapshot& snapshot) {
  const Live& live = snapshot.display.live;
  const auto& sources = snapshot.document->study.sources;
  if (!live.is_running()) return "start live simulation";
  if (sources.empty()) return "create source";
  if (live.speed < 5) return "run faster";
  const auto runs = [&](const model::Source& s) { return s.is_running(snapshot.live_time); };
  return std::ranges::any_of(sources, runs) ? "stop source" : "stop live simulation";
}

}  // namespace

const CommandInfo& next_step(const Snapshot& snapshot) {
  const Document& document = *snapshot.document;
  const auto phrase = [&]() -> std::string_view {
    if (snapshot.display.scanning) return "generate mesh";
    if (snapshot.display.suggestion) return "accept suggestion";
    if (document.marks.size() > 3) return "mark ceiling";
    if (!document.marks.empty()) return "mark corner";
    if (!document.site) return snapshot.can_scan ? "scan room" : "mark corner";
    if (!document.site->is_enclosed()) {
      const bool lacks_gas = !document.study.sources.empty() && !document.study.transport;
      return lacks_gas ? "simulate" : "turn wind left";
    }
    if (!document.meshed) return "generate mesh";
    const bool lacks_vent =
        !document.is_aired() && !(document.is_refined() && document.study.vents.empty());
    const char* vent = document.has_vent(VentKind::inflow) ? "set outflow" : "set inflow";
    if (snapshot.display.live.is_on()) return lacks_vent ? vent : next_live_step(snapshot);
    if (document.has_boundary_value() && !document.solves_poisson() && !document.study.transport) {
      return document.study.sources.empty() ? "create source" : "solve problem";
    }
    const bool uniform = document.study.flow.model == model::FlowModel::uniform;
    if (document.solves_over_time()) {
      return snapshot.display.animating && !uniform ? "start live simulation"
                                                    : "animate time-dependent solution";
    }
    if (document.solves_poisson()) return "probe here";
    if (lacks_vent) return vent;
    if (!document.flowing) return "compute flow";
    if (document.study.sources.empty()) return "create source";
    if (document.is_refined()) return "start live simulation";
    if (!document.study.transport) return "solve stationary problem";
    return uniform ? "solve time-dependent problem" : "refine flow";
  };
  return *find_command(phrase());
}

}  // namespace airlens::session
