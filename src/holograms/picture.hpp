// The still picture of a result: the room cut open, with its figures and a legend.
#pragma once

#include "holograms/font.hpp"
#include "holograms/layer.hpp"
#include "study/solve.hpp"

namespace airlens::holograms {

struct Picture {
  static constexpr glm::uvec2 size{1600, 1000};  ///< in points

  Scene scene;
  View view;
  Vec3 origin;  ///< of the scene, in the room frame
};

Picture compose_picture(const study::Result& whole, const Font& font);

}  // namespace airlens::holograms
