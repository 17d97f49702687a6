#version 330 core
// Lines of equal value, over the flat view. The analytic gradient keeps their width even.
#include "frame.glsl"
#include "flat.glsl"
#include "wobbly.glsl"

uniform int field_contours;
out vec4 color;

void main() {
    vec4 field = wobbly_gradient(flat_position(), 0.0);
    float bands = float(field_contours + 1);
    float height = bands*wobbly_level(field.w);
    float bands_per_value = bands*(wobbly_level(1.0) - wobbly_level(0.0));
    float bands_per_pixel = length(bands_per_value*field.xy*(frame_extent/frame_size));
    float nearest = clamp(round(height), 1.0, bands - 1.0);
    float line = line_coverage(abs(height - nearest)/max(bands_per_pixel, 1e-9), 1.2*frame_ink);
    // Lines fade where they would crowd into a smear.
    color = vec4(0.0, 0.0, 0.0, 0.6*line*(1.0 - smoothstep(0.15, 0.6, bands_per_pixel*frame_ink)));
}
