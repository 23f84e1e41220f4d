#include "graphics/render/pass.hpp"

#include <array>

namespace airlens::render {
namespace {

constexpr VkImageLayout colour_layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
constexpr VkImageLayout depth_layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;

/// The two that are drawn on, and then those that they are resolved to.
std::vector<VkAttachmentDescription2> attachments_for(const TargetFormat& format, VkFormat depth) {
  std::vector<VkAttachmentDescription2> all;
  const auto add = [&](VkFormat own, VkImageLayout layout, bool is_stored) {
    const bool is_drawn = all.size() < 2;
    all.push_back(
        {.sType = VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
         .format = own,
         .samples = is_drawn ? format.samples() : VK_SAMPLE_COUNT_1_BIT,
         .loadOp = is_drawn ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_DONT_CARE,
         .storeOp = is_stored ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE,
         .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
         .stencilStoreOp = VK_ATTACHMENT_STORE_OP_DONT_CARE,
         .finalLayout = layout});
  };
  if (format.multisampled) {
    add(format.colour, colour_layout, false);
    add(depth, depth_layout, false);
  }
  add(format.colour, format.layout, true);
  if (format.depth || !format.multisampled) add(depth, depth_layout, format.depth.has_value());
  return all;
}

Owned<VkRenderPass> create_pass(const Device& device, const TargetFormat& format, VkFormat depth) {
  const auto attachments = attachments_for(format, depth);
  std::array<VkAttachmentReference2, 4> uses{};
  for (std::uint32_t k = 0; k < uses.size(); ++k) {
    uses[k] = {.sType = VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2,
               .attachment = k,
               .layout = k % 2 == 0 ? colour_layout : depth_layout};
  }
  const VkSubpassDescriptionDepthStencilResolve first_sample{
      .sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE,
      .depthResolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT,
      .stencilResolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT,
      .pDepthStencilResolveAttachment = &uses[3]};
  const std::uint32_t eyes = (1U << format.eyes) - 1;
  const VkSubpassDescription2 subpass{
      .sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
      .pNext = attachments.size() == 4 ? &first_sample : nullptr,
      .viewMask = eyes,
      .colorAttachmentCount = 1,
      .pColorAttachments = uses.data(),
      .pResolveAttachments = format.multisampled ? &uses[2] : nullptr,
      .pDepthStencilAttachment = &uses[1]};

  // The frame before may still be drawing on the transient images.
  constexpr VkPipelineStageFlags stages = VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT |
                                          VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT |
                                          VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
  constexpr VkAccessFlags writes =
      VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
  const VkSubpassDependency2 after_last_use{
      .sType = VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2,
      .srcSubpass = VK_SUBPASS_EXTERNAL,
      .srcStageMask = stages,
      .dstStageMask = stages,
      .srcAccessMask = writes,
      .dstAccessMask = writes | VK_ACCESS_COLOR_ATTACHMENT_READ_BIT |
                       VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT};
  return create(*device, AIRLENS_VK_LOAD(device, vkCreateRenderPass2KHR), vkDestroyRenderPass,
                {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
                 .attachmentCount = count_of(attachments),
                 .pAttachments = attachments.data(),
                 .subpassCount = 1,
                 .pSubpasses = &subpass,
                 .dependencyCount = 1,
                 .pDependencies = &after_last_use,
                 .correlatedViewMaskCount = 1,
                 .pCorrelatedViewMasks = &eyes},
                "create a render pass");
}

}  // namespace

Pass::Pass(const Device& device, const TargetFormat& format)
    : device_(&device),
      format_(format),
      depth_(format.depth.value_or(device.depth_format())),
      pass_(create_pass(device, format, depth_)) {}

Target Pass::make_target(VkExtent2D size, VkImageView colour, VkImageView depth) {
  if (size.width != size_.width || size.height != size_.height) {
    size_ = size;
    transient_ = std::make_shared<std::vector<Image>>();
    const auto add = [&](ImageShape shape, VkImageUsageFlags usage) {
      shape.samples = format_.samples();
      transient_->emplace_back(*device_, shape, usage | VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT);
    };
    if (format_.multisampled)
      add({format_.colour, size, format_.eyes}, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    if (format_.multisampled || !format_.depth)
      add(depth_shape(depth_, size, format_.eyes), VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
  }
  std::vector<VkImageView> views;
  for (const Image& image : *transient_) views.push_back(image.view());
  views.insert(format_.multisampled ? views.end() : views.begin(), colour);
  if (format_.depth) views.push_back(depth);
  return {transient_,
          create(**device_, vkCreateFramebuffer, vkDestroyFramebuffer,
                 {.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                  .renderPass = *pass_,
                  .attachmentCount = count_of(views),
                  .pAttachments = views.data(),
                  .width = size.width,
                  .height = size.height,
                  .layers = 1},
                 "create a framebuffer"),
          size};
}

}  // namespace airlens::render
