#version 330 core

// The shadow on the ground in a refined picture. depth_maps.glsl is put before this.

in vec3 position;

uniform vec4 skyLights[MAPS];
uniform int firstLamp;
uniform float reach;
uniform float darkness;

out vec4 pixel;

void main() {
    float away = length(position.xz) / reach;
    // Far from the model the lamps' shadows lie apart. A blur as wide as each lamp, which differs from pixel to pixel,
    // joins them.
    float grain = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)) + 0.25 * float(firstLamp / MAPS));
    float blur = (0.1 + 1.1 * length(position.xz)) * sqrt(grain) / mapSpan;
    float hidden = 0.0;
    float open = 1e-5;
    for (int map = 0; map < MAPS; map++) {
        float light = skyLights[map].g * max(0.0, -directionInMap(map, vec3(0.0, 1.0, 0.0)).z);
        // The ground reaches past the far end of the maps.
        vec3 at = min(placeInMap(map, position), vec3(2.0, 2.0, 0.999));
        hidden += light * step(wayToSurface(map, at, spiralAt(firstLamp + map + int(fract(sin(grain * 917.0) * 43.0) * 89.0)) * (blur * skyLights[map].w)).z, 0.0);
        open += light;
    }
    pixel = vec4(0.0, 0.0, 0.0, darkness * (1.0 - smoothstep(0.3, 1.0, away)) * hidden / open);
}
