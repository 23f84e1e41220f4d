// All that can be asked of a session.
#pragma once

#include <variant>

#include "app/session/edits.hpp"
#include "app/session/live.hpp"
#include "app/session/storage.hpp"
#include "app/session/suggestion.hpp"

namespace airlens::session {

struct Drag {
  Item item;
  geometry::Ray aim;
  double distance = 0;
  bool first = false;  ///< a whole drag is one step to undo
  bool resizes = false;
  Vec3 offset{};  ///< from the point at that distance to what is held

  Vec3 point() const { return aim.at(distance) + offset; }
};

struct Select {
  std::optional<Item> item{};
  std::string name{};   ///< in place of the item
  std::string asked{};  ///< as in Ask
};

/// A field of the selected item's card is to wait for its value.
struct Ask {
  std::string label;
};

struct SetValue {
  std::string words;  ///< that name the field: of what is selected, looked at, or the case's own
  std::string typed;
  std::optional<geometry::Ray> aim{};
  bool is_heard = false;  ///< it is then only shown, until it is confirmed
};

/// "set flow to 600 m3/h"; nothing for any other text.
std::optional<SetValue> parse_setting(std::string_view text);

/// A command that may have been misheard, and so is only shown until it is confirmed.
struct Doubt {
  Command command;
};

/// The slice in the hand stays where it is.
struct LeaveSlice {
  geometry::Ray plane;
};

struct SaveNamed {
  std::string name;  ///< a number is taken if it is empty
  std::optional<geometry::Ray> gaze{};
};

struct OpenNamed {
  std::string name;
};

struct ShowTime {
  double share = 0;  ///< of the duration
};

struct SaveAs {
  std::filesystem::path file;
};

struct Open {
  std::filesystem::path file;  ///< a case, or a result folder
};

/// What the app was started with, which is no work of the user's: it is neither saved nor undone.
struct Start {
  std::filesystem::path file;  ///< as for Open, or empty for the scanner's room
};

/// The headset has seen more of the room.
struct ScanGrew {
  std::shared_ptr<const scan::Scan> scan;
  std::optional<Vec3> head;
  std::optional<ScanPose> pose{};
};

/// A new scan was held against the room of that place.
struct Matched {
  std::shared_ptr<const Place> place;
  unsigned epoch = 0;
  /// From the tracking frame; none for another room, and absent if it could not be told.
  std::optional<std::vector<geometry::Motion>> fits;
  std::string problem{};   ///< then why, and what the user can do
  bool are_rough = false;  ///< the room had no scan of its own
};

/// The solver could not go on with this run of the live simulation.
struct LiveFailed {
  unsigned run = 0;
};

/// The owner of the room that is watched has changed it.
struct Follow {
  std::shared_ptr<const Document> document = std::make_shared<const Document>();
  Live live{};
};

using Action = std::variant<Command, Drag, Select, Ask, SetValue, Doubt, LeaveSlice, SaveNamed,
                            OpenNamed, ShowTime, SaveAs, Open, Start, ScanGrew, LiveFailed, Answer,
                            Tracking, LandmarkSeen, Matched, Follow, LeakAnswer>;

}  // namespace airlens::session
