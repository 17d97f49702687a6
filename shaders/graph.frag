#version 330 core
// One column of the graph's curve, from graph.vert.
#include "frame.glsl"

uniform vec4 pen_color;
uniform float pen_width;
uniform bool pen_fills;

flat in vec4 beside;
flat in float here;
flat in float baseline;
flat in vec3 tint;
out vec4 color;

// From (0, y) to the piece of curve that starts `index` thin lines to the right.
float distance_to_piece(float y, float index, float from, float to) {
    vec2 start = vec2(index*frame_ink, from - y);
    vec2 run = vec2(frame_ink, to - from);
    return length(start + run*clamp(-dot(start, run)/dot(run, run), 0.0, 1.0));
}

void main() {
    float y = gl_FragCoord.y + frame_corner.y;
    float to_curve = min(min(distance_to_piece(y, -2.0, beside.x, beside.y), distance_to_piece(y, -1.0, beside.y, here)),
                         min(distance_to_piece(y, 0.0, here, beside.z), distance_to_piece(y, 1.0, beside.z, beside.w)));
    float line = pen_color.a*line_coverage(to_curve, pen_width*frame_ink);

    float share = (y - baseline)/(here - baseline);
    float fill = pen_fills && share > 0.0 && share < 1.0 ? mix(0.1, 0.62, share*share) : 0.0;
    color = mix(fill*vec4(0.12 + 0.88*tint, 1.0), vec4(pen_color.rgb, 1.0), line);
}
