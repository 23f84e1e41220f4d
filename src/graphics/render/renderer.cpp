#include "graphics/render/renderer.hpp"

#include <algorithm>

#include <glm/gtc/color_space.hpp>
#include <glm/gtc/matrix_transform.hpp>

namespace airlens::render {
namespace {

using scene::Font;

/// The rays of an eye along which fog is gathered, and the distances at which it is kept.
constexpr glm::uvec3 fog_grid{128, 96, 40};
constexpr std::uint32_t rays_in_a_group = 8;  // Each way; see shaders/fog.comp.

constexpr VkPipelineStageFlags reading_stages =
    VK_PIPELINE_STAGE_VERTEX_INPUT_BIT | VK_PIPELINE_STAGE_VERTEX_SHADER_BIT |
    VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT | VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT;

/// The block `Frame` of shaders/frame.glsl.
struct Uniforms {
  struct Eye {
    scene::View view;
    glm::mat4 clip_to_eye{1};
    glm::mat4 eye_to_fog{1};
    glm::vec4 fog_reach{};
  };

  std::array<Eye, 2> eyes;
  glm::vec2 size_in_points{};
  glm::vec2 size_in_pixels{};
  glm::vec3 fog_share{};
  float extinction = 0;
  glm::uvec4 samples{};
};

Uniforms::Eye eye_of(const scene::View& view, const scene::Fog* fog) {
  if (fog == nullptr) return {view};
  const glm::mat4 eye_to_scene = glm::inverse(view.scene_to_eye);
  const glm::vec3 eye(eye_to_scene[3]);
  return {view,
          glm::inverse(view.projection),
          glm::translate(glm::scale(glm::mat4(1), 1.0F / (fog->high - fog->low)), -fog->low) *
              eye_to_scene,
          {glm::distance(eye, glm::clamp(eye, fog->low, fog->high)),
           glm::length(glm::max(eye - fog->low, fog->high - eye)), 0, 0}};
}

VkClearValue clear_colour(scene::Colour colour) {
  const float alpha = static_cast<float>(colour.a) / 255;
  const glm::vec3 linear =
      alpha * glm::convertSRGBToLinear(glm::vec3(colour.r, colour.g, colour.b) / 255.0F);
  return {.color = {.float32 = {linear.x, linear.y, linear.z, alpha}}};
}

}  // namespace

Renderer::Renderer(const Device& device, const Font& font, const TargetFormat& format)
    : device_(&device),
      font_(&font),
      pass_(device, format),
      pipelines_(device, pass_),
      uniforms_(device, sizeof(Uniforms),
                VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT,
                Memory::device),
      atlas_(device, {VK_FORMAT_R8_UNORM, {Font::atlas_size, Font::atlas_size}}),
      geometry_(device),
      gathered_(device,
                {.format = VK_FORMAT_R16G16B16A16_SFLOAT,
                 .size = {fog_grid.x, fog_grid.y},
                 .depth = 2 * fog_grid.z},
                VK_IMAGE_USAGE_STORAGE_BIT | VK_IMAGE_USAGE_SAMPLED_BIT |
                    VK_IMAGE_USAGE_TRANSFER_DST_BIT),
      sampler_(create(*device, vkCreateSampler, vkDestroySampler,
                      {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                       .magFilter = VK_FILTER_LINEAR,
                       .minFilter = VK_FILTER_LINEAR,
                       .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                       .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                       .addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE},
                      "create a sampler")),
      frames_{Frame(device), Frame(device)} {
  // One eye leaves half of it unwritten, and a filter must find no NaN there.
  run_once(device, [&](VkCommandBuffer commands) {
    constexpr VkImageLayout layout = VK_IMAGE_LAYOUT_GENERAL;
    const VkClearColorValue nothing{};
    const VkImageSubresourceRange all = gathered_.shape().range();
    change_layout(commands, *gathered_, gathered_.shape(), VK_IMAGE_LAYOUT_UNDEFINED, layout);
    vkCmdClearColorImage(commands, *gathered_, layout, &nothing, 1, &all);
    change_layout(commands, *gathered_, gathered_.shape(), layout, layout);
  });
  bind_descriptors();
}

Renderer::~Renderer() { device_->wait_until_idle(); }

void Renderer::bind_descriptors() {
  std::array<VkDescriptorPoolSize, descriptor_types.size()> sizes{};
  std::ranges::transform(descriptor_types, sizes.begin(),
                         [](VkDescriptorType type) { return VkDescriptorPoolSize{type, 1}; });
  descriptor_pool_ = create(**device_, vkCreateDescriptorPool, vkDestroyDescriptorPool,
                            {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                             .maxSets = 1,
                             .poolSizeCount = count_of(sizes),
                             .pPoolSizes = sizes.data()},
                            "create a descriptor pool");
  const VkDescriptorSetAllocateInfo allocation{
      .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
      .descriptorPool = *descriptor_pool_,
      .descriptorSetCount = 1,
      .pSetLayouts = pipelines_.set_layout.address()};
  check(vkAllocateDescriptorSets(**device_, &allocation, &descriptors_), "allocate descriptors");

  constexpr VkImageLayout sampled = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
  const VkDescriptorBufferInfo buffer{*uniforms_, 0, VK_WHOLE_SIZE};
  const VkDescriptorImageInfo gathered{*sampler_, gathered_.view(), VK_IMAGE_LAYOUT_GENERAL};
  const std::array<VkDescriptorImageInfo, descriptor_types.size()> images{
      {{},
       {*sampler_, atlas_.view(), sampled},
       gathered,
       {*sampler_, geometry_.density().view(), sampled},
       gathered}};
  for (std::uint32_t binding = 0; binding < images.size(); ++binding) {
    const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                     .dstSet = descriptors_,
                                     .dstBinding = binding,
                                     .descriptorCount = 1,
                                     .descriptorType = descriptor_types[binding],
                                     .pImageInfo = &images[binding],
                                     .pBufferInfo = &buffer};
    vkUpdateDescriptorSets(**device_, 1, &write, 0, nullptr);
  }
}

