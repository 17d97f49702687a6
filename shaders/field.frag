#version 330 core
// The flat view: exactly the exported colour.
#include "frame.glsl"
#include "wobbly.glsl"

out vec4 color;

void main() {
    color = vec4(wobbly_color(field_position(gl_FragCoord.xy), 0.0), 1.0);
}
