// What the user has put in the room: its things with their labels, boundary values, and a
// suggestion.
#pragma once

#include "app/holograms/canvas.hpp"
#include "app/holograms/lettering.hpp"
#include "app/holograms/moment.hpp"
#include "app/holograms/shown_field.hpp"
#include "app/session/snapshot.hpp"
#include "app/session/suggestion.hpp"

namespace airlens::holograms {

/// The snapshots that it is given must have a room.
class LiveItems {
 public:
  static constexpr std::size_t most_labels = 32;

  /// Adds the layer of what stands still. It is small and follows a drag, so it is drawn at once
  /// after an edit.
  void add_still(scene::Scene& scene, const session::Snapshot& snapshot);

  /// Draws the sources' clouds, and the labels, which face the eye.
  void draw_moving(Canvas& canvas, Lettering& lettering, const session::Snapshot& snapshot,
                   const Moment& moment, const std::optional<ShownField>& field);

 private:
  struct StillKey {
    std::shared_ptr<const session::Document> document;
    std::shared_ptr<const mesh::TetMesh> mesh;  ///< null unless it is of the document's room
    bool vents = false;
    bool probes = false;
    std::optional<session::Item> selected;
    std::shared_ptr<const session::Suggestion> suggestion;
    std::shared_ptr<const inverse::Finding> leak;
    bool operator==(const StillKey&) const = default;
  };
  struct ReadingsKey {
    std::shared_ptr<const session::Document> document;
    std::shared_ptr<const fields::Result> result;
    const void* field = nullptr;
    bool operator==(const ReadingsKey&) const = default;
  };
  struct Reading {
    std::optional<double> value;  ///< in the field's unit, unless that is the temperature
    std::optional<double> kelvin;
  };

  void draw_labels(Canvas& canvas, Lettering& lettering, const session::Snapshot& snapshot,
                   const Viewer& viewer, const std::optional<ShownField>& field) const;
  void read_probes(const session::Snapshot& snapshot, const std::optional<ShownField>& field);

  StillKey still_key_;
  std::shared_ptr<scene::Layer> still_ = std::make_shared<scene::Layer>();
  ReadingsKey readings_key_;
  std::vector<Reading> readings_;  ///< one for each probe
};

/// A ghost of the vent in an outline, and a dashed line to it from `present`, where the vent is
/// now.
void draw_suggestion(Canvas& canvas, const session::Suggestion& suggestion, Vec3 present);

/// Its gain, facing the viewer. It allocates nothing.
void label_suggestion(Canvas& canvas, Lettering& lettering, const session::Suggestion& suggestion,
                      const Viewer& viewer);

}  // namespace airlens::holograms
