#version 450
// The fog where nothing solid ends the view.
#include "common.glsl"
#include "fog.glsl"

layout(location = 0) out vec4 result;

void main() { result = fog_before(1e9); }
