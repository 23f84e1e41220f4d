#include "bench/frame_rig.hpp"

#include <fstream>
#include <numbers>

#include "app/holograms/camera.hpp"
#include "app/holograms/canvas.hpp"
#include "base/units.hpp"
#include "formats/case_file.hpp"

namespace airlens::bench {
namespace {

/// `yaw` is anticlockwise from +y.
Vec3 heading(double yaw, double pitch) {
  return at_height(std::cos(pitch) * Vec2{-std::sin(yaw), std::cos(yaw)}, std::sin(pitch));
}

std::array<scene::View, 2> eyes_of(const geometry::Ray& gaze) {
  const Vec3 half = 0.032 * normalized(cross(gaze.direction, {0, 0, 1}));
  const auto view = [&](Vec3 shift) {
    return holograms::look_at(holograms::to_glm(gaze.origin + shift),
                              holograms::to_glm(gaze.at(1) + shift),
                              static_cast<float>(90 * base::degree), 1);
  };
  return {view(-half), view(half)};
}

/// From a few dozen of its spheres or cells, so that the frames' caches are left as they are.
double mark_of(const scene::Layer& field) {
  double mark = 0;
  for (std::size_t k = 0; k < field.spheres.size(); k += field.spheres.size() / 32 + 1)
    mark += field.spheres[k].radius;
  for (std::size_t k = 0; k < field.fog.cells.size(); k += field.fog.cells.size() / 32 + 1)
    mark += field.fog.cells[k].a;
  return mark;
}

}  // namespace

FrameRig::FrameRig(const model::Case& study, const std::filesystem::path& folder, Vec3 eye,
                   VkExtent2D pixels, bool patient)
    : eye_(eye),
      session_({.folder = folder, .patient = patient}),
      controller_(session_, font_, false, ""),
      colour_(device_, {render::TargetFormat{}.colour, pixels, 2},
              VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT),
      depth_(device_, render::depth_shape(device_.depth_format(), pixels, 2),
             VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT),
      renderer_(device_, font_, {.depth = device_.depth_format(), .eyes = 2}) {
  target_ = renderer_.make_target(pixels, colour_.view(), depth_.view());
  std::filesystem::create_directories(folder);
  std::ofstream(folder / "case.toml") << formats::format_case(study, folder);
  session_.submit(session::Open{folder / "case.toml"});
  settle();
}

void FrameRig::settle() {
  while (session_.snapshot().busy) std::this_thread::sleep_for(std::chrono::milliseconds(2));
  if (const session::Snapshot snapshot = session_.snapshot(); snapshot.refusals > 0)
    throw base::Failure("{}", snapshot.message);
}

void FrameRig::say(std::string_view phrase) {
  const session::CommandInfo* command = session::find_command(phrase);
  if (command == nullptr) throw base::Failure("there is no command \"{}\"", phrase);
  controller_.say(*command, input().gaze);
  settle();
}

ui::Input FrameRig::input() const {
  const double turn = 2 * std::numbers::pi * seconds_ / lap_seconds;
  const Vec3 head = eye_ + Vec3{0.3 * std::sin(turn), 0.3 * std::cos(turn), 0};
  return {
      .seconds = seconds_,
      .gaze = geometry::Ray{head, heading(0.6 * std::sin(turn), 0.1 * std::sin(3 * turn) - 0.1)},
      .pointer = geometry::Ray{head - Vec3{0, 0, 0.3},
                               heading(0.9 * std::sin(2 * turn), 0.3 * std::sin(5 * turn) - 0.1)},
      .from_hand = true};
}

FrameCost FrameRig::frame(FrameOptions options) {
  ui::Input now = input();
  now.complete = options.complete;
  const std::array<scene::View, 2> views = eyes_of(*now.gaze);
  seconds_ += frame_seconds;

  take_tally();
  const double start = thread_seconds();
  const scene::Scene& scene = controller_.frame(now);
  renderer_.record(target_, scene, {views});
  FrameCost cost{.cpu_seconds = thread_seconds() - start, .tally = take_tally()};

  if (options.submit) renderer_.submit();
  const scene::Layer& field = *std::ranges::max(
      scene, {}, [](const auto& layer) { return layer->spheres.size() + layer->fog.cells.size(); });
  cost.spheres = field.spheres.size();
  const double mark = mark_of(field);
  cost.new_field = std::exchange(field_mark_, mark) != mark;
  double arrows_mark = 0;
  for (const auto& layer : scene) {
    for (const scene::Arrow& arrow : layer->arrows) arrows_mark += arrow.span.z;
  }
  cost.new_arrows = std::exchange(arrows_mark_, arrows_mark) != arrows_mark;
  return cost;
}

}  // namespace airlens::bench
