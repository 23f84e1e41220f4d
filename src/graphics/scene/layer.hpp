// Things to draw, as plain arrays that a renderer can upload as they are. Positions are in metres
// in the room frame, less the scene's origin, so that single precision is enough.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

namespace airlens::scene {

/// sRGB, with straight alpha.
struct Colour {
  std::uint8_t r = 0;
  std::uint8_t g = 0;
  std::uint8_t b = 0;
  std::uint8_t a = 255;

  constexpr Colour with_alpha(std::uint8_t alpha) const { return {r, g, b, alpha}; }
  bool operator==(const Colour&) const = default;
};

/// Three make a triangle, visible from both sides. With no normal it is not shaded.
struct Vertex {
  glm::vec3 position{};
  glm::vec3 normal{};
  Colour colour;
};

struct Line {
  glm::vec3 from{};
  glm::vec3 to{};
  float width = 1;  ///< in points; a view says how many pixels make one
  Colour colour;
};

struct Sphere {
  glm::vec3 centre{};
  float radius = 0;
  Colour colour;
};

struct Arrow {
  glm::vec3 tail{};
  glm::vec3 span{};  ///< from tail to tip
  Colour colour;
};

/// A glyph, or a plate with rounded corners.
struct Quad {
  glm::vec4 box{};    ///< left, top, right, bottom, in points
  glm::vec4 glyph{};  ///< the same in the font's atlas; for a plate, -1 and then the corner radius
  Colour colour;
};

/// Flat lettering, in points with y down: a run of its layer's quads. It is drawn over everything
/// else, and leaves its own depth, by which a headset steadies it.
struct Sheet {
  std::optional<glm::mat4> placement;  ///< from points to the scene; absent: fixed to the screen
  std::size_t first = 0;
  std::size_t count = 0;
};

/// A box of glowing, absorbing air along the scene's axes.
struct Fog {
  static constexpr glm::uvec3 largest{64, 64, 32};

  glm::vec3 low{};
  glm::vec3 high{};
  glm::uvec3 size{};          ///< in cells
  std::vector<Colour> cells;  ///< with x fastest; alpha is the density. Empty: there is no fog
  float extinction = 0;       ///< per metre, at the full density
};

struct Layer {
  std::vector<Vertex> solids;
  std::vector<Vertex> veils;  ///< translucent, and hiding nothing
  std::vector<Line> lines;
  std::vector<Sphere> spheres;
  std::vector<Arrow> arrows;
  std::vector<Quad> quads;
  std::vector<Sheet> sheets;
  Fog fog;                     ///< only a scene's first is drawn
  std::uint64_t revision = 0;  ///< grows whenever the rest changes

  /// Keeps the storage.
  void clear() {
    solids.clear();
    veils.clear();
    lines.clear();
    spheres.clear();
    arrows.clear();
    quads.clear();
    sheets.clear();
    fog.cells.clear();
    ++revision;
  }
};

/// A renderer uploads a layer once for each of its revisions.
using Scene = std::vector<std::shared_ptr<const Layer>>;

/// One eye or camera. It looks along its -z, with y up; the projection is Vulkan's, with y down and
/// depth from 0 to 1.
struct View {
  glm::mat4 scene_to_eye{1};
  glm::mat4 projection{1};
};

}  // namespace airlens::scene
