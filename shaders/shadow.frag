#version 330 core

in vec3 position;

uniform sampler2D shadowMap;
uniform float reach;
uniform float darkness;

out vec4 pixel;

void main() {
    vec2 place = position.xz / reach;
    float fade = 1.0 - smoothstep(0.7, 1.0, length(place));
    pixel = vec4(0.0, 0.0, 0.0, darkness * fade * texture(shadowMap, place * 0.5 + 0.5).r);
}
