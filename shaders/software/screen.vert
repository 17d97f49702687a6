#version 330 core
// Takes the place of ../screen.vert, and also hands the numbers on as varyings.
#extension GL_ARB_separate_shader_objects : enable
#include "frame.glsl"
#include "passing.glsl"

layout(location = 0) flat out vec4 flat_mapping; // see flat.glsl

void main() {
    wobbly_pass_numbers();
    flat_mapping = vec4(frame_corner - 0.5*frame_size, frame_extent/frame_size);
    gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}
