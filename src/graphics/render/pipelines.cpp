#include "graphics/render/pipelines.hpp"

#include <span>

#include "graphics/scene/layer.hpp"

namespace airlens::embedded {
using Bytes = std::span<const unsigned char>;
Bytes surface_vert(), surface_frag(), sphere_vert(), sphere_frag(), arrow_vert();
Bytes line_vert(), line_frag(), quad_vert(), quad_frag(), fog_vert(), fog_frag(), fog_comp();
}  // namespace airlens::embedded

namespace airlens::render {
namespace {

enum class Depth : std::uint8_t { write, test, overwrite };

/// Every item is some vectors of floats followed by a colour.
struct Recipe {
  embedded::Bytes vertex_shader;
  embedded::Bytes fragment_shader;
  std::vector<std::uint32_t> vector_lengths;
  Depth depth = Depth::write;
};

static_assert(sizeof(scene::Vertex) == 28 && sizeof(scene::Sphere) == 20 &&
              sizeof(scene::Arrow) == 28 && sizeof(scene::Line) == 32 && sizeof(scene::Quad) == 36);

Recipe recipe_for(Kind kind) {
  using namespace embedded;
  switch (kind) {
    case Kind::solids: return {surface_vert(), surface_frag(), {3, 3}};
    case Kind::spheres: return {sphere_vert(), sphere_frag(), {4}};
    case Kind::arrows: return {arrow_vert(), surface_frag(), {3, 3}};
    case Kind::fog: return {fog_vert(), fog_frag(), {}, Depth::test};
    case Kind::veils: return {surface_vert(), surface_frag(), {3, 3}, Depth::test};
    case Kind::lines: return {line_vert(), line_frag(), {3, 4}, Depth::test};
    case Kind::quads: break;
  }
  return {quad_vert(), quad_frag(), {4, 4}, Depth::overwrite};
}

Owned<VkShaderModule> create_shader(const Device& device, embedded::Bytes code) {
  return create(*device, vkCreateShaderModule, vkDestroyShaderModule,
                {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                 .codeSize = code.size(),
                 .pCode = reinterpret_cast<const std::uint32_t*>(code.data())},
                "load a shader");
}

std::vector<VkVertexInputAttributeDescription> attributes_of(const Recipe& recipe) {
  std::vector<VkVertexInputAttributeDescription> attributes;
  std::uint32_t offset = 0;
  for (const std::uint32_t length : recipe.vector_lengths) {
    attributes.push_back({count_of(attributes), 0,
                          length == 3 ? VK_FORMAT_R32G32B32_SFLOAT : VK_FORMAT_R32G32B32A32_SFLOAT,
                          offset});
    offset += 4 * length;
  }
  if (offset > 0) attributes.push_back({count_of(attributes), 0, VK_FORMAT_R8G8B8A8_UNORM, offset});
  return attributes;
}

constexpr VkPipelineColorBlendAttachmentState premultiplied_blend{
    .blendEnable = VK_TRUE,
    .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
    .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
    .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
    .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
    .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                      VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT};
constexpr VkPipelineViewportStateCreateInfo one_viewport{
    .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
    .viewportCount = 1,
    .scissorCount = 1};
constexpr VkPipelineRasterizationStateCreateInfo both_sides{
    .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
constexpr std::array set_when_drawing{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
constexpr VkPipelineDynamicStateCreateInfo dynamic_state{
    .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
    .dynamicStateCount = set_when_drawing.size(),
    .pDynamicStates = set_when_drawing.data()};

VkPipelineShaderStageCreateInfo stage(VkShaderStageFlagBits which, VkShaderModule shader,
                                      const VkSpecializationInfo* constants = nullptr) {
  return {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
          .stage = which,
          .module = shader,
          .pName = "main",
          .pSpecializationInfo = constants};
}

Owned<VkPipeline> owned(const Device& device, VkPipeline pipeline) {
  return {pipeline, [owner = *device](VkPipeline own) { vkDestroyPipeline(owner, own, nullptr); }};
}

Owned<VkPipeline> create_gathering(const Device& device, VkPipelineLayout layout) {
  const auto shader = create_shader(device, embedded::fog_comp());
  const VkComputePipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                         .stage = stage(VK_SHADER_STAGE_COMPUTE_BIT, *shader),
                                         .layout = layout};
  VkPipeline pipeline = VK_NULL_HANDLE;
  check(vkCreateComputePipelines(*device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
        "create a pipeline");
  return owned(device, pipeline);
}

Owned<VkPipeline> create_pipeline(const Device& device, Kind kind, const Pass& pass,
                                  VkPipelineLayout layout) {
  const Recipe recipe = recipe_for(kind);
  const auto vertex_shader = create_shader(device, recipe.vertex_shader);
  const auto fragment_shader = create_shader(device, recipe.fragment_shader);
  const VkBool32 hides = recipe.depth == Depth::write ? VK_TRUE : VK_FALSE;
  const VkSpecializationMapEntry first_constant{0, 0, sizeof hides};
  const VkSpecializationInfo constants{1, &first_constant, sizeof hides, &hides};
  const std::array stages{stage(VK_SHADER_STAGE_VERTEX_BIT, *vertex_shader),
                          stage(VK_SHADER_STAGE_FRAGMENT_BIT, *fragment_shader, &constants)};

  // What hides brings the fog before it along, and so replaces the fog of what it hides.
  VkPipelineColorBlendAttachmentState blend = premultiplied_blend;
  blend.blendEnable = hides == VK_TRUE ? VK_FALSE : VK_TRUE;
  const VkPipelineColorBlendStateCreateInfo blending{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
      .attachmentCount = 1,
      .pAttachments = &blend};
  const VkPipelineMultisampleStateCreateInfo sampling{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
      .rasterizationSamples = pass.format().samples()};

  const auto attributes = attributes_of(recipe);
  const std::uint32_t vertices = vertices_per_instance(kind);
  const VkVertexInputBindingDescription binding{
      0, attributes.empty() ? 0 : attributes.back().offset + 4,
      vertices > 0 ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX};
  const VkPipelineVertexInputStateCreateInfo input{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
      .vertexBindingDescriptionCount = attributes.empty() ? 0U : 1U,
      .pVertexBindingDescriptions = &binding,
      .vertexAttributeDescriptionCount = count_of(attributes),
      .pVertexAttributeDescriptions = attributes.data()};
  const VkPipelineInputAssemblyStateCreateInfo assembly{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
      .topology = vertices == 4 ? VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP
                                : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
  const VkPipelineDepthStencilStateCreateInfo depth{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
      .depthTestEnable = VK_TRUE,
      .depthWriteEnable = recipe.depth != Depth::test,
      .depthCompareOp =
          recipe.depth == Depth::overwrite ? VK_COMPARE_OP_ALWAYS : VK_COMPARE_OP_LESS_OR_EQUAL};
  const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                          .stageCount = count_of(stages),
                                          .pStages = stages.data(),
                                          .pVertexInputState = &input,
                                          .pInputAssemblyState = &assembly,
                                          .pViewportState = &one_viewport,
                                          .pRasterizationState = &both_sides,
                                          .pMultisampleState = &sampling,
                                          .pDepthStencilState = &depth,
                                          .pColorBlendState = &blending,
                                          .pDynamicState = &dynamic_state,
                                          .layout = layout,
                                          .renderPass = *pass};
  VkPipeline pipeline = VK_NULL_HANDLE;
  check(vkCreateGraphicsPipelines(*device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
        "create a pipeline");
  return owned(device, pipeline);
}

}  // namespace

std::uint32_t vertices_per_instance(Kind kind) {
  if (kind == Kind::solids || kind == Kind::veils || kind == Kind::fog) return 0;
  return kind == Kind::arrows ? 3 * 6 * 8 : 4;  // See shaders/arrow.vert.
}

Pipelines::Pipelines(const Device& device, const Pass& pass) {
  std::array<VkDescriptorSetLayoutBinding, descriptor_types.size()> bindings{};
  for (std::uint32_t k = 0; k < bindings.size(); ++k) {
    bindings[k] = {k, descriptor_types[k], 1,
                   VK_SHADER_STAGE_FRAGMENT_BIT | VK_SHADER_STAGE_COMPUTE_BIT};
  }
  bindings[0].stageFlags |= VK_SHADER_STAGE_VERTEX_BIT;
  set_layout = create(*device, vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                      {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                       .bindingCount = count_of(bindings),
                       .pBindings = bindings.data()},
                      "create a descriptor layout");
  const VkPushConstantRange constants{VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(SheetConstants)};
  layout = create(*device, vkCreatePipelineLayout, vkDestroyPipelineLayout,
                  {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                   .setLayoutCount = 1,
                   .pSetLayouts = set_layout.address(),
                   .pushConstantRangeCount = 1,
                   .pPushConstantRanges = &constants},
                  "create a pipeline layout");
  for (std::size_t kind = 0; kind < kind_count; ++kind) {
    by_kind[kind] = create_pipeline(device, static_cast<Kind>(kind), pass, *layout);
  }
  gather_fog = create_gathering(device, *layout);
}

}  // namespace airlens::render
