// A scene's layers in the GPU's memory. Each is uploaded once for each of its revisions.
#pragma once

#include "graphics/render/pipelines.hpp"
#include "graphics/render/staging.hpp"
#include "graphics/scene/layer.hpp"

namespace airlens::render {

class Geometry {
 public:
  /// Keeps a reference to `device`.
  explicit Geometry(const Device& device);

  /// The bytes that the scene's layers have room for.
  static std::size_t capacity_of(const scene::Scene& scene);

  /// Records the copies. The caller puts barriers round them.
  void update(VkCommandBuffer commands, const scene::Scene& scene, Staging& staging);

  /// All things of one kind, in the order of the `scene` that was last given.
  void draw(VkCommandBuffer commands, const scene::Scene& scene, Kind kind,
            VkPipelineLayout layout) const;

  /// That of the scene, which density() then holds; or null.
  const scene::Fog* fog() const { return fog_ ? &fog_->fog : nullptr; }
  const Texture& density() const { return density_; }

 private:
  struct Batch {
    Kind kind = Kind::solids;
    VkDeviceSize offset = 0;
    std::uint32_t count = 0;
    SheetConstants sheet;
  };

  struct Uploaded {
    std::shared_ptr<const scene::Layer> layer;
    std::optional<std::uint64_t> revision;
    std::optional<Buffer> buffer;  ///< kept for later revisions, while they fit
    std::vector<Batch> batches;
  };

  void upload(VkCommandBuffer commands, Uploaded& uploaded, Staging& staging) const;
  void update_fog(VkCommandBuffer commands, const scene::Scene& scene, Staging& staging);

  const Device* device_;
  std::vector<Uploaded> layers_;
  Texture density_;
  std::shared_ptr<const scene::Layer> fog_;
  std::uint64_t fog_revision_ = 0;
};

}  // namespace airlens::render
