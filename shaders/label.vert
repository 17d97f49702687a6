#version 330 core
#include "frame.glsl"

layout(location = 0) in vec4 corner; // pixel, then place in the atlas
uniform vec2 label_shift;
out vec2 place;

void main() {
    place = corner.zw;
    gl_Position = clip_position(corner.xy + label_shift);
}
