// For the shaders that show the field from above.
#include "frame.glsl"

// From the view's centre, which the field's phases already hold.
vec3 flat_position() {
    return vec3((gl_FragCoord.xy + (frame_corner - 0.5*frame_size))*(frame_extent/frame_size), 0.0);
}
