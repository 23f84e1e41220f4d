// What a document has in it, ready for a frame to label and pick without allocating.
#pragma once

#include "app/session/document.hpp"
#include "geometry/ray.hpp"

namespace airlens::session {

struct Thing {
  Item item;
  std::string name;             ///< the user's, or such as "Supply 2"
  std::string detail{};         ///< its main value, such as "600 m3/h"
  std::optional<Vec3> at{};     ///< absent for one that has no place in the room in view
  std::vector<Vec3> heads{};    ///< of people
  std::vector<Vec3> outline{};  ///< of what lies on a surface, or of the floor that people take
  std::optional<room::Box> box{};
  double reach = 0.2;               ///< m from `at`, or from a head, within which a ray picks it
  std::optional<Vec3> grip{};       ///< by which it is resized
  std::optional<Vec3> direction{};  ///< unit; only what can be aimed has one
  bool is_open = true;              ///< of a door

  /// It moves over the floor, and keeps its height.
  bool stands() const { return box || !heads.empty(); }
};

/// Gives the document its `things`.
void take_stock(Document& document);

/// Null if the document has no such item.
const Thing* find_thing(const Document& document, Item item);

/// An InputError if it is gone.
const Thing& thing_of(const Document& document, Item item);

/// What the ray passes nearest, within reach of it. Vents, sources and probes go first, being
/// small.
const Thing* thing_under(const Document& document, const geometry::Ray& ray);

/// How far `point` is from the ray; infinite if it lies behind.
double miss_of(const geometry::Ray& ray, Vec3 point);

}  // namespace airlens::session
