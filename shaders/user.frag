#version 330 core
// Runs the user's mainImage as Shadertoy would. Every name of ours starts with wobbly, to stay out of their way.
#include "wobbly.glsl"

uniform vec3 iResolution;
uniform float iTime;
uniform float iTimeDelta;
uniform int iFrame;
uniform vec4 iMouse;

uniform vec2 wobbly_corner;
out vec4 wobbly_output;

vec4 wobbly_fragment() {
    return vec4(gl_FragCoord.xy + wobbly_corner, gl_FragCoord.zw);
}
#define gl_FragCoord wobbly_fragment()

#include "user.glsl"

void main() {
    vec4 wobbly_result = vec4(0.0);
    mainImage(wobbly_result, gl_FragCoord.xy);
    wobbly_output = vec4(wobbly_result.rgb, 1.0);
}
