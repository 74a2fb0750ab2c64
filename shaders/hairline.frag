#version 330 core
// A crack that has not opened yet.

out vec4 pixel;

void main() {
    pixel = vec4(0.07, 0.06, 0.05, 1.0);
}
