#include "app/session/finding.hpp"

#include "app/session/aiming.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "base/units.hpp"

namespace airlens::session {
namespace {

using geometry::Motion;

constexpr std::size_t most_fits = 8;

constexpr std::string_view fits_many_ways = "The room fits in more than one way.";
constexpr std::string_view clues_disagree =
    "A marker or an anchor is not where it was, and may have been moved or copied.";
constexpr std::string_view shape_disagrees =
    "The room's shape does not agree with where it was placed.";
constexpr std::string_view only_an_outline =
    "The room has only an outline, which furniture can be taken for.";
constexpr std::string_view only_a_guess = "Nothing but your eye says that the room is here.";

/// Fits that are closer than this differ only by the errors of their clues.
bool agree(const Motion& a, const Motion& b, const room::Room& room) {
  const Vec3 middle = at_height(geometry::centroid(room.outline), room.floor_z);
  return angle_between(a, b) < 3 * base::degree && norm(b(a.inverse()(middle)) - middle) < 0.15;
}

bool is_named(const LandmarkSeen& seen, const model::Landmark& landmark) {
  return seen.name == (seen.is_marker ? landmark.marker : landmark.anchor);
}

Motion fit_of(const LandmarkSeen& seen, const model::Landmark& landmark) {
  return Motion::heading(landmark.at, landmark.facing) * seen.pose.inverse();
}

struct Pairing {
  Vec3 seen;  ///< in the tracking frame
  Fit fit;    ///< by this landmark alone
};

/// The least-squares fit. The line between two markers gives the yaw far better than their own
/// headings do.
Motion joint_fit(std::span<const Pairing> markers) {
  constexpr double lever = 0.3;  // m; the error of a marker's place over that of its heading
  Vec3 from;
  Vec3 to;
  for (const auto& [seen, fit] : markers) {
    from += seen / static_cast<double>(markers.size());
    to += fit.to_room(seen) / static_cast<double>(markers.size());
  }
  Vec2 turn;
  for (const auto& [seen, fit] : markers) {
    const Vec2 before = plan(seen - from);
    const Vec2 after = plan(fit.to_room(seen) - to);
    turn += Vec2{dot(before, after), cross(before, after)} +
            lever * lever * plan(fit.to_room.turn({1, 0, 0}));
  }
  return Motion::joining(std::atan2(turn.y, turn.x), from, to);
}

/// Those of the landmarks and the known one, the most exact first.
std::vector<Fit> sure_fits(const Whereabouts& where, const Evidence& evidence) {
  std::vector<Fit> fits;
  std::vector<Pairing> markers;
  for (const LandmarkSeen& seen : evidence.seen) {
    const auto landmark = std::ranges::find_if(where.landmarks, std::bind_front(is_named, seen));
    if (landmark == where.landmarks.end()) continue;
    const Fit& fit = fits.emplace_back(Fit{
        fit_of(seen, *landmark), std::ranges::count(where.search.noted, seen.name) > 0 ? Clue::noted
                                 : seen.is_marker ? Clue::marker
                                                  : Clue::anchor});
    if (fit.clue == Clue::marker) markers.push_back({seen.pose.shift, fit});
  }
  const auto agrees = [&](const Pairing& one) {
    return agree(one.fit.to_room, markers[0].fit.to_room, evidence.room);
  };
  if (markers.size() > 1 && std::ranges::all_of(markers, agrees))
    fits.insert(fits.begin(), {joint_fit(markers), Clue::marker});
  if (where.known && where.epoch == evidence.tracking.epoch) fits.push_back(*where.known);
  std::ranges::stable_sort(fits, {}, &Fit::clue);
  return fits;
}

std::string question_of(const Whereabouts::Search& search) {
  return fmt::format(
      R"({} This is fit {} of {}. Say "room fits" if the drawn walls, doors and vents are on the real ones, or "{}".)",
      search.doubt, search.shown + 1, search.choices.size(),
      search.choices.size() > 1 ? "next fit" : "align by corners");
}

/// The fit nearest to what is drawn comes first. A question that is open stays as it is, so that
/// the answer is to the fit that the user saw.
std::string ask(Whereabouts& where, const Evidence& evidence, std::vector<Fit> fits,
                std::string_view doubt) {
  Whereabouts::Search& search = where.search;
  const Motion drawn = where.frame_in_use(evidence.tracking);
  std::ranges::stable_partition(
      fits, [&](const Fit& fit) { return agree(fit.to_room, drawn, evidence.room); });
  const std::size_t before = search.choices.size();
  for (const Fit& fit : fits) {
    const auto is_same = [&](const Fit& other) {
      return agree(fit.to_room, other.to_room, evidence.room);
    };
    if (search.choices.size() < most_fits && std::ranges::none_of(search.choices, is_same))
      search.choices.push_back(fit);
  }
  if (search.choices.size() == before) return "";
  search.doubt = doubt;
  return question_of(search);
}

void settle_on(Whereabouts& where, const Fit& fit, unsigned epoch) {
  where.known = fit;
  where.epoch = epoch;
  where.search.choices.clear();
  where.search.shown = 0;
}

void note(Whereabouts& where, const LandmarkSeen& seen) {
  const Motion pose = where.known->to_room * seen.pose;
  std::erase_if(where.landmarks, std::bind_front(is_named, seen));
  where.landmarks.push_back({seen.is_marker ? seen.name : "", seen.is_marker ? "" : seen.name,
                             pose.shift, pose.turn({1, 0, 0})});
  where.search.noted.push_back(seen.name);
}

bool is_own_marker(std::string_view text) {
  return text.starts_with(marker_prefix) && text.size() <= model::max_landmark_name &&
         std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; });
}

