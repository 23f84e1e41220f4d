#include "graphics/render/glb.hpp"

#include <array>
#include <bit>
#include <numbers>
#include <unordered_map>

#include <fmt/ranges.h>
#include <glm/geometric.hpp>
#include <glm/gtc/color_space.hpp>
#include <glm/gtc/type_precision.hpp>

#include "graphics/render/bitmap.hpp"

namespace airlens::render {
namespace {

static_assert(std::endian::native == std::endian::little, "glTF is little-endian");

template <class Range>
std::string_view raw_bytes(const Range& items) {
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(items[0])};
}

/// Triangles of one material, whose equal corners are shared.
class Primitive {
 public:
  struct Corner {
    glm::vec3 position{};
    glm::u16vec4 colour{};  ///< linear
    glm::vec2 texel{};
  };

  void add(glm::vec3 at, scene::Colour colour, glm::vec3 normal = {}, glm::vec2 texel = {}) {
    const float light =
        normal == glm::vec3(0)
            ? 1
            : 0.55F + 0.45F * std::abs(dot(normalize(normal), glm::vec3(0.3, -0.43, 0.85)));
    const glm::vec3 linear =
        light * glm::convertSRGBToLinear(glm::vec3(colour.r, colour.g, colour.b) / 255.0F);
    const std::array corner{Corner{
        {at.x, at.z, -at.y}, glm::u16vec4(glm::vec4(65535.0F * linear, 257 * colour.a)), texel}};
    const auto [place, is_new] = numbers_.try_emplace(std::string(raw_bytes(corner)),
                                                      static_cast<std::uint32_t>(corners.size()));
    if (is_new) corners.push_back(corner[0]);
    indices.push_back(place->second);
  }

  /// From a ring of one radius round `from` to one of another round `to`.
  void add_tube(glm::vec3 from, glm::vec3 to, glm::vec2 radii, int sides, scene::Colour colour,
                bool is_shaded) {
    if (from == to) return;
    const glm::vec3 axis = normalize(to - from);
    const glm::vec3 u =
        normalize(cross(axis, std::abs(axis.z) < 0.9F ? glm::vec3(0, 0, 1) : glm::vec3(1, 0, 0)));
    for (int side = 0; side < sides; ++side) {
      for (const auto& [turn, is_end] :
           {std::pair(0, false), {1, false}, {1, true}, {0, false}, {1, true}, {0, true}}) {
        const float angle = 2 * std::numbers::pi_v<float> *
                            static_cast<float>((side + turn) % sides) / static_cast<float>(sides);
        const glm::vec3 out = std::cos(angle) * u + std::sin(angle) * cross(axis, u);
        add(is_end ? to + radii.y * out : from + radii.x * out, colour,
            is_shaded ? out : glm::vec3(0));
      }
    }
  }

  std::vector<Corner> corners;
  std::vector<std::uint32_t> indices;

 private:
  std::unordered_map<std::string, std::uint32_t> numbers_;
};

/// Opaque, translucent and lettered, as the file's materials are.
using Primitives = std::array<Primitive, 3>;

void add_shapes(const scene::Layer& layer, float point, Primitives& all) {
  const auto of = [&](scene::Colour colour) -> Primitive& { return all[colour.a == 255 ? 0 : 1]; };
  for (const scene::Vertex& vertex : layer.solids)
    all[0].add(vertex.position, vertex.colour, vertex.normal);
  for (const scene::Vertex& vertex : layer.veils)
    all[1].add(vertex.position, vertex.colour, vertex.normal);
  for (const auto& [from, to, width, colour] : layer.lines)
    of(colour).add_tube(from, to, glm::vec2(0.7F * point * width), 3, colour, false);
  for (const auto& [tail, span, colour] : layer.arrows) {
    const glm::vec3 neck = tail + 0.65F * span;
    of(colour).add_tube(tail, neck, glm::vec2(0.04F * length(span)), 4, colour, true);
    of(colour).add_tube(neck, tail + span, {0.13F * length(span), 0}, 6, colour, true);
  }
  for (const auto& [centre, radius, colour] : layer.spheres) {
    constexpr int rings = 6;
    for (int ring = 0; ring < rings; ++ring) {
      const glm::vec2 angles = std::numbers::pi_v<float> / rings * glm::vec2(ring, ring + 1);
      of(colour).add_tube(centre + glm::vec3(0, 0, radius * std::cos(angles.x)),
                          centre + glm::vec3(0, 0, radius * std::cos(angles.y)),
                          radius * sin(angles), 10, colour, true);
    }
  }
}

// Each kind of quad stands a little in front of the last, since a viewer keeps to no order.
void add_sheet(const glm::mat4& placement, std::span<const scene::Quad> quads, float point,
               Primitives& all) {
  const glm::vec3 front = normalize(cross(glm::vec3(placement[1]), glm::vec3(placement[0])));
  for (const scene::Quad& quad : quads) {
    const bool is_plate = quad.glyph.x < 0;
    const float lift = point * (!is_plate ? 3.0F : &quad == quads.data() ? 0.0F : 1.5F);
    for (const auto& [x, y] : {std::pair(0, 1), {2, 1}, {2, 3}, {0, 1}, {2, 3}, {0, 3}}) {
      all[is_plate ? 0 : 2].add(
          glm::vec3(placement * glm::vec4(quad.box[x], quad.box[y], 0, 1)) + lift * front,
          quad.colour.with_alpha(255), {},
          is_plate ? glm::vec2(0) : glm::vec2(quad.glyph[x], quad.glyph[y]));
    }
  }
}

/// White, with the distance from the outline as its alpha.
std::string atlas_png(const scene::Font& font) {
  constexpr std::uint32_t side = scene::Font::atlas_size;
  std::vector<std::byte> texels(std::size_t{side} * side);
  font.copy_atlas(texels);
  Bitmap bitmap{side, side};
  for (const std::byte texel : texels)
    bitmap.pixels.push_back({255, 255, 255, std::to_integer<std::uint8_t>(texel)});
  return encode_png(bitmap);
}

class GlbWriter {
 public:
  /// Returns the number of its view.
  std::size_t add_view(std::string_view bytes, std::string_view more = "") {
    views_.push_back(fmt::format(R"({{"buffer":0,"byteOffset":{},"byteLength":{}{}}})",
                                 binary_.size(), bytes.size(), more));
    binary_.append(bytes).resize((binary_.size() + 3) / 4 * 4);
    return views_.size() - 1;
  }

