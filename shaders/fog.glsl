// Looks up what fog.comp has gathered.
layout(set = 0, binding = 2) uniform sampler3D gathered;

// The fog between the eye and this fragment, were it that far away; premultiplied.
vec4 fog_before(float distance) {
  vec2 reach = frame.eyes[gl_ViewIndex].fog_reach.xy;
  float slices = textureSize(gathered, 0).z / 2;
  float slice = clamp((distance - reach.x) / (reach.y - reach.x), 0, 1) * (slices - 1);
  return textureLod(gathered, vec3(gl_FragCoord.xy / frame.size_in_pixels, (gl_ViewIndex + (slice + 0.5) / slices) / 2), 0);
}

// For what hides all that lies behind it.
vec4 behind_fog(vec4 colour, vec3 eye_position) {
  if (frame.extinction == 0) return colour;
  vec4 fog = fog_before(length(eye_position));
  return fog + (1 - fog.a) * colour;
}
