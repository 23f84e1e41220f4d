// What stays the same throughout a frame.
struct Eye {
  mat4 scene_to_eye;
  mat4 projection;
  mat4 clip_to_eye;
  mat4 eye_to_fog;  // The fog fills the unit cube.
  vec4 fog_reach;   // The distances at which it begins and ends.
};

layout(set = 0, binding = 0) uniform Frame {
  Eye eyes[2];
  vec2 size_in_points;
  vec2 size_in_pixels;
  vec3 fog_share;    // Of its texture, that it takes up.
  float extinction;  // Per metre where it is densest; 0 with no fog.
  uint samples;
} frame;