std::string note_new_landmarks(Whereabouts& where, const Evidence& evidence) {
  std::string message;
  for (const LandmarkSeen& seen : evidence.seen) {
    if (std::ranges::any_of(where.landmarks, std::bind_front(is_named, seen)) ||
        std::ranges::count(where.search.noted, seen.name) > 0 ||
        (seen.is_marker && !is_own_marker(seen.name)) ||
        !is_near(evidence.room, where.known->to_room(seen.pose.shift)))
      continue;
    if (where.landmarks.size() >= model::max_landmarks) {  // The oldest anchor makes way.
      const auto oldest = std::ranges::find(where.landmarks, "", &model::Landmark::marker);
      if (oldest == where.landmarks.end()) continue;
      where.landmarks.erase(oldest);
    }
    note(where, seen);
    if (seen.is_marker)
      message += fmt::format(" The marker {} is noted, and is saved with the room.", seen.name);
  }
  return message;
}

std::string_view news_of(Clue clue) {
  switch (clue) {
    case Clue::anchor: return "The room is found by its anchor.";
    case Clue::marker: return "The room is found by its marker.";
    case Clue::scan:
      return R"(The room is found by its shape. If it is this room, and not one like it, say "room fits" to anchor it.)";
    default: return "";
  }
}

std::string choose_fit(Whereabouts& where, const Evidence& evidence) {
  Whereabouts::Search& search = where.search;
  std::vector<Fit> fits = sure_fits(where, evidence);
  const std::size_t sure = fits.size();
  for (const Motion& match : search.matches.value_or(std::vector<Motion>{}))
    fits.push_back({match, Clue::scan});
  if (fits.empty()) return "";
  if (sure == 0 && fits.size() > 1) return ask(where, evidence, fits, fits_many_ways);
  if (sure == 0 && search.are_rough) return ask(where, evidence, fits, only_an_outline);
  Fit best = fits[0];
  const auto agrees = [&](const Fit& fit) {
    return agree(fit.to_room, best.to_room, evidence.room);
  };
  if (!std::ranges::all_of(std::span(fits).first(sure), agrees))
    return ask(where, evidence, fits, clues_disagree);
  // A marker can be carried off, which an anchor cannot.
  const bool is_checked =
      search.matches && (search.is_wanted || (best.clue == Clue::marker && !search.is_settled));
  if (is_checked) {
    const auto shapes = std::span(fits).subspan(sure);
    const auto match = std::ranges::find_if(shapes, agrees);
    if (match == shapes.end()) return ask(where, evidence, fits, shape_disagrees);
    if (search.is_wanted && best.clue != Clue::anchor && best.clue != Clue::marker &&
        !search.are_rough)
      best = *match;
  }
  // Only the user can end these two. A marker with a copy would otherwise end it each time it is
  // seen.
  const bool is_known = where.known && where.epoch == search.epoch;
  if (!search.choices.empty() &&
      (search.doubt == clues_disagree || (search.doubt == only_a_guess && is_known)))
    return "";
  const bool is_news = where.standing(evidence.tracking) != Standing::found ||
                       where.known->clue != best.clue || (is_checked && search.is_wanted);
  if (is_checked) search.is_wanted = false;
  settle_on(where, best, evidence.tracking.epoch);
  if (!is_news) return "";
  return std::string(news_of(best.clue).empty() && is_checked ? "The room is where it was."
                                                              : news_of(best.clue));
}

/// A landmark that is noted from a wrong fit would be believed on every later visit.
bool is_beyond_doubt(const Whereabouts& where, const Evidence& evidence) {
  if (where.standing(evidence.tracking) != Standing::found) return false;
  if (where.search.is_settled) return true;
  if (where.known->clue != Clue::marker) return where.known->clue != Clue::scan;
  return where.search.matches || !evidence.has_scan || !evidence.tracking.can_scan;
}

