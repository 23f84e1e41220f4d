#include "app/ui/room_finder.hpp"

#include "base/units.hpp"
#include "capture/registration/match.hpp"

namespace airlens::ui {
namespace {

using session::Standing;

constexpr double landmark_patience = 2;  // s that anchors get, since they leave no doubt
constexpr double between_scans = 1;      // s
constexpr int most_scans = 120;          // of a growing mesh, in one search
constexpr std::size_t most_sightings = 256;

/// A marker's pose trembles, and the room must not tremble with it.
bool has_moved(const xr::Sighting& before, const xr::Sighting& now) {
  return now.is_marker ? !are_alike(before.pose, now.pose, 0.03, 2 * base::degree)
                       : !are_alike(before.pose, now.pose, 0.003, 0.1 * base::degree);
}

bool wants_scan(const session::Snapshot& snapshot, const session::Whereabouts& where) {
  const session::Whereabouts::Search& search = where.search;
  const Standing standing = snapshot.standing(where);
  if (snapshot.display.scanning && standing == Standing::found) return false;
  if (standing == Standing::asked) return search.matches && search.matches->size() > 1;
  if (search.is_wanted) return true;
  if (standing != Standing::found)
    return where.known || (snapshot.document->scan && !where.is_at_origin);
  return where.known->clue == session::Clue::marker && snapshot.document->scan && !search.matches &&
         !search.is_settled;
}

}  // namespace

void RoomFinder::tell_session(const xr::Frame& frame) {
  const session::Tracking tracking{
      frame.epoch, frame.origin, headset_->display() != xr::Display::opaque, headset_->can_scan()};
  if (told_ != tracking) session_->submit(tracking);
  if (std::exchange(told_, tracking).value_or(tracking).epoch != tracking.epoch) {
    sightings_.clear();
    stored_at_.clear();
    anchored_.reset();
  }
  for (const xr::Sighting& now : frame.sightings) {
    const auto before = std::ranges::find(sightings_, now.name, &xr::Sighting::name);
    if (before == sightings_.end() ? sightings_.size() == most_sightings : !has_moved(*before, now))
      continue;
    before == sightings_.end() ? sightings_.emplace_back(now) : * before = now;
    session_->submit(session::LandmarkSeen{now.name, now.is_marker, now.pose});
  }
}

void RoomFinder::follow(const xr::Frame& frame, const session::Snapshot& snapshot) {
  const session::Document& document = *snapshot.document;
  const auto where = document.place->get();
  if (snapshot.display.tracking)
    headset_->set_room(where->frame_in_use(*snapshot.display.tracking));
  const bool is_found = snapshot.standing(*where) == Standing::found;
  if (is_found) headset_->keep_epoch();
  if (frame.finished && frame.finished->asker == xr::Asker::app) {
    is_scanning_ = false;
    hunt_.next_scan = frame.seconds + between_scans;
    if (hunt_.place == document.place) match(frame, snapshot.document);
  }
  if (matching_.valid() && matching_.wait_for(std::chrono::seconds(0)) == std::future_status::ready)
    report(matching_.get());
  if (!document.site || !snapshot.display.tracking || !frame.gaze || snapshot.display.shows_before)
    return;
  for (const model::Landmark& landmark : where->landmarks) {
    if (!landmark.anchor.empty()) headset_->load_anchor(landmark.anchor);
  }
  hunt(frame, snapshot, *where);
  const bool has_waited =
      where->landmarks.empty() || frame.seconds > hunting_since_ + landmark_patience;
  if (is_found && where->is_trusted && has_waited &&
      std::exchange(anchored_, document.site) != document.site)
    keep_anchor(document.site->room, where->known->to_room);
}

void RoomFinder::keep_anchor(const room::Room& room, const geometry::Motion& to_room) {
  const auto is_in_room = [&](Vec3 at) { return session::is_near(room, to_room(at)); };
  const auto is_anchor_in_room = [&](const xr::Sighting& one) {
    return !one.is_marker && is_in_room(one.pose.shift);
  };
  if (std::ranges::any_of(stored_at_, is_in_room) ||
      std::ranges::any_of(sightings_, is_anchor_in_room))
    return;
  Vec3 middle =
      at_height(geometry::centroid(room.outline), room.floor_z + std::min(1.2, room.height / 2));
  if (!session::is_near(room, middle))
    middle = at_height(room.outline[0], middle.z);  // That of a U.
  headset_->store_anchor(stored_at_.emplace_back(to_room.inverse()(middle)));
}

void RoomFinder::hunt(const xr::Frame& frame, const session::Snapshot& snapshot,
                      const session::Whereabouts& where) {
  const auto& place = snapshot.document->place;
  if (hunt_.place != place || hunt_.epoch != frame.epoch || hunt_.number != where.search.number) {
    const bool has_anchor = std::ranges::count(where.landmarks, "", &model::Landmark::marker) > 0;
    hunt_ = {place, frame.epoch, where.search.number,
             frame.seconds + (has_anchor && !where.search.is_wanted ? landmark_patience : 0)};
    hunting_since_ = frame.seconds;
  }
  if (is_scanning_ || matching_.valid() || !headset_->can_scan() ||
      frame.seconds < hunt_.next_scan || hunt_.scans == (headset_->scan_grows() ? most_scans : 1) ||
      !wants_scan(snapshot, where))
    return;
  ++hunt_.scans;
  is_scanning_ = true;
  headset_->request_scan(xr::Asker::app);
}

void RoomFinder::match(const xr::Frame& frame, std::shared_ptr<const session::Document> document) {
  const scan::Scan& fresh = frame.finished->scan;
  if (fresh.triangles.empty())
    return report({document->place, frame.epoch, std::nullopt, frame.finished->problem});
  if (!document->site || hunt_.matched == fresh.vertices) return;
  hunt_.matched = fresh.vertices;
  matching_ = std::async(std::launch::async, [this, fresh, document = std::move(document),
                                              epoch = frame.epoch, to_room = frame.to_room] {
    session::Matched matched{document->place, epoch};
    const bool has_scan = document->scan && !document->scan->surface.vertices.empty();
    try {
      const scan::Scan drawn =
          has_scan ? scan::Scan{} : registration::surfaces_of(document->site->room);
      const registration::Match match =
          registration::match(has_scan ? document->scan->surface : drawn, fresh,
                              {.should_stop = [this] { return stopping_.load(); }});
      if (match.outcome == registration::Outcome::too_little) {
        matched.problem = fmt::format(
            "The room cannot be placed yet, since {}. Look slowly all round.", match.reason);
        return matched;
      }
      matched.fits.emplace();
      matched.are_rough = !has_scan;
      for (const registration::Fit& fit : match.fits)
        matched.fits->push_back(fit.to_saved * to_room);
    } catch (const std::exception& error) {
      matched.problem = fmt::format("The scan could not be matched: {}.", error.what());
    }
    return matched;
  });
}

// A growing scan fails in the same way many times, which is said once.
void RoomFinder::report(session::Matched matched) {
  if (matched.place != hunt_.place || matched.epoch != hunt_.epoch) return;
  const std::string outcome = !matched.fits           ? matched.problem
                              : matched.fits->empty() ? "another room"
                                                      : "";
  if (std::exchange(hunt_.problem, outcome) != outcome || outcome.empty())
    session_->submit(std::move(matched));
}

}  // namespace airlens::ui
