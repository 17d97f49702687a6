#version 330 core
// A deck of cloud whose density is the 3D field, seen from just above it under a low sun.
#include "frame.glsl"
#include "wobbly.glsl"
#include "stage.glsl"

uniform float clouds_yaw, clouds_pitch, clouds_cover, clouds_density, clouds_sun;
out vec4 color;

const float horizon = 22.0;
const float top = 1.0; // The deck reaches from -top to top.
const vec3 sunlight = vec3(2.9, 1.85, 1.1);

// Positive in a cloud, and roughly the depth into it.
float depth_at(vec3 p) {
    float level = wobbly_level(wobbly(0.14*frame_extent.y*p, 0.0));
    return min(level - 1.05 + clouds_cover - 0.62*p.z, 1.5*(top - abs(p.z)));
}

vec3 sky(vec3 ray, vec3 sun) {
    float toward = 0.5 + 0.5*dot(ray, sun);
    vec3 haze = mix(vec3(0.42, 0.4, 0.56), vec3(1.45, 0.8, 0.42), pow(toward, 9.0));
    vec3 away = ray.z > 0.0 ? vec3(0.035, 0.11, 0.34) : vec3(0.02, 0.05, 0.13);
    return mix(away, haze, 1.0/(1.0 + abs(ray.z)*(3.5 + 22.0*abs(ray.z)))) + vec3(0.9, 0.55, 0.25)*pow(toward, 260.0);
}

// Shadows take a little of the patch's own colours.
vec3 shadow_tint(float height) {
    vec3 own = wobbly_palette(0.25 + 0.6*height);
    vec3 blue = mix(vec3(0.035, 0.05, 0.12), vec3(0.26, 0.3, 0.48), height);
    return wobbly_is_grey || wobbly_is_rgb ? blue : mix(blue, 0.45*own*own, 0.45);
}

void main() {
    vec2 pixel = gl_FragCoord.xy + frame_corner;
    vec3 ray = camera_for(screen_position(gl_FragCoord.xy), clouds_yaw, clouds_pitch, 1.1).ray;
    vec3 eye = vec3(0.0, 0.0, top + 0.12);
    vec3 sun = bearing(clouds_sun, 11.0);
    vec3 haze = sky(ray, sun);
    float toward = 0.5 + 0.5*dot(ray, sun);
    // Droplets scatter mostly forwards, which gives the silver lining.
    vec3 scattered = sunlight*(0.55 + 0.9*pow(toward, 24.0));
    vec3 low_tint = shadow_tint(0.0), high_tint = shadow_tint(1.0);
    float extinction = mix(4.0, 90.0, clouds_density*clouds_density);

    vec3 light = vec3(0.0);
    float clear = 1.0;
    float end = ray.z < 0.0 ? min((-top - eye.z)/ray.z, horizon) : 0.0;
    float t = ray.z < 0.0 ? (top - eye.z)/ray.z : horizon;
    float shift = dither(pixel);
    for (int i = 0; i < 140 && t < end && clear > 0.02; ++i) {
        float stride = 0.035 + 0.014*t;
        vec3 p = eye + (t + shift*stride)*ray;
        float depth = depth_at(p);
        if (depth > 0.0) {
            // Two looks towards the sun stand in for the whole path of its light.
            float shade = 0.0;
            for (float reach = 0.12 + min(0.0, t); reach < 0.7; reach *= 4.5)
                shade += max(depth_at(p + reach*sun) + 0.04, 0.0);
            vec3 glow = scattered*exp(-shade*(3.0 + 6.0*clouds_density)*vec3(0.9, 1.0, 1.1))
                + mix(low_tint, high_tint, smoothstep(-0.9, 0.7, p.z))*(0.55 + 0.6*exp(-7.0*depth));
            float far = t/horizon;
            float stopped = clear*(1.0 - exp(-extinction*depth*stride));
            light += stopped*mix(glow, haze, far*(2.0 - far)*sqrt(far));
            clear -= stopped;
        }
        // Whole strides, so that neighbouring pixels stay in step.
        t += stride*(1.0 + floor(max(-depth - 0.05, 0.0)*0.6/stride));
    }
    vec3 disc = vec3(8.0, 6.0, 3.5)*smoothstep(0.99985, 0.99995, toward);
    color = develop(clear > 0.02 ? light + clear*(haze + disc) : light/(1.0 - clear), pixel);
}
