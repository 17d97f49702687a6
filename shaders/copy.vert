#version 330 core
// A strip of two triangles over the viewport, from a share of its height up.

uniform float from_height;
out vec2 place;

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID < 2 ? from_height : 1.0);
    gl_Position = vec4(2.0*place - 1.0, 0.0, 1.0);
}
