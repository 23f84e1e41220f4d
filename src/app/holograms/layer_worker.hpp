// Draws the large layers on a thread of their own. Until a layer's new contents are ready its old
// ones stay in view, so no frame waits for them.
#pragma once

#include <array>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "app/holograms/canvas.hpp"
#include "app/holograms/shown_field.hpp"
#include "app/session/document.hpp"

namespace airlens::holograms {

enum class LargeLayer : std::uint8_t {
  surroundings,
  scan,
  room,
  mesh,
  near_mesh,
  arrows,
  spheres,
  slice,
  named_slice,  ///< apart, so that neither is ever seen under the other's legend
  limits,
  fog,
  streamlines,
  free_slice,
  miniature,
  other_miniature
};
inline constexpr std::size_t large_layer_count = 15;

class LayerWorker {
 public:
  /// A layer is drawn again when this changes.
  struct Key {
    std::shared_ptr<const void> owner;  ///< holding it keeps its address from being used again
    const void* part = nullptr;         ///< of the owner
    Vec3 place;
    std::array<bool, 2> options{};
    Vec3 direction{};
    double top = 0;  ///< of the scale
    bool operator==(const Key&) const = default;
  };

  /// All that a layer may be drawn from, kept alive while it is.
  struct Subject {
    std::shared_ptr<const session::Document> document;
    std::shared_ptr<const fields::Result> result;
    std::shared_ptr<const scan::Scan> raw_scan;
    std::optional<ShownField> field;
  };

  /// Called on the worker's thread, one at a time.
  using Draw = std::function<void(Canvas&, const Subject&, const Key&)>;

  LayerWorker();
  ~LayerWorker();
  LayerWorker(const LayerWorker&) = delete;
  LayerWorker(LayerWorker&&) = delete;
  LayerWorker& operator=(const LayerWorker&) = delete;
  LayerWorker& operator=(LayerWorker&&) = delete;

  /// Adds the layer to `scene`, and has it drawn if `key` is new. That replaces an order for it on
  /// which work has not begun.
  void add(scene::Scene& scene, LargeLayer layer, const Key& key, const Subject& subject,
           Draw draw);

  /// Puts the contents that are ready into their layers, and rethrows what drawing has thrown.
  /// With `wait` every layer then shows its newest key.
  void end_frame(bool wait);

 private:
  struct Order {
    Key key;
    Subject subject;
    Draw draw;
  };
  enum class Draft : std::uint8_t { spare, being_drawn, ready };
  struct Slot {
    // Of the frames' thread alone:
    std::shared_ptr<scene::Layer> shown = std::make_shared<scene::Layer>();
    std::optional<Key> key;
    std::uint64_t last_frame = 0;  ///< in which it was shown

    std::optional<Order> order;
    scene::Layer draft;  ///< changes places with `shown`, so both keep their storage
    Draft state = Draft::spare;
  };

  Slot* next_to_draw();
  void run();

  std::array<Slot, large_layer_count> slots_;
  std::uint64_t frame_ = 1;
  std::size_t turn_ = 0;  ///< slots take turns, so that a busy one holds up no other
  std::mutex mutex_;
  std::condition_variable ordered_;
  std::condition_variable drawn_;
  std::exception_ptr failure_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace airlens::holograms
