#version 330 core
// The lines of the axes, over a view.
#include "frame.glsl"

// In pixels.
uniform vec2 grid_first;
uniform vec2 grid_step;
uniform vec2 grid_zero;

uniform float grid_strength;
out vec4 color;

void main() {
    vec2 pixel = gl_FragCoord.xy + frame_corner;
    // Lines go through the middle of a pixel, so that they are crisp.
    vec2 nearest = grid_first + round((pixel - grid_first)/grid_step)*grid_step;
    vec2 to_line = abs(pixel - floor(nearest) - 0.5);
    vec2 to_zero = abs(pixel - floor(grid_zero) - 0.5);
    color = vec4(grid_strength*max(0.28*line_coverage(min(to_line.x, to_line.y), frame_ink),
                                   0.85*line_coverage(min(to_zero.x, to_zero.y), frame_ink)));
}