/// The ways to lay two of the room's corners on those two points, with the head inside it. All
/// three are from the headset's origin, which is on the floor.
std::vector<Motion> fits_by_corners(const room::Room& room, Vec2 first, Vec2 second, Vec2 head) {
  const geometry::Ring& corners = room.outline;
  const std::vector<geometry::Segment> walls = geometry::edges_of(corners);
  const Vec2 tapped = second - first;
  std::vector<std::pair<double, Motion>> found;
  for (std::size_t from = 0; from < corners.size(); ++from) {
    for (std::size_t to = 0; to < corners.size(); ++to) {
      const Vec2 own = corners[to] - corners[from];
      const double misfit = std::abs(norm(own) - norm(tapped));
      const Motion fit = Motion::joining(std::atan2(cross(tapped, own), dot(tapped, own)),
                                         at_height(first + tapped / 2, 0),
                                         at_height(corners[from] + own / 2, room.floor_z));
      if (misfit < 0.1 + 0.02 * norm(own) &&
          geometry::encloses(walls, plan(fit(at_height(head, 0)))))
        found.emplace_back(misfit, fit);
    }
  }
  std::ranges::stable_sort(found, {}, &std::pair<double, Motion>::first);
  std::vector<Motion> fits(found.size());
  std::ranges::transform(found, fits.begin(), &std::pair<double, Motion>::second);
  return fits;
}

}  // namespace

std::string weigh(Whereabouts& where, const Evidence& evidence) {
  const Tracking& tracking = evidence.tracking;
  if (where.is_at_origin && !where.known && tracking.origin)
    settle_on(where, {tracking.origin->inverse(), Clue::made_here}, tracking.epoch);
  std::string message = choose_fit(where, evidence);
  where.is_trusted = is_beyond_doubt(where, evidence);
  if (where.is_trusted) message += note_new_landmarks(where, evidence);
  return std::string(base::trimmed(message));
}

std::string show_next_fit(Whereabouts& where, const Tracking& tracking) {
  Whereabouts::Search& search = where.search;
  if (where.standing(tracking) == Standing::found)
    throw base::InputError(
        R"(The room is found. If it is not where it should be, say "locate room" or "align by corners".)");
  if (search.choices.empty()) {
    search.choices = {{where.frame_in_use(tracking)}};
    search.doubt = only_a_guess;
  }
  search.shown = (search.shown + 1) % search.choices.size();
  return question_of(search);
}

std::string accept_fit(Whereabouts& where, const Evidence& evidence) {
  const Tracking& tracking = evidence.tracking;
  if (where.standing(tracking) == Standing::lost)
    return show_next_fit(where, tracking);  // It was not in sight.
  if (where.standing(tracking) != Standing::found)
    settle_on(where, {where.frame_in_use(tracking), Clue::user}, tracking.epoch);
  where.search.corner.reset();
  where.search.is_settled = true;
  where.search.is_wanted = false;
  std::string message = "The room stays here.";
  for (const LandmarkSeen& seen : evidence.seen) {
    const auto landmark = std::ranges::find_if(where.landmarks, std::bind_front(is_named, seen));
    if (landmark == where.landmarks.end() ||
        agree(fit_of(seen, *landmark), where.known->to_room, evidence.room))
      continue;
    note(where, seen);
    if (seen.is_marker)
      message += fmt::format(" The marker {} is noted at its new place.", seen.name);
  }
  return message;
}

std::string tap_corner(Whereabouts& where, const Evidence& evidence, const geometry::Ray& aim) {
  constexpr double shortest = 1;  // m; two taps that are nearer give too rough a direction
  const Motion from_tracking = evidence.tracking.origin.value_or(Motion{}).inverse();
  const geometry::Ray ray = (from_tracking * where.frame_in_use(evidence.tracking).inverse())(aim);
  const auto hit = hit_level(ray, 0);
  if (!hit || ray.direction.z > 0) throw base::InputError("Look at a corner of the real floor.");
  const auto first = std::exchange(where.search.corner, std::nullopt);
  if (!first) {
    where.search.corner = plan(*hit);
    return "Now another corner of the real floor, well away from that one.";
  }
  const double apart = norm(plan(*hit) - *first);
  if (apart < shortest) return "Those corners are too near each other. Begin again with the first.";
  std::vector<Fit> fits;
  for (const Motion& fit : fits_by_corners(evidence.room, *first, plan(*hit), plan(ray.origin)))
    fits.push_back({fit * from_tracking});
  if (fits.empty()) {
    return fmt::format(
        "No two corners of this room, seen from within, are {:.2f} m apart. Begin again with the "
        "first.",
        apart);
  }
  where.search.choices.clear();
  where.search.shown = 0;
  ask(where, evidence, fits, only_a_guess);
  if (where.known && where.epoch == evidence.tracking.epoch)
    ask(where, evidence, {*where.known}, only_a_guess);  // The way back.
  return question_of(where.search);
}

}  // namespace airlens::session
