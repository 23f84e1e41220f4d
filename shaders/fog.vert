#version 450
// Two triangles over the whole view, as far away as can be. One large triangle would be clipped, and
// Mesa 22's software driver then draws it twice for the first eye, and not for the second.
void main() {
  int corner = gl_VertexIndex < 3 ? gl_VertexIndex : gl_VertexIndex - 2;
  gl_Position = vec4(2 * vec2(corner & 1, corner >> 1) - 1, 1, 1);
}
