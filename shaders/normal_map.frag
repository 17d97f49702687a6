#version 330 core
#include "flat.glsl"
#include "wobbly.glsl"

uniform vec2 map_range; // the components that become 0 and 1
uniform vec2 map_bump;  // y is negative for green down
out vec4 color;

void main() {
    vec2 slope = wobbly_gradient(flat_position(), 0.0).xy;
    vec3 normal = normalize(vec3(-map_bump*slope, 1.0));
    color = vec4((normal - map_range.x)/(map_range.y - map_range.x), 1.0);
}
