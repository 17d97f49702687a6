// What the 3D views share: a camera, and the way from light to pixels. z is up, as in the field.
// This and the views are also exported, so they keep to GLSL ES 1.00: every loop counts to a constant.

struct Camera {
    vec3 forward;
    vec3 ray; // through this pixel
};

vec3 bearing(float yaw_degrees, float elevation_degrees) {
    float yaw = radians(yaw_degrees), elevation = radians(elevation_degrees);
    return vec3(vec2(-sin(yaw), cos(yaw))*cos(elevation), sin(elevation));
}

// It looks down by `pitch`. `focal` is in heights of the picture.
Camera camera_for(vec2 screen, float yaw, float pitch, float focal) {
    vec3 forward = bearing(yaw, -pitch);
    vec3 right = bearing(yaw - 90.0, 0.0);
    return Camera(forward, normalize(screen.x*right + screen.y*cross(right, forward) + focal*forward));
}

// The field's level as a height within ±1: straight in the middle, and rounding off so that a ray can bound it.
float soft_height(float level) {
    float x = 1.5*(level - 0.5);
    return x*inversesqrt(1.0 + x*x);
}

// Of soft_height(level_of(field)), from gradient_at().
vec3 soft_height_gradient(vec4 field) {
    float x = 1.5*(level_of(field.w) - 0.5);
    float r = inversesqrt(1.0 + x*x);
    return 1.5*r*r*r*(level_of(1.0) - level_of(0.0))*field.xyz;
}

// A surface's colour in linear light. Grey patches become clay.
vec3 albedo_at(vec3 p, float level) {
    vec3 srgb = is_rgb ? color_at(p) : palette_at(level);
    return is_grey ? mix(vec3(0.25), vec3(0.75), srgb) : 0.01 + 0.85*srgb*srgb;
}

float fresnel(vec3 normal, vec3 ray) {
    float x = 1.0 - clamp(-dot(normal, ray), 0.0, 1.0);
    return 0.03 + 0.97*x*x*x*x*x;
}

// 0..1, different in neighbouring pixels.
float dither(vec2 pixel) {
    return fract(dot(mod(pixel, 1024.0), vec2(0.7548777, 0.5698403)));
}

// Highlights roll off as on film, and a trace of noise hides the bands of eight bits.
vec4 develop(vec3 light, vec2 pixel) {
    light = max(light, 0.0);
    vec3 film = light*(0.25 + light)/(0.2 + light*(0.55 + light));
    return vec4(sqrt(min(film, 1.0)) + (dither(pixel) - 0.5)/255.0, 1.0);
}
