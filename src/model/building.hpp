// The spaces of a case, the links between them, and the space that each item is in.
#pragma once

#include "capture/scan/labels.hpp"
#include "model/site.hpp"
#include "model/space_boxes.hpp"

namespace airlens::model {

enum class LinkKind : std::uint8_t { vent, door, crack };

/// A way for air. Its flow is forward as it leaves `from`.
struct Link {
  LinkKind kind = LinkKind::vent;
  std::size_t item = 0;  ///< among those of its kind
  std::string name;
  std::size_t from = 0;
  std::optional<std::size_t> to;  ///< a later space, or else the outside
  std::array<Vec3, 2> at;         ///< its centre on the surface of each
  Vec3 outward;                   ///< unit, from `from`
  Vec2 size;                      ///< of the rectangle that has its area, as a vent's
  bool is_walked = false;         ///< it is a door with a leaf, which people must be able to open

  bool is_level() const { return std::abs(outward.z) > 0.5; }
  bool joins(std::size_t space) const { return from == space || to == space; }
};

/// That of the wind outside the link, if the case gives one, in Pa.
std::optional<double> given_pressure(const Case& study, const Link& link);
void give_pressure(Case& study, const Link& link, double pressure);

/// Numbers of the case's items, and of links.
struct Contents {
  std::vector<std::size_t> links, sources, occupants, probes, cleaners, suns, walls, obstacles;
};

struct Building {
  /// With an entry for each space and each door, the scan's too. Every door has all its keys.
  Case study;
  std::vector<std::shared_ptr<const Site>> sites;  ///< of each space
  std::vector<Contents> contents;                  ///< likewise
  std::vector<Link> links;                         ///< the vents, the doors, and then the cracks
  SpaceBoxes boxes;
  Warnings warnings;

  std::size_t size() const { return sites.size(); }
  const room::Room& room(std::size_t space) const { return sites[space]->room; }
  const std::string& name(std::size_t space) const { return study.spaces[space].name; }
  FlowModel model(std::size_t space) const {
    return study.spaces[space].model.value_or(study.flow.model);
  }

  /// The space that holds the point. If none does, or two do, that is an InputError.
  std::size_t space_at(Vec3 point) const;
};

/// Of a checked case. `site` is that of a lone room, with its obstacles, if it is known.
Building make_building(const Case& study, std::shared_ptr<const Site> site = nullptr,
                       const base::Progress& progress = {});

/// Sorts the sources, occupants and probes of its `study` into their spaces, anew.
void place_points(Building& building);

}  // namespace airlens::model
