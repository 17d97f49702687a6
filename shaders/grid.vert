#version 330 core
// The lines of the axes, as one quad each: a run of parallel lines, which lie on whole pixels to be crisp.
#include "frame.glsl"

uniform bool grid_is_upright;
uniform vec2 grid_lines; // the first one's pixel, and the step to the next

void main() {
    float width = max(round(frame_ink), 1.0);
    float across = floor(grid_lines.x + grid_lines.y*float(gl_InstanceID) - 0.5*(width - 1.0)) + width*float(gl_VertexID & 1);
    vec2 along = frame_corner + (gl_VertexID < 2 ? vec2(0.0) : frame_surface);
    gl_Position = clip_position(grid_is_upright ? vec2(across, along.y) : vec2(along.x, across));
}
