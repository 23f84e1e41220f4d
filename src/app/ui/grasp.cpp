#include "app/ui/grasp.hpp"

#include "app/session/room_edits.hpp"
#include "app/session/things.hpp"

namespace airlens::ui {

Grasp::Grasp(session::Item item, Vec3 held, const geometry::Ray& ray, Vec3 eye)
    : drag_{item, ray, norm(held - ray.origin)},
      distance_(drag_.distance),
      arm_(norm(ray.origin - eye)) {}

std::optional<Grasp> Grasp::along(const geometry::Ray& ray, Vec3 eye,
                                  const session::Snapshot& snapshot) {
  using session::Item;
  const session::Document& document = *snapshot.document;
  const std::optional<Item>& selected = snapshot.display.selected;
  const auto is_at = [&](Vec3 handle) {
    return session::miss_of(ray, handle) < std::max(0.07, 0.018 * norm(handle - ray.origin));
  };
  const auto sliding = [&](Grasp grasp, Vec3 held) {
    if (std::abs(ray.direction.z) < 0.1) return grasp;  // It would shoot away.
    grasp.level_ = held.z;
    grasp.drag_.distance = grasp.distance_ = std::abs((held.z - ray.origin.z) / ray.direction.z);
    return grasp;
  };
  if (!document.marks.empty() || selected == Item{Item::Kind::room}) {
    const double z =
        document.marks.empty() ? document.site->room.floor_z : session::marking_level(document);
    const geometry::Ring& corners = session::corners_of(document);
    for (std::size_t k = 0; k < corners.size(); ++k) {
      const Vec3 corner = at_height(corners[k], z);
      if (is_at(corner)) return sliding({{Item::Kind::corner, k}, corner, ray, eye}, corner);
    }
  }
  if (const session::Thing* own = selected ? session::find_thing(document, *selected) : nullptr;
      own != nullptr && own->grip && is_at(*own->grip)) {
    Grasp grasp(own->item, *own->grip, ray, eye);
    grasp.drag_.resizes = true;
    grasp.drag_.offset = *own->grip - ray.at(grasp.distance_);
    return grasp;
  }
  const session::Thing* thing = session::thing_under(document, ray);
  if (thing == nullptr) return std::nullopt;
  if (!thing->stands()) return Grasp(thing->item, *thing->at, ray, eye);
  const Vec3 held = thing->box ? *thing->at : std::ranges::min(thing->heads, {}, [&](Vec3 head) {
    return session::miss_of(ray, head);
  });
  Grasp grasp(thing->item, held, ray, eye);
  grasp = sliding(grasp, ray.at(grasp.distance_));
  grasp.drag_.offset = *thing->at - ray.at(grasp.distance_);
  return grasp;
}

std::optional<session::Drag> Grasp::follow(const geometry::Ray& ray, Vec3 eye, double push) {
  constexpr double leverage =
      3;  // For each metre of the arm: the logarithm of what distance gains.
  const double stretch = norm(ray.origin - eye) - arm_;
  distance_ *= std::exp(push);
  // An arm changes a little as it swings, which is no push.
  double distance =
      distance_ *
      std::exp(leverage * std::copysign(std::max(std::abs(stretch) - 0.04, 0.0), stretch));
  if (level_) {
    const auto point = session::hit_level(ray, *level_);
    if (!point) return std::nullopt;
    distance = norm(*point - ray.origin);
  }
  // A hand trembles, so a drag starts only beyond 3 cm.
  const double least = has_moved_ ? 0.005 : std::max(0.03, 0.008 * distance);
  if (norm(ray.at(distance) - drag_.aim.at(drag_.distance)) < least) return std::nullopt;
  drag_.aim = ray;
  drag_.distance = distance;
  drag_.first = !std::exchange(has_moved_, true);
  return drag_.item.kind >= session::Item::Kind::doorway ? std::nullopt : std::optional(drag_);
}

std::optional<session::Action> Grasp::release() const {
  using Held = session::Item::Kind;
  if (drag_.item.kind == Held::corner)
    return has_moved_ ? std::optional<session::Action>(drag_) : std::nullopt;
  if (has_moved_ || drag_.resizes) return std::nullopt;
  if (drag_.item.kind == Held::doorway)
    return session::Command{session::find_command("open or shut"), drag_.aim};
  return session::Select{drag_.item};
}

std::optional<std::pair<std::size_t, Vec2>> Grasp::corner(const session::Document& document) const {
  const geometry::Ring& corners = session::corners_of(document);
  const std::size_t index = drag_.item.index;
  if (drag_.item.kind != session::Item::Kind::corner || index >= corners.size())
    return std::nullopt;
  return {{index, session::snapped_corner(corners, index, plan(drag_.point()))}};
}

}  // namespace airlens::ui
