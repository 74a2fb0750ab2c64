// The viewer's host for live/fresh.glsl.

uniform float parted;
uniform float blockVoxels;

Surface freshened(Surface surface) {
    vec4 relief = freshReliefAt((solidFromModel * vec4(position, 1.0)).xyz * blockVoxels);
    vec3 mortar = freshMortar.rgb;
#ifdef ADJUSTED
    mortar = adjustedRoots(mortar);
#endif
    vec3 roots = freshRoots(sqrt(surface.colour), mortar, relief.w * parted);
    surface.colour = roots * roots;
    surface.roughness = freshRoughness(surface.roughness);
    vec3 uphill = normalize(relief.xyz * mat3(solidFromModel) + 1e-9) * length(relief.xyz);
    surface.normal = normalize(surface.normal - uphill + surface.normal * dot(uphill, surface.normal));
    return surface;
}
