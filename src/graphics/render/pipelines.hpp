// A pipeline for each kind of thing in a layer.
#pragma once

#include <array>
#include <cstdint>

#include <glm/mat4x4.hpp>

#include "graphics/render/pass.hpp"

namespace airlens::render {

/// In the order of drawing: what hides first, and what blends after.
enum class Kind : std::uint8_t { solids, spheres, arrows, fog, veils, lines, quads };
inline constexpr std::size_t kind_count = 7;

/// By their binding in the shaders: the frame's uniforms, the font's atlas, the gathered fog, its
/// density, and the gathered fog for writing.
inline constexpr std::array descriptor_types{
    VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
    VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
    VK_DESCRIPTOR_TYPE_STORAGE_IMAGE};

/// The push constants of shaders/quad.vert.
struct SheetConstants {
  glm::mat4 placement{1};
  std::uint32_t on_screen = 0;
};

/// Colours are blended with premultiplied alpha.
struct Pipelines {
  Pipelines(const Device& device, const Pass& pass);

  Owned<VkDescriptorSetLayout> set_layout;
  Owned<VkPipelineLayout> layout;
  std::array<Owned<VkPipeline>, kind_count> by_kind;
  Owned<VkPipeline> gather_fog;
};

/// The vertices of one instance; zero for a kind that is a plain list of vertices.
std::uint32_t vertices_per_instance(Kind kind);

}  // namespace airlens::render
