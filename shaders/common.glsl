// What every shader shares. Shading is done in the eye's frame: x right, y up, looking along -z.
#extension GL_EXT_multiview : require

#include "frame.glsl"

mat4 scene_to_eye() { return frame.eyes[gl_ViewIndex].scene_to_eye; }
mat4 projection() { return frame.eyes[gl_ViewIndex].projection; }
vec3 to_eye(vec3 point) { return (scene_to_eye() * vec4(point, 1)).xyz; }

// The corners of a square as a strip of four vertices, from (0, 0) to (1, 1).
vec2 square_corner(int vertex) { return vec2(vertex & 1, vertex >> 1); }

// Things shrink away as the eye comes close, so that none of them fills the view.
float room_for_the_eye(vec3 eye_position) { return smoothstep(0.4, 1.3, length(eye_position)); }

vec4 from_srgb(vec4 colour) {
  vec3 curved = pow((colour.rgb + 0.055) / 1.055, vec3(2.4));
  return vec4(mix(colour.rgb / 12.92, curved, step(0.04045, colour.rgb)), colour.a);
}

vec4 premultiplied(vec4 colour) { return vec4(colour.rgb * colour.a, colour.a); }

// A lamp over the viewer's left shoulder. `ambient` is the brightness of what faces away from it.
vec3 shade(vec3 colour, vec3 normal, float ambient) {
  return colour * (ambient + (1 - ambient) * max(dot(normal, normalize(vec3(-0.35, 0.65, 0.68))), 0));
}
