// The state of a session at one moment, as the frame loop sees it.
#pragma once

#include <bitset>
#include <filesystem>
#include <string>

#include "analysis/verdict/verdict.hpp"
#include "app/session/commands.hpp"
#include "app/session/document.hpp"
#include "app/session/leak_search.hpp"
#include "app/session/live.hpp"
#include "app/session/notice.hpp"
#include "geometry/ray.hpp"

namespace airlens::session {

struct Card;
struct Proposal;
struct Question;
struct Ripples;
struct Suggestion;

/// A document with what was solved for it.
struct Solution {
  std::shared_ptr<const Document> document = std::make_shared<const Document>();
  /// Never null. While work goes on it lags behind the document, and may lack its later stages.
  std::shared_ptr<const fields::Result> result = std::make_shared<const fields::Result>();
  std::shared_ptr<const fields::Result> whole{};  ///< of many spaces, of which that is the first
  std::shared_ptr<const verdict::Assessment> assessment{};  ///< of it all; null if it has no air

  const std::shared_ptr<const fields::Result>& everything() const { return whole ? whole : result; }
};

/// How things are shown. Undo does not touch it.
struct Display {
  std::bitset<part_count> hidden{1U << static_cast<unsigned>(Part::spheres) |
                                 1U << static_cast<unsigned>(Part::streamlines)};
  std::optional<double> slice_z;
  std::shared_ptr<const Ripples> ripples;  ///< null while the floor is dry
  bool blue_to_red = false;
  unsigned field_changes = 0;  ///< counts round the main field and the result's named ones
  bool animating = false;
  bool scanning = false;     ///< the room follows the headset's growing mesh, until the next edit
  double time = 0;           ///< s; shown unless animating
  unsigned panel_calls = 0;  ///< counts the requests to bring the panel to the user
  Live live;
  // Both are about the present document, and go with it.
  std::shared_ptr<const Question> question;  ///< null unless a search is under way
  std::shared_ptr<const Suggestion> suggestion;
  LeakSearch leak;

  std::optional<Item> selected;
  std::shared_ptr<const Card> card;          ///< of that
  std::optional<std::size_t> asked;          ///< the field of it that waits for a value
  std::shared_ptr<const Proposal> proposal;  ///< a value that was heard, until it is confirmed

  bool carries_slice = false;
  std::optional<geometry::Ray> left_slice;  ///< its centre and its normal
  std::optional<Vec3> miniature;            ///< the middle of its floor
  std::array<std::optional<Vec3>, 2> tape;
  bool shows_before = false;
  std::optional<geometry::Ray> viewpoint;  ///< of the save that was opened last
  unsigned openings = 0;                   ///< counts those

  std::optional<Tracking> tracking;  ///< absent without a headset

  bool shows(Part part) const { return !hidden[static_cast<std::size_t>(part)]; }
  void show(Part part, bool shown) { hidden[static_cast<std::size_t>(part)] = !shown; }
};

/// What the editor has beside the document.
struct Holdings {
  bool can_undo = false;
  bool can_redo = false;
  std::size_t shots = 0;
  bool is_reported = false;  ///< the document is
  std::shared_ptr<const std::vector<std::filesystem::path>> saves =
      std::make_shared<const std::vector<std::filesystem::path>>();
};

/// Its solution is the one in view.
struct Snapshot : Solution {
  std::optional<Solution> other;  ///< the variant that is not in view, if one was kept
  Holdings holdings;
  std::shared_ptr<const scan::Scan> raw_scan;  ///< from the headset, while it grows or has no room
  Display display;
  double live_time = 0;   ///< s; of the result, in a live simulation
  double live_speed = 0;  ///< that it really reaches

  std::string message;
  bool refused = false;  ///< the message tells why something could not be done
  unsigned refusals = 0;
  unsigned messages = 0;  ///< counts them all
  bool can_scan = false;

  std::string stage;  ///< of the work in hand; empty if there is none
  double fraction = 0;
  bool busy = false;  ///< a command is waiting, or its work is not finished
  unsigned cancelled_solves = 0;
  std::string failure;   ///< why the document has no result
  bool unsaved = false;  ///< the automatic save failed
  Notice server;         ///< both are empty without one
  Notice sharing;

  /// Of the room in view. With none there is nothing to find.
  Standing standing() const { return standing(*document->place->get()); }
  Standing standing(const Whereabouts& where) const {
    return document->site || !document->marks.empty() ? where.standing(display.tracking)
                                                      : Standing::untracked;
  }
};

}  // namespace airlens::session
