// Where this draw lies in the picture. A large picture is drawn in tiles, so views use these and never the viewport.
#ifndef FRAME_GLSL
#define FRAME_GLSL

uniform vec2 frame_size;    // of the picture, in pixels
uniform vec2 frame_corner;  // the tile's bottom left pixel
uniform vec2 frame_surface; // the tile's size
uniform vec2 frame_extent;  // of the picture, in field units
uniform float frame_ink;    // pixels in the width of a thin line

// For vertex shaders: a pixel of the picture in clip space.
vec4 clip_position(vec2 pixel) {
    return vec4(2.0*(pixel - frame_corner)/frame_surface - 1.0, 0.0, 1.0);
}

// How much of a pixel a line covers, `distance` pixels from its middle.
float line_coverage(float distance, float width) {
    return clamp(0.5*max(width, 1.0) + 0.5 - distance, 0.0, 1.0)*min(width, 1.0);
}

#endif
