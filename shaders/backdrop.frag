#version 330 core

in vec3 position;

uniform bool dark;

out vec4 pixel;

void main() {
    float away = smoothstep(0.0, 1.7, length(position.xy - vec2(0.0, -0.3)));
    vec3 colour = dark ? mix(vec3(0.30, 0.31, 0.33), vec3(0.13, 0.135, 0.15), away)
                       : mix(vec3(0.94, 0.94, 0.95), vec3(0.76, 0.77, 0.80), away);
    // Half a level of noise hides the bands of so slow a gradient.
    float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    pixel = vec4(colour + noise / 255.0, 1.0);
}
