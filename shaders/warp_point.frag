#version 330 core

flat in vec3 absorbance;
out vec4 sum;

void main() {
    sum = vec4(absorbance, 0.0);
}
