// Sunlight on a sandy sea floor. Nothing here calls wobbly: open it, and drag its numbers.
float ripple(vec2 p, float t) {
    vec2 a = sin(p*vec2(2.3, 1.9) + .7*t + 1.4*sin(p.yx*vec2(1.7, 2.1) - .5*t + vec2(.4, 2.9)));
    vec2 b = sin(p.yx*vec2(1.6, 2.6) - .6*t + 1.2*sin(p*vec2(2.2, 1.3) + .4*t + vec2(5.1, 1.7)));
    return dot(a, b);
}

void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 p = 3.2*(fragCoord - .5*iResolution.xy)/iResolution.y;
    float swell = .8*sin(.55*p.x + .9*p.y + .2*iTime + 3.6);
    float lines = abs(ripple(p, iTime) + .45*ripple(mat2(1.2, 1.6, -1.6, 1.2)*p, iTime + 4.2));

    vec3 deep = vec3(.01, .16, .34);
    vec3 shallow = vec3(.05, .62, .64);
    vec3 sunlight = vec3(.95, .92, .7);
    vec3 water = mix(deep, shallow, .5 + .5*swell - .14*lines);
    fragColor = vec4(water + sunlight*(.5 + .3*swell)*exp(-5.5*lines), 1.);
}
