// Threads that follow the noise's contours. Drag in the picture to move the lamp.
// In Shadertoy, paste `wobbly export PATCH --gradient` above this.

float grain(vec2 cell) {
    vec3 h = fract(cell.xyx*vec3(0.1173, 0.1931, 0.1487));
    h += dot(h, h.zxy + 17.3);
    return fract(h.x*h.y + h.z);
}

void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 uv = (fragCoord - 0.5*iResolution.xy)/iResolution.y;
    vec3 p = vec3(4.5*uv, 0.0);

    // Smear a fine grain along the flow, which runs at right angles to the gradient.
    vec2 q = p.xy;
    float thread = 0.0;
    for (int i = 0; i < 14; i++) {
        vec2 slope = wobbly_gradient(vec3(q, 0.0), iTime).xy;
        thread += grain(floor(q*55.0))/14.0;
        q += 0.018*vec2(-slope.y, slope.x)/(length(slope) + 1e-4);
    }

    vec2 lamp = iMouse.x > 0.0 ? (iMouse.xy - 0.5*iResolution.xy)/iResolution.y : vec2(-0.5, 0.5);
    vec3 normal = normalize(vec3(-0.3*wobbly_gradient(p, iTime).xy, 1.0));
    float light = 0.45 + 0.7*max(dot(normal, normalize(vec3(lamp - uv, 0.7))), 0.0);
    fragColor = vec4(wobbly_color(p, iTime)*light*(2.6*thread - 0.3), 1.0);
}
