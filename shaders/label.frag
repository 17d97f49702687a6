#version 330 core

uniform sampler2D atlas;
uniform vec4 label_color;
in vec2 place;
out vec4 color;

void main() {
    color = label_color*texture(atlas, place).r;
}
