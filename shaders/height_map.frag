#version 330 core
#include "flat.glsl"
#include "wobbly.glsl"

uniform vec2 map_range; // the values that become 0 and 1
out vec4 color;

void main() {
    float value = wobbly(flat_position(), 0.0);
    color = vec4(vec3((value - map_range.x)/(map_range.y - map_range.x)), 1.0);
}
