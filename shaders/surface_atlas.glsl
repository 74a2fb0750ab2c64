// A painted surface, or a model in tiles. HAS_NORMAL and the like are defined for each map, and POLYCUBE to outline
// the tiles. With OWN_MATERIAL it is one of the model's own, which its vertices tint and its alpha cuts out.

uniform sampler2D colourMap, heightMap, roughnessMap, metallicMap, occlusionMap, emissionMap, normalMap;
uniform vec3 atlasLayout;  // Columns, rows and padding.

Surface surfaceAt(vec3 outwards) {
    vec2 size = vec2(textureSize(colourMap, 0));
    float level = mipmapFor(length(dFdx(uv) * size), length(dFdy(uv) * size));
    Surface surface = plainSurface(textureLod(colourMap, uv, level).rgb, outwards);
#ifdef OWN_MATERIAL
    // Nothing is blended, so glass is drawn opaque, and only what is nearly clear is left out.
    if (textureLod(colourMap, uv, level).a < 0.2) discard;
    surface.colour *= rim.rgb;
#endif
#ifdef POLYCUBE
    vec2 cell = uv * atlasLayout.xy;
    vec2 toEdge = (0.5 - atlasLayout.z - abs(fract(cell) - 0.5)) / fwidth(cell);
    surface.colour = mix(vec3(1.0, 0.85, 0.5), surface.colour * 0.6, smoothstep(0.3, 1.3, min(toEdge.x, toEdge.y)));
#endif
#ifdef HAS_NORMAL
    // The atlas's axes on the surface come from how the place changes across the screen. Its y runs down.
    vec3 a = cross(dFdy(position), outwards);
    vec3 b = cross(outwards, dFdx(position));
    vec3 right = normalize(a * dFdx(uv.x) + b * dFdy(uv.x));
    vec3 down = normalize(a * dFdx(uv.y) + b * dFdy(uv.y));
    surface.tilt = (textureLod(normalMap, uv, level).rgb * 255.0 - 128.0) / 127.0;
    surface.normal = normalize(mat3(right, -down, outwards) * vec3(surface.tilt.xy * bump / usualBump, surface.tilt.z));
#endif
#ifdef HAS_HEIGHT
    surface.height = textureLod(heightMap, uv, level).r;
#endif
#ifdef HAS_ROUGHNESS
    surface.roughness = textureLod(roughnessMap, uv, level).r;
#endif
#ifdef HAS_METALLIC
    surface.metallic = textureLod(metallicMap, uv, level).r;
#endif
#ifdef HAS_OCCLUSION
    surface.occlusion = textureLod(occlusionMap, uv, level).r;
#endif
#ifdef HAS_EMISSION
    surface.emission = textureLod(emissionMap, uv, level).rgb;
#endif
    return surface;
}
