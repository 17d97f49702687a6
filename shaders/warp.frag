#version 330 core
// Paper, seen through the ink that warp.vert has piled up.

uniform sampler2D absorbance;
uniform float share_done;
uniform float warp_ink;
out vec4 color;

const vec3 paper = vec3(1.0, 0.985, 0.95);

void main() {
    vec3 piled = texelFetch(absorbance, ivec2(gl_FragCoord.xy), 0).rgb;
    color = vec4(paper*exp(-warp_ink*piled/share_done), 1.0);
}
