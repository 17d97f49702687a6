#version 330 core
// One layer of the flat view, to be added to the others.
#include "flat.glsl"
#include "wobbly.glsl"

layout(location = 0) out float sums[3];

void main() {
    vec3 levels = wobbly_color(flat_position(), 0.0);
    sums = float[](levels.r, levels.g, levels.b);
}