  void add(const Primitive& primitive, std::size_t material) {
    using Corner = Primitive::Corner;
    if (primitive.indices.empty()) return;
    glm::vec3 low = primitive.corners[0].position;
    glm::vec3 high = low;
    for (const Corner& corner : primitive.corners) {
      low = min(low, corner.position);
      high = max(high, corner.position);
    }
    const std::size_t view =
        add_view(raw_bytes(primitive.corners),
                 fmt::format(R"(,"byteStride":{},"target":34962)", sizeof(Corner)));
    const auto accessor = [&](std::size_t in, std::size_t offset, std::size_t count,
                              std::string_view kind) {
      accessors_.push_back(fmt::format(R"({{"bufferView":{},"byteOffset":{},"count":{},{}}})", in,
                                       offset, count, kind));
      return accessors_.size() - 1;
    };
    const std::size_t count = primitive.corners.size();
    const std::size_t first = accessor(
        view, 0, count,
        fmt::format(
            R"("componentType":5126,"type":"VEC3","min":[{:.9g},{:.9g},{:.9g}],"max":[{:.9g},{:.9g},{:.9g}])",
            low.x, low.y, low.z, high.x, high.y, high.z));
    accessor(view, offsetof(Corner, colour), count,
             R"("componentType":5123,"normalized":true,"type":"VEC4")");
    accessor(view, offsetof(Corner, texel), count, R"("componentType":5126,"type":"VEC2")");
    accessor(add_view(raw_bytes(primitive.indices), R"(,"target":34963)"), 0,
             primitive.indices.size(), R"("componentType":5125,"type":"SCALAR")");
    primitives_.push_back(fmt::format(
        R"({{"attributes":{{"POSITION":{},"COLOR_0":{},"TEXCOORD_0":{}}},"indices":{},"material":{}}})",
        first, first + 1, first + 2, first + 3, material));
  }

  std::string finish(std::size_t atlas_view) const {
    constexpr std::string_view unlit =
        R"("doubleSided":true,"extensions":{"KHR_materials_unlit":{}},"pbrMetallicRoughness":{"metallicFactor":0)";
    std::string json = fmt::format(
        R"({{"asset":{{"version":"2.0","generator":"Airlens"}},"extensionsUsed":["KHR_materials_unlit"],)"
        R"("scene":0,"scenes":[{{"nodes":[0]}}],"nodes":[{{"mesh":0}}],"meshes":[{{"primitives":[{0}]}}],)"
        R"("materials":[{{{1}}}}},{{"alphaMode":"BLEND",{1}}}}},{{"alphaMode":"MASK",{1},"baseColorTexture":{{"index":0}}}}}}],)"
        R"("textures":[{{"source":0,"sampler":0}}],"samplers":[{{"minFilter":9729,"magFilter":9729}}],)"
        R"("images":[{{"bufferView":{2},"mimeType":"image/png"}}],"accessors":[{3}],"bufferViews":[{4}],)"
        R"("buffers":[{{"byteLength":{5}}}]}})",
        fmt::join(primitives_, ","), unlit, atlas_view, fmt::join(accessors_, ","),
        fmt::join(views_, ","), binary_.size());
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const auto word = [](std::size_t value) {
      return std::string(raw_bytes(std::array{static_cast<std::uint32_t>(value)}));
    };
    return "glTF" + word(2) + word(28 + json.size() + binary_.size()) + word(json.size()) + "JSON" +
           json + word(binary_.size()) + std::string("BIN\0", 4) + binary_;
  }

 private:
  std::string binary_;
  std::vector<std::string> views_;
  std::vector<std::string> accessors_;
  std::vector<std::string> primitives_;
};

}  // namespace

std::string encode_glb(const scene::Layer& layer, const scene::Font& font, float point) {
  Primitives all;
  add_shapes(layer, point, all);
  for (const auto& [placement, first, count] : layer.sheets) {
    if (placement) add_sheet(*placement, std::span(layer.quads).subspan(first, count), point, all);
  }
  GlbWriter writer;
  for (std::size_t material = 0; material < all.size(); ++material)
    writer.add(all[material], material);
  return writer.finish(writer.add_view(atlas_png(font)));
}

}  // namespace airlens::render
