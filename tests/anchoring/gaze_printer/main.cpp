// Prints the epoch and the gaze of each frame. While the head is still, any change in the gaze is a
// movement of the holograms.
#include <cstdio>

#include <fmt/core.h>

#include "graphics/xr/headset.hpp"

int main() try {
  using namespace airlens;
  const scene::Font font;
  const scene::Scene nothing;
  xr::Headset headset(font);
  const xr::Compose print = [&](const xr::Frame& frame) -> const scene::Scene& {
    if (!frame.gaze) return nothing;
    const auto [from, way] = *frame.gaze;
    fmt::print("{} {} {} {} {} {} {}\n", frame.epoch, from.x, from.y, from.z, way.x, way.y, way.z);
    std::fflush(stdout);
    return nothing;
  };
  while (headset.run_frame(print)) {
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
