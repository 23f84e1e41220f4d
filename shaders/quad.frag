#version 450
#include "common.glsl"

layout(set = 0, binding = 1) uniform sampler2D atlas;

layout(location = 0) in vec4 place;
layout(location = 1) flat in vec3 plate;
layout(location = 2) flat in vec4 linear_colour;

layout(location = 0) out vec4 result;

// How much of the pixel is inside a shape, from the distance inwards from its outline.
float coverage(float inwards) {
  return clamp(0.5 + inwards / max(length(vec2(dFdx(inwards), dFdy(inwards))), 1e-6), 0, 1);
}

void main() {
  float in_glyph = coverage(texture(atlas, place.xy).r - 0.5);
  float in_plate = coverage(plate.z - length(max(abs(place.zw) - plate.xy + plate.z, 0)));
  // Square plates have hard edges, so that those of a colour bar meet without seams.
  float alpha = plate.z < 0 ? in_glyph : plate.z == 0 ? 1 : in_plate;
  if (alpha == 0) discard;  // It must leave no depth.
  result = premultiplied(vec4(linear_colour.rgb, linear_colour.a * alpha));
}
