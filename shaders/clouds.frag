#version 330 core
// A deck of cloud whose density is the 3D field, seen from just above it under a low sun.
#include "stage_window.glsl"

uniform float clouds_yaw, clouds_pitch, clouds_cover, clouds_density, clouds_sun;

const float horizon = 22.0;
const float top = 1.0; // The deck reaches from -top to top.
const vec3 sunlight = vec3(3.4, 1.95, 0.95);

float zoom = 0.14*span;
float threshold = 1.05 - clouds_cover;

// Positive in a cloud, and roughly the depth into it.
float depth_at(vec3 p) {
    float level = level_of(field_at(zoom*p));
    return min(level - threshold - 0.62*p.z, 1.5*(top - abs(p.z)));
}

// 0 with the sun behind, 1 straight at it. Rounding could leave that range, and pow() of a negative base is undefined.
float facing(vec3 ray, vec3 sun) {
    return clamp(0.5 + 0.5*dot(ray, sun), 0.0, 1.0);
}

vec3 sky(vec3 ray, vec3 sun) {
    float toward = facing(ray, sun);
    vec3 haze = mix(vec3(0.36, 0.33, 0.56), vec3(1.7, 0.75, 0.3), pow(toward, 9.0));
    vec3 away = ray.z > 0.0 ? vec3(0.01, 0.06, 0.24) : vec3(0.02, 0.05, 0.13);
    return mix(away, haze, 1.0/(1.0 + abs(ray.z)*(6.0 + 60.0*abs(ray.z)))) + vec3(0.9, 0.55, 0.25)*pow(toward, 260.0);
}

// Shadows take a little of the patch's own colours.
vec3 shadow_tint(float height) {
    vec3 own = palette_at(0.25 + 0.6*height);
    vec3 blue = mix(vec3(0.012, 0.022, 0.07), vec3(0.14, 0.2, 0.42), height);
    return is_grey || is_rgb ? blue : mix(blue, 0.4*own*own, 0.25);
}

vec4 picture(vec2 pixel, vec2 size) {
    vec3 ray = camera_for((pixel - 0.5*size)/size.y, clouds_yaw, clouds_pitch, 1.1).ray;
    vec3 eye = vec3(0.0, 0.0, top + 0.12);
    vec3 sun = bearing(clouds_sun, 8.0);
    vec3 haze = sky(ray, sun);
    float toward = facing(ray, sun);
    // Droplets scatter mostly forwards, which gives the silver lining.
    vec3 scattered = sunlight*(0.55 + 0.9*pow(toward, 24.0));
    vec3 low_tint = shadow_tint(0.0), high_tint = shadow_tint(1.0);
    float extinction = mix(4.0, 90.0, clouds_density*clouds_density);
    vec3 absorption = (5.0 + 9.0*clouds_density)*vec3(0.85, 1.0, 1.15);

    vec3 light = vec3(0.0);
    float clear = 1.0;
    float end = ray.z < 0.0 ? min((-top - eye.z)/ray.z, horizon) : 0.0;
    float t = ray.z < 0.0 ? (top - eye.z)/ray.z : horizon;
    float shift = dither(pixel);
    for (int i = 0; i < 140; ++i) {
        if (t >= end || clear <= 0.02)
            break;
        float stride = 0.035 + 0.014*t;
        vec3 p = eye + (t + shift*stride)*ray;
        float depth = depth_at(p);
        if (depth > 0.0) {
            // Two looks towards the sun stand in for the whole path of its light.
            float shade = 0.0;
            for (int look = 0; look < 2; ++look)
                shade += max(depth_at(p + (look == 0 ? 0.12 : 0.54)*sun) + 0.04, 0.0);
            vec3 glow = scattered*exp(-shade*absorption)
                + mix(low_tint, high_tint, smoothstep(-0.9, 0.7, p.z))*(0.55 + 0.6*exp(-7.0*depth));
            float far = t/horizon;
            float stopped = clear*(1.0 - exp(-extinction*depth*stride));
            light += stopped*mix(glow, haze, far*sqrt(far)*(1.6 - 0.6*far));
            clear -= stopped;
        }
        // Whole strides, so that neighbouring pixels stay in step.
        t += stride*(1.0 + floor(max(-depth - 0.05, 0.0)*0.6/stride));
    }
    float off_sun = 12000.0*(1.0 - toward);
    vec3 disc = vec3(9.0, 6.0, 3.0)/(1.0 + off_sun*off_sun);
    return develop(clear > 0.02 ? light + clear*(haze + disc) : light/(1.0 - clear), pixel);
}
