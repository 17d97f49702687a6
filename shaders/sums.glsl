// Reads what an earlier pass has added up for this pixel.

uniform sampler2D red_sums, green_sums, blue_sums;

vec3 sums_here() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    return vec3(texelFetch(red_sums, pixel, 0).r, texelFetch(green_sums, pixel, 0).r, texelFetch(blue_sums, pixel, 0).r);
}
