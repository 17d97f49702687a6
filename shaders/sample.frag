#version 330 core
#include "wobbly.glsl"

uniform vec3 position;
out vec4 result;

void main() {
    result = vec4(wobbly_gradient(position, 0.0).xyz, wobbly(position, 0.0));
}