void Renderer::upload(VkCommandBuffer commands, const Target& target, const scene::Scene& scene,
                      const FrameSettings& settings) {
  constexpr VkPipelineStageFlags copying = VK_PIPELINE_STAGE_TRANSFER_BIT;
  constexpr VkAccessFlags copied = VK_ACCESS_TRANSFER_WRITE_BIT;
  Staging& staging = frames_[turn_].staging;
  staging.reset(Geometry::capacity_of(scene));
  barrier(commands, reading_stages | copying, copied, copying, copied);
  geometry_.update(commands, scene, staging);
  if (const std::size_t now = font_->revision(); std::exchange(atlas_revision_, now) != now) {
    const Staging::Part texels = staging.take(std::size_t{Font::atlas_size} * Font::atlas_size);
    font_->copy_atlas(texels.bytes);
    atlas_.fill(commands, texels, {Font::atlas_size, Font::atlas_size, 1});
  }

  const scene::Fog* fog = geometry_.fog();
  const glm::vec2 pixels(target.size.width, target.size.height);
  Uniforms uniforms{
      .eyes = {eye_of(settings.views.front(), fog), eye_of(settings.views.back(), fog)},
      .size_in_points = pixels / settings.pixels_per_point,
      .size_in_pixels = pixels,
      .samples = glm::uvec4(pass_.format().samples())};
  if (fog != nullptr) {
    uniforms.fog_share = glm::vec3(fog->size) / glm::vec3(scene::Fog::largest);
    uniforms.extinction = fog->extinction;
  }
  vkCmdUpdateBuffer(commands, *uniforms_, 0, sizeof uniforms, &uniforms);
  barrier(commands, copying, copied, reading_stages,
          VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_UNIFORM_READ_BIT);
}

void Renderer::gather_fog(VkCommandBuffer commands) const {
  constexpr VkPipelineStageFlags gathering = VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT;
  constexpr VkPipelineStageFlags shading = VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
  constexpr VkAccessFlags written = VK_ACCESS_SHADER_WRITE_BIT;
  barrier(commands, gathering | shading, written, gathering, written);
  vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, *pipelines_.gather_fog);
  vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, *pipelines_.layout, 0, 1,
                          &descriptors_, 0, nullptr);
  vkCmdDispatch(commands, fog_grid.x / rays_in_a_group, fog_grid.y / rays_in_a_group,
                pass_.format().eyes);
  barrier(commands, gathering, written, shading, VK_ACCESS_SHADER_READ_BIT);
}

void Renderer::record(const Target& target, const scene::Scene& scene,
                      const FrameSettings& settings) {
  VkCommandBuffer commands = frames_[turn_].commands.begin();
  upload(commands, target, scene, settings);
  if (geometry_.fog() != nullptr) gather_fog(commands);

  const std::array clears{clear_colour(settings.background), VkClearValue{.depthStencil = {1, 0}}};
  const VkRenderPassBeginInfo begin{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                    .renderPass = *pass_,
                                    .framebuffer = *target.framebuffer,
                                    .renderArea = {{}, target.size},
                                    .clearValueCount = count_of(clears),
                                    .pClearValues = clears.data()};
  vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
  const glm::vec2 pixels(target.size.width, target.size.height);
  const VkViewport viewport{0, 0, pixels.x, pixels.y, 0, 1};
  vkCmdSetViewport(commands, 0, 1, &viewport);
  vkCmdSetScissor(commands, 0, 1, &begin.renderArea);
  vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, *pipelines_.layout, 0, 1,
                          &descriptors_, 0, nullptr);
  for (std::size_t kind = 0; kind < kind_count; ++kind) {
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, *pipelines_.by_kind[kind]);
    geometry_.draw(commands, scene, static_cast<Kind>(kind), *pipelines_.layout);
  }
  vkCmdEndRenderPass(commands);
}

void Renderer::submit(const Handover& handover) {
  frames_[turn_].commands.submit(handover);
  turn_ = (turn_ + 1) % frames_in_flight;
}

}  // namespace airlens::render
