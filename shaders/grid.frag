#version 330 core

uniform float grid_opacity;
out vec4 color;

void main() {
    color = vec4(grid_opacity);
}
