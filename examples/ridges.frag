// Rows of curves, each a slice of the noise, that hide the rows behind them.
// In Shadertoy, paste `wobbly export PATCH` above this.

const int rows = 36;

void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 uv = (fragCoord - 0.5*iResolution.xy)/iResolution.y;
    float swell = 0.045*exp(-5.0*uv.x*uv.x);
    vec3 color = vec3(0.03, 0.03, 0.06);

    for (int row = 0; row < rows; row++) {
        float base = 0.36 - 0.76*float(row)/float(rows - 1);
        vec3 p = vec3(9.0*uv.x, 9.0*base, 0.0);
        float value = wobbly(p, iTime);
        float above = uv.y - base - swell*(0.6*value + 0.25*value*value);
        float pixels = above/max(length(vec2(dFdx(above), dFdy(above))), 1e-6);
        vec3 ink = 0.25 + 0.75*wobbly_color(p, iTime);
        color = mix(color, vec3(0.03, 0.03, 0.06), 1.0 - smoothstep(-0.5, 0.5, pixels));
        color = mix(color, ink, 1.0 - smoothstep(0.0, 1.0, abs(pixels) - iResolution.y/900.0));
    }
    fragColor = vec4(color, 1.0);
}
