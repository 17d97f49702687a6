#version 330 core
// The flat view: exactly the exported colour.
#include "flat.glsl"
#include "wobbly.glsl"

out vec4 color;

void main() {
    color = vec4(wobbly_color(flat_position(), 0.0), 1.0);
}
