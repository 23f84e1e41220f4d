#version 450
// A triangle over the whole view, as far away as can be.
void main() { gl_Position = vec4(4 * vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) - 1, 1, 1); }
