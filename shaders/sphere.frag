#version 330 core
// A ball whose radius and colour come from the 3D field on its surface, under studio lights.
#include "stage_window.glsl"

uniform float sphere_yaw, sphere_pitch, sphere_displacement, sphere_gloss;

const float eye_distance = 4.6;
const float focal = 1.85;

// The ball's radius in field units.
float zoom = 0.4*span;
float swell = 0.001 + 0.36*sphere_displacement;
float mean_radius = 1.04 - 0.55*swell;

// How far a point is above the surface, along the radius.
float clearance_at(vec3 p) {
    float radius = length(p);
    return radius - mean_radius - swell*soft_height(level_of(field_at(zoom/radius*p)));
}

// Returns the distance to the surface and 0, or for a miss the nearest approach and its clearance.
vec2 march(vec3 eye, vec3 ray) {
    float bound = mean_radius + swell + 0.01;
    float middle = -dot(eye, ray);
    float chord = bound*bound - dot(eye, eye) + middle*middle;
    vec2 nearest = vec2(middle, 1.0);
    if (chord < 0.0)
        return nearest;

    float t = middle - sqrt(chord);
    float pace = 1.0/(1.0 + 0.9*swell*min(zoom, 12.0));
    vec2 above = vec2(t, 1.0), below = vec2(-1.0); // distance and clearance
    for (int i = 0; i < 120; ++i) {
        if (t >= middle + sqrt(chord))
            break;
        float clearance = clearance_at(eye + t*ray);
        if (abs(clearance) < 0.0003)
            return vec2(t, 0.0);
        if (clearance > 0.0)
            above = vec2(t, clearance);
        else
            below = vec2(t, clearance);
        if (clearance < nearest.y)
            nearest = vec2(t, max(clearance, 0.0));
        t = below.x < 0.0 ? t + max(pace*clearance, 0.008)
                          : mix(above.x, below.x, clamp(above.y/(above.y - below.y), 0.1, 0.9));
    }
    return nearest;
}

float openness(vec3 p, vec3 toward) {
    float open = 1.0, t = 0.03;
    for (int i = 0; i < 40; ++i) {
        if (t >= 0.1 + 3.0*swell)
            break;
        open = min(open, 0.55 + 1.6*clearance_at(p + t*toward)/t);
        t *= 1.6;
    }
    return smoothstep(0.0, 1.0, open);
}

float softbox(vec3 direction, vec3 toward, float width) {
    return smoothstep(1.0 - width*mix(3.0, 1.15, sphere_gloss), 1.0 - width*mix(0.0, 0.7, sphere_gloss), dot(direction, toward));
}

vec3 shade(vec3 p, vec3 ray) {
    vec3 outward = normalize(p);
    vec4 field = gradient_at(zoom*outward);
    vec3 slope = swell*zoom/length(p)*soft_height_gradient(field);
    vec3 normal = normalize(outward - slope + dot(slope, outward)*outward);
    float level = level_of(field.w);

    // The lights turn with the camera.
    vec3 key = bearing(sphere_yaw + 132.0, 36.0 + 0.5*sphere_pitch);
    vec3 rim = bearing(sphere_yaw - 52.0, 8.0);
    vec3 fill = bearing(sphere_yaw - 125.0, -25.0);
    float lit = openness(p, key);
    float exposed = mix(1.0, smoothstep(-0.3, 0.8, level), min(2.0*sphere_displacement, 0.8));

    vec3 diffuse = vec3(1.9, 1.72, 1.5)*lit*max(dot(normal, key), 0.0)
        + exposed*(vec3(0.5, 0.7, 1.3)*max(dot(normal, rim), 0.0) + vec3(0.2, 0.13, 0.17)*(0.6 + 0.6*dot(normal, fill))
                   + vec3(0.07, 0.08, 0.12)*(1.0 + normal.z));
    vec3 mirrored = reflect(ray, normal);
    vec3 room = vec3(22.0, 21.0, 19.0)*lit*softbox(mirrored, key, 0.035)
        + exposed*(vec3(1.4, 2.0, 3.6)*softbox(mirrored, rim, 0.1) + vec3(0.25, 0.28, 0.4)*(0.6 + 0.5*mirrored.z));
    return albedo_at(zoom*outward, level)*diffuse + sphere_gloss*fresnel(normal, ray)*room;
}

vec4 picture(vec2 pixel, vec2 size) {
    vec2 screen = (pixel - 0.5*size)/size.y*max(1.0, size.y/size.x);
    Camera camera = camera_for(screen, sphere_yaw, sphere_pitch, focal);
    vec3 eye = -eye_distance*camera.forward;
    vec3 light = vec3(0.003, 0.0034, 0.006) + vec3(0.016, 0.017, 0.036)*exp(-3.2*dot(screen, screen));

    // A ray that misses by less than a pixel covers part of one, which smooths the outline.
    vec2 hit = march(eye, camera.ray);
    float coverage = 1.0 - hit.y/min(1.4*eye_distance/(focal*size.y), 0.009);
    if (coverage > 0.0)
        light = mix(light, shade(eye + hit.x*camera.ray, camera.ray), coverage*coverage);
    return develop(light, pixel);
}
