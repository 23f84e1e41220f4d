// Where a document's room lies in the real world, as far as that is known, and by what.
#pragma once

#include <memory>
#include <mutex>

#include "base/names.hpp"
#include "geometry/motion.hpp"
#include "model/case.hpp"

namespace airlens::session {

/// A headset's tracking frame, which stays in the real world for the length of an epoch.
struct Tracking {
  unsigned epoch = 0;
  std::optional<geometry::Motion> origin{};  ///< the headset's own, in that frame
  bool shows_room = true;                    ///< the real one can be seen
  bool can_scan = false;
  bool operator==(const Tracking&) const = default;
};

/// A marker or a stored anchor that the headset has found.
struct LandmarkSeen {
  std::string name;
  bool is_marker = false;
  geometry::Motion pose;  ///< in the tracking frame
};

/// Only a code that begins so is noted by itself. Any other may be on something that gets moved.
inline constexpr std::string_view marker_prefix = "airlens:";

/// What places a room, the most exact first.
enum class Clue : std::uint8_t { made_here, anchor, marker, user, scan, noted };
inline constexpr base::Names<Clue, 6> clue_names{
    {"made here", "anchor", "marker", "user", "scan", "noted"}};

struct Fit {
  geometry::Motion to_room;  ///< from the tracking frame
  Clue clue = Clue::user;
};

enum class Standing : std::uint8_t {
  untracked,  ///< there is no headset
  found,
  asked,     ///< the user is to judge the fit that is drawn
  unplaced,  ///< it is drawn where nothing says that it is
  lost,      ///< it was found, and is hidden until it is found again
};

struct Whereabouts {
  std::vector<model::Landmark> landmarks{};
  std::optional<Fit> known{};
  unsigned epoch = 0;         ///< in which that holds
  bool is_at_origin = false;  ///< it is from a scan file, which is in the headset's own coordinates

  /// All of it holds in one epoch.
  struct Search {
    unsigned epoch = 0;
    unsigned number = 0;      ///< counts the user's requests for one
    bool is_wanted = false;   ///< the last of those awaits its answer
    bool is_settled = false;  ///< the user has judged, so the room's shape casts no doubt
    /// The ways in which a new scan fits; none if it is of another room.
    std::optional<std::vector<geometry::Motion>> matches{};
    bool are_rough = false;  ///< there was only an outline to hold it against
    std::vector<Fit> choices{};
    std::size_t shown = 0;
    std::string_view doubt{};          ///< why the user is asked
    std::vector<std::string> noted{};  ///< landmarks that were measured from the known fit
    std::optional<Vec2>
        corner{};  ///< the first of two that the user taps, from the headset's origin
  };
  Search search{};

  /// The known fit is beyond doubt, so that landmarks may be measured from it.
  bool is_trusted = false;

  /// Whether a marker alone places it, and the room's shape has yet to bear that out.
  bool awaits_shape() const { return known && known->clue == Clue::marker && !is_trusted; }

  Standing standing(const std::optional<Tracking>& tracking) const;

  /// From the tracking frame to the one in which the room is drawn now.
  geometry::Motion frame_in_use(const Tracking& tracking) const;
};

/// It is shared by all documents whose coordinates mean the same, so undo takes nothing of it back.
/// Only the editor sets it.
class Place {
 public:
  explicit Place(Whereabouts first = {}) { set(std::move(first)); }

  std::shared_ptr<const Whereabouts> get() const {
    const std::scoped_lock lock(mutex_);
    return now_;
  }

  void set(Whereabouts next) {
    auto made = std::make_shared<const Whereabouts>(std::move(next));
    const std::scoped_lock lock(mutex_);
    now_.swap(made);
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const Whereabouts> now_;
};

/// Whether a landmark at that point of the room frame is near enough to be of use.
bool is_near(const room::Room& room, Vec3 point);

}  // namespace airlens::session
