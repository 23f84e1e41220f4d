#include "graphics/xr/stereo.hpp"

#include <algorithm>
#include <cmath>

#include "graphics/render/offscreen.hpp"
#include "graphics/xr/session.hpp"

namespace airlens::xr {
namespace {

constexpr float near_distance = 0.1F;  // m
constexpr float far_distance = 100;    // m
constexpr float points_high = 900;

/// As holograms::View wants it: y down, and depth from 0 to 1.
glm::mat4 projection(const XrFovf& field) {
  const float left = std::tan(field.angleLeft);
  const float right = std::tan(field.angleRight);
  const float top = std::tan(field.angleUp);
  const float bottom = std::tan(field.angleDown);
  constexpr float depth_scale = far_distance / (near_distance - far_distance);
  return {{2 / (right - left), 0, 0, 0},
          {0, 2 / (bottom - top), 0, 0},
          {(right + left) / (right - left), (bottom + top) / (bottom - top), depth_scale, -1},
          {0, 0, near_distance * depth_scale, 0}};
}

std::optional<VkFormat> first_offered(XrSession session, std::initializer_list<VkFormat> wanted) {
  const auto offered = enumerate<std::int64_t>(
      "list its image formats", std::bind_front(xrEnumerateSwapchainFormats, session));
  const auto* const found = std::ranges::find_first_of(wanted, offered, std::equal_to());
  return found == wanted.end() ? std::nullopt : std::optional(*found);
}

render::ImageShape colour_shape(const Instance& instance, XrSystemId system, XrSession session) {
  const auto eyes = enumerate<XrViewConfigurationView>(
      "describe a stereo display",
      std::bind_front(xrEnumerateViewConfigurationViews, *instance, system, stereo_views),
      {.type = XR_TYPE_VIEW_CONFIGURATION_VIEW});
  if (eyes.size() != eye_count) throw base::Failure("the headset has no stereo display");
  const auto format = first_offered(session, {VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_SRGB});
  if (!format) throw base::Failure("the OpenXR runtime takes no 8-bit sRGB images");
  return {*format,
          {std::max(eyes[0].recommendedImageRectWidth, eyes[1].recommendedImageRectWidth),
           std::max(eyes[0].recommendedImageRectHeight, eyes[1].recommendedImageRectHeight)},
          eye_count};
}

std::optional<Swapchain> depth_swapchain(const Instance& instance, XrSession session,
                                         const render::Device& device, VkExtent2D size) {
  if (!instance.has(depth_extension)) return std::nullopt;
  const auto format = first_offered(session, {VK_FORMAT_D32_SFLOAT, VK_FORMAT_D24_UNORM_S8_UINT,
                                              VK_FORMAT_D32_SFLOAT_S8_UINT, VK_FORMAT_D16_UNORM});
  if (!format) return std::nullopt;
  return Swapchain(session, device, render::depth_shape(*format, size, eye_count),
                   XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
}

}  // namespace

std::optional<Eyes> locate_eyes(XrSession session, const RoomSpace& space, XrTime time) {
  const XrViewLocateInfo info{.type = XR_TYPE_VIEW_LOCATE_INFO,
                              .viewConfigurationType = stereo_views,
                              .displayTime = time,
                              .space = *space};
  XrViewState state{.type = XR_TYPE_VIEW_STATE};
  Eyes eyes{};
  eyes.located.fill({.type = XR_TYPE_VIEW});
  std::uint32_t count = 0;
  check(xrLocateViews(session, &info, &state, eye_count, &count, eyes.located.data()),
        "locate the eyes");
  static_assert(XR_VIEW_STATE_POSITION_VALID_BIT == XR_SPACE_LOCATION_POSITION_VALID_BIT &&
                XR_VIEW_STATE_ORIENTATION_VALID_BIT == XR_SPACE_LOCATION_ORIENTATION_VALID_BIT);
  for (std::uint32_t eye = 0; eye < eye_count; ++eye) {
    const auto pose = space.in_room(eyes.located[eye].pose, state.viewStateFlags);
    if (!pose) return std::nullopt;
    eyes.views[eye] = {glm::mat4(pose->inverse().matrix), projection(eyes.located[eye].fov)};
  }
  return eyes;
}

Stereo::Stereo(const Instance& instance, XrSystemId system, XrSession session,
               const render::Device& device, const scene::Font& font)
    : device_(&device),
      colour_(session, device, colour_shape(instance, system, session),
              XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT | XR_SWAPCHAIN_USAGE_TRANSFER_SRC_BIT),
      shared_depth_(depth_swapchain(instance, session, device, colour_.shape().size)),
      renderer_(device, font,
                {colour_.shape().format,
                 shared_depth_ ? std::optional(shared_depth_->shape().format) : std::nullopt,
                 eye_count}) {}

// Frames may be in flight, and the runtime submits work of its own to our queue.
Stereo::~Stereo() { device_->wait_until_idle(); }

const render::Target& Stereo::target(std::uint32_t colour, std::uint32_t depth) {
  render::Target& found = targets_[{colour, depth}];
  if (*found.framebuffer == VK_NULL_HANDLE) {
    found = renderer_.make_target(colour_.shape().size, colour_.view(colour),
                                  shared_depth_ ? shared_depth_->view(depth) : VK_NULL_HANDLE);
  }
  return found;
}

const XrCompositionLayerBaseHeader* Stereo::draw(const scene::Scene& scene, const Eyes& eyes,
                                                 XrSpace space, std::vector<render::Bitmap>* copy) {
  const std::uint32_t colour = colour_.acquire();
  const std::uint32_t depth = shared_depth_ ? shared_depth_->acquire() : 0;
  const float pixels_per_point =
      std::max(1.0F, static_cast<float>(colour_.shape().size.height) / points_high);
  renderer_.record(target(colour, depth), scene, {eyes.views, pixels_per_point});
  renderer_.submit();  // An image may be released as soon as its commands are in the queue.
  if (copy != nullptr) *copy = render::read_back(*device_, colour_.image(colour), colour_.shape());
  colour_.release();
  if (shared_depth_) shared_depth_->release();
  describe(eyes, space);
  return reinterpret_cast<const XrCompositionLayerBaseHeader*>(&layer_);
}

void Stereo::describe(const Eyes& eyes, XrSpace space) {
  for (std::uint32_t eye = 0; eye < eye_count; ++eye) {
    pictures_[eye] = {.type = XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
                      .pose = eyes.located[eye].pose,
                      .fov = eyes.located[eye].fov,
                      .subImage = colour_.part(eye)};
    if (!shared_depth_) continue;
    depths_[eye] = {.type = XR_TYPE_COMPOSITION_LAYER_DEPTH_INFO_KHR,
                    .subImage = shared_depth_->part(eye),
                    .minDepth = 0,
                    .maxDepth = 1,
                    .nearZ = near_distance,
                    .farZ = far_distance};
    pictures_[eye].next = &depths_[eye];
  }
  // Alpha counts only with this flag, and is taken as premultiplied.
  layer_ = {.type = XR_TYPE_COMPOSITION_LAYER_PROJECTION,
            .layerFlags = XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT,
            .space = space,
            .viewCount = eye_count,
            .views = pictures_.data()};
}

}  // namespace airlens::xr
