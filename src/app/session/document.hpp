// What the user has built in a session. Undo keeps copies of it, which share the large parts.
#pragma once

#include <memory>

#include "app/session/item.hpp"
#include "app/session/whereabouts.hpp"
#include "capture/room/layout.hpp"
#include "capture/scan/labels.hpp"
#include "fields/result.hpp"

namespace airlens::session {

/// A scan, kept whole so that a saved case does not depend on the original file or the headset.
struct StoredScan {
  std::string bytes;
  std::string file_name;  ///< made from the bytes, so that saves can share one copy
  scan::Scan surface;     ///< in the room frame
  std::vector<scan::LabelledOpening> openings{};  ///< that a headset knew; the bytes lack them
};

inline constexpr std::string_view part_refusal =
    "This result has only the last moment of its doors and schedules, so it cannot be changed or "
    "saved. Open its case.toml, or change that and run it again.";

struct Thing;

struct Document {
  std::shared_ptr<const StoredScan> scan;
  std::shared_ptr<const model::Site> site;
  std::shared_ptr<Place> place = std::make_shared<Place>();  ///< its landmarks outdate the study's
  geometry::Ring marks;  ///< corners marked on the floor at z = 0, until the ceiling closes them

  /// It has transport settings once the gas is asked for, and Poisson sources once that is.
  model::Case study;
  model::TransportSettings timing{.duration = 600};      ///< for the next time-dependent problem
  std::optional<std::array<std::size_t, 3>> grid_cells;  ///< for the next refined flow
  bool meshed = false;
  bool flowing = false;
  /// The finished result that was opened. It stands for a solve until more than the probes change.
  std::shared_ptr<const fields::Result> stored;
  std::shared_ptr<const model::Site> bare;  ///< the site less the obstacles; null for many spaces
  std::vector<room::Doorway> doorways;      ///< that the scan labels
  bool timed = false;                       ///< the user has chosen the duration
  bool simulated = false;  ///< all that the case describes is asked for, whatever is added to it

  // Of the edit that made it:
  std::string deed;                                  ///< in a few words, for undo
  std::optional<Item> touched;                       ///< what it made or changed
  std::shared_ptr<const std::vector<Thing>> things;  ///< null until the edit is done

  /// Whether its case only stands in for a space of a building that was solved.
  bool is_part_of_run() const { return stored && stored->balance; }
  bool has_vent(model::VentKind kind) const;
  /// Whether air has a way in and a way out.
  bool is_aired() const;
  bool is_refined() const { return study.flow.model == model::FlowModel::navier_stokes; }
  bool has_boundary_value() const { return study.poisson && !study.poisson->boundaries.empty(); }
  bool solves_poisson() const { return study.poisson && !study.poisson->is_trivial(); }
  bool solves_over_time() const { return study.transport && study.transport->duration; }

  /// Gives up the results that an edit has taken the ground from.
  void drop_stale_results();

  /// After an edit: gives up the stored result, or else takes back what drop_stale_results() took
  /// from its case.
  void review_stored();

  /// What "simulate" asks of the gas: its steady state if it has one, unless the case needs time.
  std::optional<model::TransportSettings> planned_transport() const;

  /// The case with what it needs of that to be valid, also before anything is solved.
  model::Case described() const;

  /// The case, less what has not been asked for yet.
  model::Case wanted() const;

  /// What a live simulation follows: the air and every source, whatever was asked of the gas.
  model::Case wanted_live() const;
};

}  // namespace airlens::session
