#version 450
// The emission-absorption integral along a coarse grid of each eye's rays, kept at every distance.
// A fragment then needs one lookup, and the pass reads no depth.
#include "frame.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(set = 0, binding = 3) uniform sampler3D density;
layout(set = 0, binding = 4, rgba16f) uniform writeonly image3D gathered;  // An eye's slices follow the other's.

const int steps = 2;  // In each slice.

void main() {
  ivec3 size = imageSize(gathered);
  ivec3 id = ivec3(gl_GlobalInvocationID);
  int slices = size.z / 2;
  vec4 ahead = frame.eyes[id.z].clip_to_eye * vec4(2 * (vec2(id.xy) + 0.5) / size.xy - 1, 0, 1);
  vec3 way = normalize(ahead.xyz / ahead.w);
  vec2 reach = frame.eyes[id.z].fog_reach.xy;
  float stride = (reach.y - reach.x) / ((slices - 1) * steps);
  mat4 to_fog = frame.eyes[id.z].eye_to_fog;
  vec3 point = (to_fog * vec4((reach.x + stride / 2) * way, 1)).xyz;
  vec3 advance = mat3(to_fog) * (stride * way);
  vec3 margin = 0.5 / vec3(textureSize(density, 0));

  vec4 sum = vec4(0);
  for (int slice = 0; slice < slices; ++slice) {
    imageStore(gathered, ivec3(id.xy, id.z * slices + slice), sum);
    for (int k = 0; k < steps; ++k, point += advance) {
      if (point != clamp(point, 0, 1)) continue;
      vec4 here = textureLod(density, clamp(point * frame.fog_share, margin, frame.fog_share - margin), 0);
      sum += (1 - sum.a) * (1 - exp(-frame.extinction * here.a * stride)) * vec4(here.rgb, 1);
    }
  }
}
