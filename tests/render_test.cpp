// Real pixels from the Vulkan renderer, under the validation layer.
#include <cstring>
#include <numbers>

#include "app/holograms/camera.hpp"
#include "app/holograms/canvas.hpp"
#include "app/holograms/immersed_shapes.hpp"
#include "app/holograms/lettering.hpp"
#include "app/holograms/picture.hpp"
#include "app/holograms/shown_field.hpp"
#include "graphics/render/offscreen.hpp"
#include "run/run.hpp"
#include "support/program.hpp"
#include "support/rooms.hpp"

namespace airlens::testing {
namespace {

using holograms::Canvas;
using render::Bitmap;
using scene::Colour;
namespace palette = holograms::palette;

constexpr Colour red{255, 0, 0};
constexpr Colour green{0, 255, 0};
constexpr Colour nothing{0, 0, 0, 0};

/// From 5 m along +y, on 200 x 200 pixels: a metre at the origin is 100 pixels.
scene::View front_view(float x = 0) {
  return holograms::look_at({x, -5, 0}, {x, 0, 0}, 2 * std::atan(0.2F), 1);
}

/// Fails the test if the validation layer speaks, from start-up to tear-down.
std::vector<Bitmap> draw(const scene::Scene& scene, const scene::Font& font,
                         const std::vector<scene::View>& views, VkExtent2D size = {200, 200},
                         Colour background = nothing) {
  std::string complaints;
  std::vector<Bitmap> bitmaps;
  {
    const render::Device device(
        {.on_validation = [&](std::string_view message) { complaints += message; }});
    render::Offscreen offscreen(device, font, size, render::count_of(views));
    offscreen.draw({}, views, red);  // An earlier frame must leave no trace.
    bitmaps = offscreen.draw(scene, views, background);
  }
  CHECK(complaints.empty());
  return bitmaps;
}

Bitmap draw(Canvas canvas) {
  return draw({std::move(canvas).finish()}, scene::Font(), {front_view()})[0];
}

/// The area covered, in pixels, and its centre.
std::pair<double, Vec2> coverage(const Bitmap& bitmap) {
  double area = 0;
  Vec2 moment;
  for (std::uint32_t y = 0; y < bitmap.height; ++y) {
    for (std::uint32_t x = 0; x < bitmap.width; ++x) {
      area += bitmap.at(x, y).a / 255.0;
      moment += bitmap.at(x, y).a / 255.0 * Vec2{x + 0.5, y + 0.5};
    }
  }
  return {area, moment / area};
}

TEST_CASE("The validation layer is listening") {
  int complaints = 0;
  const render::Device device({.on_validation = [&](std::string_view) { ++complaints; }});
  const render::Buffer unusable(device, 16, 0);
  CHECK(complaints > 0);
}

TEST_CASE("A sphere is a disc of its size, in its place and colour") {
  Canvas canvas({});
  canvas.sphere({0.4, 0, 0.3}, 0.25, green);
  const Bitmap bitmap = draw(std::move(canvas));
  const auto [area, centre] = coverage(bitmap);
  CHECK(area == near(std::numbers::pi * 25 * 25, 0.02));
  CHECK(norm(centre - Vec2{140, 70}) < 0.5);
  CHECK(bitmap.at(140, 70).g > 200);
  CHECK(bitmap.at(140, 70).r == 0);
  CHECK(bitmap.at(100, 100) == nothing);
}

TEST_CASE("Nearer things hide farther ones, and veils blend over them") {
  Canvas canvas({});
  const auto square = [&](double left, double right, double y, Colour colour) {
    canvas.polygon(
        std::array<Vec3, 4>{{{left, y, -0.5}, {right, y, -0.5}, {right, y, 0.5}, {left, y, 0.5}}},
        colour);
  };
  square(-0.5, 0.5, 0, red);
  square(0.4, 0.9, -0.1, {0, 0, 255, 128});
  canvas.sphere({-0.3, 0.15, 0}, 0.17, green);  // Its cap pierces the square.
  const Bitmap bitmap = draw(std::move(canvas));
  CHECK(bitmap.at(71, 100).g > 200);
  CHECK(bitmap.at(71, 112) == red);
  const Colour mixed = bitmap.at(146, 100);
  CHECK(mixed.r == within(187, 2));  // Half the light, in sRGB.
  CHECK(mixed.b == within(188, 2));
  CHECK(bitmap.at(170, 100).a == within(128, 1));
}

TEST_CASE("An arrow has its head at its tip, and a line its width") {
  Canvas arrow({});
  arrow.arrow({-0.5, 0, 0}, {1, 0, 0}, green);
  const Bitmap bitmap = draw(std::move(arrow));
  CHECK(bitmap.at(55, 100).g > 100);
  CHECK(bitmap.at(121, 93).g > 100);
  CHECK(bitmap.at(79, 93) == nothing);
  CHECK(bitmap.at(153, 100) == nothing);

  Canvas line({});
  line.line({-0.5, 0, 0.2}, {0.5, 0, 0.2}, 4, red);
  const double covered = coverage(draw(std::move(line))).first;
  CHECK(covered == near(400, 0.01));
}

TEST_CASE("Text is drawn where it is set") {
  const scene::Font font;
  holograms::Lettering lettering(font);
  lettering.text({100, 100}, "H",
                 {.size = 100, .colour = green, .align = holograms::Align::centre});
  Canvas canvas({});
  canvas.sheet(lettering.quads());
  const Bitmap bitmap = draw({std::move(canvas).finish()}, font, {front_view()})[0];
  CHECK(norm(coverage(bitmap).second - Vec2{100, 100}) < 2);
  CHECK(bitmap.at(77, 75) == green);
  CHECK(bitmap.at(100, 97) == green);
  CHECK(bitmap.at(100, 75) == nothing);
}

TEST_CASE("Two eyes are drawn at once, with parallax") {
  Canvas canvas({});
  canvas.sphere({}, 0.1, green);
  const auto eyes =
      draw({std::move(canvas).finish()}, scene::Font(), {front_view(-0.032F), front_view(0.032F)});
  CHECK(coverage(eyes[0]).second.x - coverage(eyes[1]).second.x == within(6.4, 0.2));
}

TEST_CASE("A layer that is drawn anew is shown anew, as it grows, shrinks and empties") {
  std::string complaints;
  const render::Device device(
      {.on_validation = [&](std::string_view message) { complaints += message; }});
  const scene::Font font;
  render::Offscreen offscreen(device, font, {200, 200});
  const auto layer = std::make_shared<scene::Layer>();
  for (const int count : {0, 1, 9, 3, 0, 5}) {
    holograms::redraw(*layer, [&](Canvas& canvas) {
      for (int k = 0; k < count; ++k) {
        canvas.sphere({0.2 * k - 0.8, 0, 0}, 0.08, green);
        holograms::Lettering lettering(font);
        lettering.plate({20 * k, 10}, {10, 20}, 0, red);
        canvas.sheet(lettering.quads());
      }
    });
    const Bitmap bitmap = offscreen.draw({layer}, std::array{front_view()}, nothing)[0];
    CHECK(coverage(bitmap).first == near(count * (std::numbers::pi * 8 * 8 + 200), 0.03));
  }
  CHECK(complaints.empty());
}

/// Red, and as deep along y as is given, with an extinction of 1/m.
void add_fog(Canvas& canvas, double from, double to) {
  scene::Fog& fog = canvas.fog({-0.6, from, -0.6}, {0.6, to, 0.6}, {2, 2, 2});
  fog.cells.assign(8, red);
  fog.extinction = 1;
}

TEST_CASE("Fog follows Beer and Lambert's law, and ends at what is solid or hides") {
  Canvas canvas({});
  add_fog(canvas, -1, 1);
  canvas.occluder({{{-0.5, 0, -0.5}, {-0.1, 0, -0.5}, {-0.3, 0, 0.5}}});
  canvas.sphere({0.3, -0.4, 0}, 0.1, green);
  const Bitmap bitmap = draw(std::move(canvas));
  const auto opacity = [](double metres) { return 255 * (1 - std::exp(-metres)); };
  CHECK(bitmap.at(100, 100).a == within(opacity(2), 3));
  CHECK(bitmap.at(70, 100).a == within(opacity(1), 4));
  CHECK(std::pow(bitmap.at(133, 100).r / 255.0, 2.2) == within(opacity(0.5) / 255, 0.03));
  CHECK(bitmap.at(133, 100).g > 150);
  CHECK(bitmap.at(5, 100) == nothing);
}

TEST_CASE("Each eye has its own fog") {
  Canvas canvas({});
  add_fog(canvas, -0.1, 0.1);
  const auto eyes =
      draw({std::move(canvas).finish()}, scene::Font(), {front_view(-0.1F), front_view(0.1F)});
  CHECK(coverage(eyes[1]).first == near(coverage(eyes[0]).first, 0.02));
  CHECK(coverage(eyes[0]).second.x - coverage(eyes[1]).second.x == within(20, 1));
}

TEST_CASE("A slanting edge is multisampled") {
  Canvas canvas({});
  canvas.polygon(std::array<Vec3, 3>{{{-0.8, 0, -0.5}, {0.8, 0, -0.3}, {0, 0, 0.7}}}, red);
  const Bitmap bitmap = draw(std::move(canvas));
  CHECK(std::ranges::count_if(bitmap.pixels, [](Colour c) { return c.a > 0 && c.a < 255; }) > 200);
}

TEST_CASE("A sheet leaves its depth for the headset, and frames in flight keep their own layers") {
  std::string complaints;
  const render::Device device(
      {.on_validation = [&](std::string_view message) { complaints += message; }});
  const scene::Font font;
  constexpr VkExtent2D size{200, 200};
  const render::ImageShape shape = render::depth_shape(VK_FORMAT_D32_SFLOAT, size, 1);
  const render::Image depth(
      device, shape, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
  std::vector<render::Image> colours;
  std::vector<render::Target> targets;
  render::Renderer renderer(device, font, {.depth = shape.format});
  const auto layer = std::make_shared<scene::Layer>();
  const std::array views{front_view()};
  for (int count = 1; count <= 6; ++count) {  // Nothing waits until all have been submitted.
    colours.emplace_back(device, render::ImageShape{render::TargetFormat{}.colour, size},
                         VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    targets.push_back(renderer.make_target(size, colours.back().view(), depth.view()));
    holograms::redraw(*layer, [&](Canvas& canvas) {
      holograms::Lettering lettering(font);
      for (int k = 0; k < count; ++k) lettering.plate({20 * k - 5, -5}, {10, 10}, 0, red);
      canvas.sheet(lettering.quads(), holograms::facing({}, {0, -5, 0}, 0.01));
    });
    renderer.record(targets.back(), {layer}, {views});
    renderer.submit();
  }
  for (std::size_t k = 0; k < 5; ++k) {
    const Bitmap bitmap = render::read_back(device, *colours[k], colours[k].shape())[0];
    CHECK(coverage(bitmap).first == near(100 * static_cast<double>(k + 1), 0.02));
  }
  const render::Buffer depths(device, sizeof(float) * size.width * size.height,
                              VK_BUFFER_USAGE_TRANSFER_DST_BIT);
  render::run_once(device, [&](VkCommandBuffer commands) {
    const VkBufferImageCopy whole = shape.whole();
    render::change_layout(commands, *depth, shape, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                          VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    vkCmdCopyImageToBuffer(commands, *depth, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, *depths, 1,
                           &whole);
    render::barrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT,
                    VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
  });
  const auto depth_at = [&](std::size_t x) {
    float value = 0;
    std::memcpy(&value, &depths.bytes()[sizeof value * (std::size_t{100} * size.width + x)],
                sizeof value);
    return value;
  };
  const glm::vec4 clip = views[0].projection * glm::vec4(0, 0, -5, 1);
  CHECK(depth_at(100) == within(clip.z / clip.w, 1e-5));
  CHECK(depth_at(110) == 1);
  CHECK(complaints.empty());
}

TEST_CASE("The picture shows vents in their colours, the gas at its source, and a legend") {
  model::Case study = ventilated_box();
  study.sources[0].stop = 40;
  study.transport = {.duration = 60, .step = 5};
  const fields::Result result = run::solve(study);
  const scene::Font font;
  const holograms::Picture picture = holograms::compose_picture(result, font);
  const Bitmap bitmap =
      draw(picture.scene, font, {picture.view}, {1600, 1000}, palette::backdrop)[0];
  const auto around = [&](Vec3 point, std::uint32_t reach) {
    const glm::uvec2 middle(
        holograms::project(picture.view, holograms::to_glm(point - picture.origin), {1600, 1000}));
    Bitmap patch;
    for (std::uint32_t y = middle.y - reach; y < middle.y + reach; ++y) {
      for (std::uint32_t x = middle.x - reach; x < middle.x + reach; ++x)
        patch.pixels.push_back(bitmap.at(x, y));
    }
    return patch;
  };
  CHECK(count_pixels(around({0, 1, 2}, 10), palette::inflow) > 150);
  CHECK(count_pixels(around({5, 3, 0.6}, 10), palette::outflow) > 150);
  const holograms::Scale scale = holograms::final_field(result)->scale;
  CHECK(count_pixels(around({2, 2, 1.2}, 80), scale.colour(0.6), 40) > 1000);
  CHECK(count_pixels(around({4.8, 0.2, 2.4}, 40), scale.colour(0.6), 20) == 0);
  CHECK(count_pixels({1, 1, {bitmap.at(1385, 281)}}, scale.colour(0.995)) == 1);
  CHECK(count_pixels({1, 1, {bitmap.at(1385, 678)}}, scale.colour(0.005)) == 1);
}

}  // namespace
}  // namespace airlens::testing
