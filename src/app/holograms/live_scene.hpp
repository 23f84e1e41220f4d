// A session's holograms, frame by frame. A large layer is drawn again only when what it shows
// changes, and on another thread. What moves is drawn in every frame, into storage that is kept.
#pragma once

#include "app/holograms/field_spheres.hpp"
#include "app/holograms/fog.hpp"
#include "app/holograms/layer_worker.hpp"
#include "app/holograms/live_items.hpp"
#include "app/holograms/particles.hpp"
#include "app/holograms/shown_field.hpp"
#include "app/holograms/status.hpp"
#include "app/holograms/water.hpp"

namespace airlens::holograms {

class LiveScene {
 public:
  /// Keeps a reference to `font`. An `opaque` display does not show the real room.
  LiveScene(const scene::Font& font, bool opaque);

  void set_opaque(bool opaque) { opaque_ = opaque; }

  /// The scene's origin is the room frame's. The next call changes the scene and its layers.
  const scene::Scene& compose(const session::Snapshot& snapshot, const Moment& moment);

 private:
  using Subject = LayerWorker::Subject;
  using Key = LayerWorker::Key;
  struct FieldKey {
    std::shared_ptr<const fields::Result> result;
    double time = 0;  ///< s; zero unless there is a gas
    bool blue_to_red = false;
    unsigned changes = 0;
    bool operator==(const FieldKey&) const = default;
  };

  std::optional<ShownField> field_for(const session::Snapshot& snapshot, double time);
  void add_room(const Subject& subject, const session::Display& display, const Moment& moment);
  void add_fields(const Subject& subject, const session::Display& display, const Moment& moment);
  void add_miniatures(const Subject& subject, const session::Snapshot& snapshot);
  void draw_measures(Canvas& canvas, const session::Snapshot& snapshot, const Moment& moment,
                     const std::optional<ShownField>& field);
  void draw_moving(Canvas& canvas, const session::Snapshot& snapshot, const Moment& moment,
                   const std::optional<ShownField>& field);

  bool opaque_;
  scene::Scene scene_;
  std::shared_ptr<scene::Layer> moving_ = std::make_shared<scene::Layer>();
  Lettering labels_;
  Status status_;
  BoardFace board_;
  LiveItems items_;
  Water water_;
  Tracers tracers_;
  FieldKey field_key_;
  std::optional<ShownField> field_;  ///< on a scale of its own
  /// In its place on the slice and in the legend. Danger zones, probes and the banner keep to the
  /// gas.
  std::optional<ShownField> named_;
  SteadyScale scale_;
  unsigned live_run_ = 0;  ///< that the scale belongs to
  double last_seconds_ = 0;
  FieldSpheres spheres_;  ///< touched by the worker alone
  FieldFog fog_;          ///< likewise
  LayerWorker worker_;
};

}  // namespace airlens::holograms
