#version 330 core
// The field as land or water, ray-marched to the horizon and lit with analytic normals.
#include "stage_window.glsl"

uniform float relief_yaw, relief_pitch, relief_height, relief_water, relief_gloss, relief_sun;

const float horizon = 14.0;
const vec3 sunlight = vec3(3.0, 2.25, 1.5);
const vec3 skylight = vec3(0.3, 0.42, 0.66);

// One unit of the stage is half the view's span.
float zoom = 0.5*span;
float peak = 0.002 + 0.36*relief_height;
float level_at(vec2 at) { return level_of(field_at(vec3(zoom*at, 0.0))); }
float ground_at(vec2 at) { return peak*soft_height(level_at(at)); }

vec3 sky(vec3 ray, vec3 sun) {
    float up = max(ray.z, 0.0);
    float toward = 0.5 + 0.5*dot(ray, sun);
    toward *= toward;
    toward *= toward;
    vec3 haze = mix(vec3(0.4, 0.56, 0.86), vec3(1.6, 1.0, 0.52), toward*toward);
    return mix(vec3(0.03, 0.13, 0.42), haze, 1.0/(1.0 + up*(9.0 + 40.0*up)));
}

// The distance to the ground, or past the horizon. Once a step lands underground, the same loop closes in.
float march(vec3 eye, vec3 ray) {
    if (ray.z >= 0.0)
        return 2.0*horizon;
    float t = (peak - eye.z)/ray.z;
    float pace = 1.0/(-ray.z + 0.2 + 7.0*peak);
    vec2 above = vec2(t, 1.0), below = vec2(-1.0); // distance and clearance
    for (int i = 0; i < 160; ++i) {
        if (t >= horizon)
            break;
        vec3 p = eye + t*ray;
        float clearance = p.z - ground_at(p.xy);
        if (abs(clearance) < 0.00015*t)
            break;
        if (clearance > 0.0)
            above = vec2(t, clearance);
        else
            below = vec2(t, clearance);
        t = below.x < 0.0 ? t + max(pace*clearance, 0.005*t)
                          : mix(above.x, below.x, clamp(above.y/(above.y - below.y), 0.1, 0.9));
    }
    return t;
}

float sunshine(vec3 p, vec3 sun) {
    float open = 1.0, t = 0.015;
    for (int i = 0; i < 40; ++i) {
        vec3 q = p + t*sun;
        if (t >= 1.2 || q.z >= peak)
            break;
        open = min(open, 0.5 + 5.0*(q.z - ground_at(q.xy))/t);
        t = 1.4*t + 0.01;
    }
    return smoothstep(0.0, 1.0, open);
}

vec4 picture(vec2 pixel, vec2 size) {
    Camera camera = camera_for((pixel - 0.5*size)/size.y, relief_yaw, relief_pitch, 1.15);
    vec3 ray = camera.ray;
    vec3 eye = vec3(0.0, 0.0, 0.6*peak) - 2.6*camera.forward;
    vec3 sun = bearing(relief_yaw + relief_sun, 19.0);
    vec3 light = sky(ray, sun);

    float to_ground = march(eye, ray);
    float sea_level = relief_water > 0.0 ? peak*soft_height(relief_water) : -2.0*peak;
    float to_sea = ray.z < 0.0 ? (sea_level - eye.z)/ray.z : 2.0*horizon;
    float t = min(to_ground, to_sea);
    if (t < horizon) {
        bool is_sea = to_sea < to_ground;
        vec3 p = eye + t*ray;
        // The sea's ripples are the same field, finer.
        vec4 field = gradient_at(vec3((is_sea ? 9.0 : 1.0)*zoom*p.xy, 0.0));
        vec2 slope = soft_height_gradient(field).xy*(is_sea ? 0.22/(1.0 + 0.6*t) : peak*zoom);
        vec3 normal = normalize(vec3(-slope, 1.0));
        float level = level_at(p.xy);
        vec3 albedo = albedo_at(vec3(zoom*p.xy, 0.0), level);
        if (is_sea) {
            float depth = max(relief_water - level, 0.0);
            albedo = mix(vec3(0.004, 0.035, 0.075), mix(vec3(0.02, 0.3, 0.3), albedo, exp(-45.0*depth)), exp(-9.0*depth));
        }

        float gloss = is_sea ? 1.0 : relief_gloss;
        float lit = sunshine(p, sun);
        float sheltered = mix(0.45, 1.0, clamp(is_sea ? 1.0 : level, 0.0, 1.0));
        vec3 surface = albedo*(sunlight*lit*max(dot(normal, sun), 0.0) + skylight*sheltered*(0.6 + 0.5*normal.z)
                               + vec3(0.22, 0.15, 0.1)*max(-dot(normal.xy, sun.xy), 0.0));
        vec3 mirrored = reflect(ray, normal);
        mirrored.z = abs(mirrored.z);
        float glint = pow(max(dot(mirrored, sun), 0.0), mix(12.0, 320.0, gloss));
        surface = mix(surface, sky(mirrored, sun), gloss*fresnel(normal, ray)) + gloss*gloss*lit*glint*sunlight;

        light = mix(surface, light, smoothstep(0.08, 1.0, t/horizon));
    }
    return develop(light, pixel);
}
