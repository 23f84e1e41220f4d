#version 450
#include "common.glsl"
#include "fog.glsl"

layout(constant_id = 0) const bool hides = true;

layout(location = 0) in vec3 eye_position;
layout(location = 1) in vec3 eye_normal;
layout(location = 2) in vec4 linear_colour;
layout(location = 3) in float ambient;

layout(location = 0) out vec4 result;

void main() {
  vec3 colour = linear_colour.rgb;
  if (dot(eye_normal, eye_normal) > 1e-6) {
    // Scans have flipped faces, so the side that is seen is the one that is lit.
    vec3 normal = normalize(eye_normal);
    colour = shade(colour, faceforward(normal, eye_position, normal), ambient);
  }
  result = premultiplied(vec4(colour, linear_colour.a));
  if (hides) result = behind_fog(result, eye_position);
}
