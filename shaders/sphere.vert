#version 450
// One sphere an instance: a square that faces the eye, on which sphere.frag traces the ball.
#include "common.glsl"

layout(location = 0) in vec4 sphere;  // Centre and radius.
layout(location = 1) in vec4 colour;

layout(location = 0) out vec2 offset;  // From the middle, in radii of the outline.
layout(location = 1) out vec3 eye_position;
layout(location = 2) flat out vec4 linear_colour;
layout(location = 3) flat out float radius;

void main() {
  vec3 centre = to_eye(sphere.xyz);
  radius = sphere.w * room_for_the_eye(centre);
  vec3 back = normalize(-centre);
  vec3 right = normalize(cross(vec3(0, 1, 0), back));
  offset = 2 * square_corner(gl_VertexIndex) - 1;
  linear_colour = from_srgb(colour);
  // It touches the ball's front, so that a fragment's depth can only grow.
  eye_position = max(1 - radius / length(centre), 0.1) * (centre + radius * (offset.x * right + offset.y * cross(back, right)));
  gl_Position = projection() * vec4(eye_position, 1);
}
