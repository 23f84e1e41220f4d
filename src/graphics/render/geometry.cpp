#include "graphics/render/geometry.hpp"

#include <algorithm>
#include <cstring>

#include "base/error.hpp"

namespace airlens::render {
namespace {

constexpr glm::uvec3 largest_fog = scene::Fog::largest;

/// In the order of a layer's buffer, which has the quads last.
template <class Visit>
void for_each_array(const scene::Layer& layer, const Visit& visit) {
  visit(Kind::solids, layer.solids);
  visit(Kind::spheres, layer.spheres);
  visit(Kind::arrows, layer.arrows);
  visit(Kind::veils, layer.veils);
  visit(Kind::lines, layer.lines);
  visit(Kind::quads, layer.quads);
}

std::size_t room_in(const scene::Layer& layer) {
  std::size_t bytes = 0;
  for_each_array(
      layer, [&](Kind, const auto& items) { bytes += items.capacity() * sizeof items.front(); });
  return bytes;
}

}  // namespace

Geometry::Geometry(const Device& device)
    : device_(&device),
      density_(device, {.format = VK_FORMAT_R8G8B8A8_SRGB,
                        .size = {largest_fog.x, largest_fog.y},
                        .depth = largest_fog.z}) {}

std::size_t Geometry::capacity_of(const scene::Scene& scene) {
  std::size_t bytes = 0;
  for (const auto& layer : scene)
    bytes += room_in(*layer) + std::span(layer->fog.cells).size_bytes();
  return bytes;
}

void Geometry::upload(VkCommandBuffer commands, Uploaded& uploaded, Staging& staging) const {
  const scene::Layer& layer = *uploaded.layer;
  uploaded.revision = layer.revision;
  uploaded.batches.clear();
  std::size_t size = 0;
  for_each_array(layer, [&](Kind, const auto& items) { size += std::span(items).size_bytes(); });
  if (size == 0) return;
  // With as much room as the layer has, the buffer grows only when that does.
  if (!uploaded.buffer || size > uploaded.buffer->size()) {
    if (uploaded.buffer) staging.retire(*std::move(uploaded.buffer));
    uploaded.buffer.emplace(*device_, std::min(room_in(layer), size + most_spare_bytes),
                            VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                            Memory::device);
  }

  const Staging::Part part = staging.take(size);
  uploaded.batches.reserve(kind_count + layer.sheets.capacity());
  std::size_t offset = 0;
  for_each_array(layer, [&](Kind kind, const auto& items) {
    if (items.empty()) return;
    const auto bytes = std::as_bytes(std::span(items));
    std::memcpy(&part.bytes[offset], bytes.data(), bytes.size());
    if (kind != Kind::quads) uploaded.batches.push_back({kind, offset, count_of(items), {}});
    offset += bytes.size();
  });
  const VkBufferCopy whole{part.offset, 0, size};
  vkCmdCopyBuffer(commands, part.buffer, **uploaded.buffer, 1, &whole);

  const std::size_t quads_offset = size - std::span(layer.quads).size_bytes();
  for (const scene::Sheet& sheet : layer.sheets) {
    if (sheet.count == 0) continue;
    uploaded.batches.push_back(
        {Kind::quads,
         quads_offset + sheet.first * sizeof(scene::Quad),
         static_cast<std::uint32_t>(sheet.count),
         {sheet.placement.value_or(glm::mat4(1)), sheet.placement ? 0U : 1U}});
  }
}

void Geometry::update_fog(VkCommandBuffer commands, const scene::Scene& scene, Staging& staging) {
  const auto foggy =
      std::ranges::find_if(scene, [](const auto& layer) { return !layer->fog.cells.empty(); });
  if (foggy == scene.end()) return fog_.reset();
  if (fog_ == *foggy && fog_revision_ == fog_->revision) return;
  const scene::Fog& fog = (*foggy)->fog;
  if (glm::any(glm::greaterThan(fog.size, largest_fog)) ||
      fog.cells.size() != std::size_t{fog.size.x} * fog.size.y * fog.size.z)
    throw base::Failure("a fog of {} cells does not fit its texture", fog.cells.size());
  fog_ = *foggy;
  fog_revision_ = fog_->revision;
  const auto bytes = std::as_bytes(std::span(fog.cells));
  const Staging::Part part = staging.take(bytes.size());
  std::memcpy(part.bytes.data(), bytes.data(), bytes.size());
  density_.fill(commands, part, {fog.size.x, fog.size.y, fog.size.z});
}

void Geometry::update(VkCommandBuffer commands, const scene::Scene& scene, Staging& staging) {
  const auto is_gone = [&](const Uploaded& old) {
    return std::ranges::count(scene, old.layer) == 0;
  };
  for (Uploaded& old : layers_) {
    if (old.buffer && is_gone(old)) staging.retire(*std::move(old.buffer));
  }
  std::erase_if(layers_, is_gone);
  for (const auto& layer : scene) {
    if (std::ranges::count(layers_, layer, &Uploaded::layer) == 0) layers_.push_back({layer});
  }
  for (Uploaded& uploaded : layers_) {
    if (uploaded.revision != uploaded.layer->revision) upload(commands, uploaded, staging);
  }
  update_fog(commands, scene, staging);
}

void Geometry::draw(VkCommandBuffer commands, const scene::Scene& scene, Kind kind,
                    VkPipelineLayout layout) const {
  if (kind == Kind::fog && fog_) vkCmdDraw(commands, 6, 1, 0, 0);
  const std::uint32_t vertices = vertices_per_instance(kind);
  for (const auto& layer : scene) {
    const Uploaded& uploaded = *std::ranges::find(layers_, layer, &Uploaded::layer);
    for (const Batch& batch : uploaded.batches) {
      if (batch.kind != kind) continue;
      VkBuffer buffer = **uploaded.buffer;
      vkCmdBindVertexBuffers(commands, 0, 1, &buffer, &batch.offset);
      if (kind == Kind::quads) {
        vkCmdPushConstants(commands, layout, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof batch.sheet,
                           &batch.sheet);
      }
      vkCmdDraw(commands, vertices > 0 ? vertices : batch.count, vertices > 0 ? batch.count : 1, 0,
                0);
    }
  }
}

}  // namespace airlens::render
