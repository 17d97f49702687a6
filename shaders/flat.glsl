// For the shaders that show the field from above.

flat in vec4 flat_mapping; // the tile's corner in pixels from the picture's middle, then field units in a pixel

// From the view's centre, which the field's phases already hold.
vec3 flat_position() {
    return vec3((gl_FragCoord.xy + flat_mapping.xy)*flat_mapping.zw, 0.0);
}
