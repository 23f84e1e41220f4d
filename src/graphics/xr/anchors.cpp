#include "graphics/xr/anchors.hpp"

#include <algorithm>

#include "graphics/xr/ext_spatial_entity.hpp"

namespace airlens::xr {
namespace {

constexpr double holder_reach = 3;  // m; farther off, an anchor's small turns become large shifts
constexpr std::size_t most_holders = 12;
constexpr std::size_t most_stored = 64;
constexpr XrDuration after_failure = 2'000'000'000;  // ns

/// The cross-vendor anchors, unless only a vendor's can be stored.
std::unique_ptr<AnchorMaker> choose_maker(const Instance& instance, XrSystemId system,
                                          XrSession session) {
  auto common = make_ext_anchors(instance, system, session);
  if (common && common->can_store()) return common;
  auto own = make_msft_anchors(instance, session);
  if (!own) own = make_fb_anchors(instance, session);
  return own ? std::move(own) : std::move(common);
}

std::unique_ptr<Anchor> make_at(AnchorMaker& maker, Vec3 at, const RoomSpace& space, XrTime time) {
  return maker.make(*space, (space.to_tracking().inverse() * Pose::y_up({0, at})).to_xr(), time);
}

}  // namespace

std::vector<const char*> choose_anchor_extensions(const Extensions& offered) {
  if (!offered.contains(XR_MSFT_SPATIAL_ANCHOR_EXTENSION_NAME)) return {};
  return {XR_MSFT_SPATIAL_ANCHOR_EXTENSION_NAME, XR_MSFT_SPATIAL_ANCHOR_PERSISTENCE_EXTENSION_NAME};
}

bool has_anchors(const Instance& instance, XrSystemId system) {
  return instance.has(XR_MSFT_SPATIAL_ANCHOR_EXTENSION_NAME) ||
         instance.has(XR_FB_SPATIAL_ENTITY_EXTENSION_NAME) ||
         !components_of(instance, system, XR_SPATIAL_CAPABILITY_ANCHOR_EXT).empty();
}

void Anchors::handle(const XrEventDataBuffer& event) {
  for (const Holder& holder : holders_) holder.anchor->handle(event);
  for (const Stored& stored : stored_) {
    if (stored.anchor) stored.anchor->handle(event);
  }
}

bool Anchors::is_ready(Source& source, XrTime time) const {
  if (source.is_ready || time < source.next_try) return source.is_ready;
  const bool worked = attempt([&] {
    if (!source.maker) source.maker = choose_maker(*instance_, system_, session_);
    source.is_ready = source.maker && source.maker->is_ready();
  });
  if (!worked || (source.is_ready && &source == &storing_ && !source.maker->can_store()))
    source = {};
  if (!source.maker) source.next_try = time + after_failure;
  return source.is_ready;
}

void Anchors::drop_holder(const RoomSpace& space, XrTime time) {
  const Vec3 head = space.to_tracking()((*space.head())({}));
  const unsigned epoch = space.state().epoch;
  const auto distance = [&](const Holder& holder) {
    return holder.epoch == epoch ? norm(holder.at - head) : std::numeric_limits<double>::infinity();
  };
  if (time < holding_.next_try ||
      std::ranges::any_of(
          holders_, [&](const Holder& one) { return distance(one) < holder_reach; }))
    return;
  if (holders_.size() == most_holders)
    holders_.erase(std::ranges::max_element(holders_, {}, distance));
  if (!attempt(
          [&] { holders_.push_back({make_at(*holding_.maker, head, space, time), head, epoch}); }))
    holding_.next_try = time + after_failure;
}

// Each anchor has its own idea of where the reference space lies. The nearest count the most, and
// those of the earliest epoch undo every break since.
void Anchors::steady(RoomSpace& space, XrTime time) {
  if (!is_ready(holding_, time)) return;
  std::optional<unsigned> earliest;
  for (Holder& holder : holders_) {
    std::optional<Pose> pose;
    if (!attempt([&] { pose = holder.anchor->locate(*space, time); })) {
      holder.anchor.reset();
      holding_.next_try = time + after_failure;
    }
    holder.link.reset();
    if (!pose) continue;
    holder.link = geometry::Motion{0, holder.at} * (Pose::y_up() * *pose).levelled().inverse();
    earliest = std::min(holder.epoch, earliest.value_or(holder.epoch));
  }
  std::erase_if(holders_, [&](const Holder& one) {
    return !one.anchor || (earliest && one.epoch > *earliest);
  });
  if (earliest) {
    const Vec3 head = Pose::y_up()((*space.head())({}));
    Vec3 place;
    Vec3 heading;
    double weights = 0;
    for (const Holder& holder : holders_) {
      if (!holder.link) continue;
      const Vec3 own = (*holder.link)(head);
      const double weight = 1 / std::pow(1 + dot(own - holder.at, own - holder.at), 2);
      place += weight * own;
      heading += weight * holder.link->turn({1, 0, 0});
      weights += weight;
    }
    space.steady(Pose::y_up(geometry::Motion::joining(std::atan2(heading.y, heading.x), head,
                                                      place / weights)),
                 *earliest);
  }
  drop_holder(space, time);
}

void Anchors::sight(const RoomSpace& space, XrTime time, std::vector<Sighting>& sightings) {
  if (stored_.empty() || !is_ready(storing_, time)) return;
  for (Stored& one : stored_) {
    const bool worked = attempt([&] {
      if (!one.anchor && time >= one.next_try) {
        if (!one.name.empty()) one.anchor = storing_.maker->load(one.name);
        if (one.name.empty() && one.epoch == space.state().epoch)
          one.anchor = make_at(*storing_.maker, one.at, space, time);
      }
      const auto pose = one.anchor ? one.anchor->locate(*space, time) : std::nullopt;
      if (pose && one.name.empty()) one.name = one.anchor->store();
      if (pose && !one.name.empty())
        sightings.push_back({one.name, false, (space.to_tracking() * *pose).levelled()});
    });
    if (worked) continue;
    one.anchor.reset();  // Another headset's is never found, so each wait is twice the last.
    one.next_try = time + (after_failure << std::min(one.failures++, 6));
  }
}

void Anchors::keep_epoch(unsigned epoch) {
  std::erase_if(holders_, [&](const Holder& holder) { return holder.epoch != epoch; });
}

void Anchors::load(const std::string& name) {
  if (stored_.size() < most_stored && std::ranges::count(stored_, name, &Stored::name) == 0)
    stored_.push_back({name});
}

void Anchors::store(Vec3 at, unsigned epoch) {
  if (stored_.size() < most_stored) stored_.push_back({.at = at, .epoch = epoch});
}

}  // namespace airlens::xr
