#version 450
#include "common.glsl"
#include "fog.glsl"

layout(location = 0) in vec2 offset;
layout(location = 1) in vec3 eye_position;
layout(location = 2) flat in vec4 linear_colour;
layout(location = 3) flat in float radius;

layout(location = 0) out vec4 result;
layout(depth_greater) out float gl_FragDepth;  // A hidden sphere is then rejected before it is shaded.

// Vulkan's standard places of four samples, from the pixel's centre.
const vec2 places[4] = {{-0.125, -0.375}, {0.375, -0.125}, {-0.375, 0.125}, {0.125, 0.375}};

void main() {
  mat2 per_pixel = mat2(dFdx(offset), dFdy(offset)) * (frame.samples > 1 ? 1 : 0);
  int covered = 0;
  for (int k = 0; k < 4; ++k) covered |= length(offset + per_pixel * places[k]) < 1 ? 1 << k : 0;
  gl_SampleMask[0] = covered;

  vec3 normal = vec3(offset, sqrt(max(1 - dot(offset, offset), 0)));
  vec3 surface = eye_position + radius * (1 - normal.z) * normalize(eye_position);
  vec4 clip = projection() * vec4(surface, 1);
  gl_FragDepth = max(clip.z / clip.w, gl_FragCoord.z);
  // Lightly shaded, so that the colour can still be read against the legend.
  result = behind_fog(premultiplied(vec4(shade(linear_colour.rgb, normal, 0.42), linear_colour.a)), surface);
}
