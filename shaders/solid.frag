#version 330 core

// Lights a surface. One of the surface_*.glsl files is appended, and says what the material shows. The renderer defines
// LIT, and BUMP unless the bump is 0, and ADJUSTED for a material that is. FRESH is for the faces of a break,
// and WEATHERED for the outside of a worn or dirty model, which is drawn once more with OVERGROWTH if it has any.
// COATED, TRANSLUCENT and FIBRES follow from the finish. SOLO is a part of the surface to show alone.
// An inner face under a skin is drawn twice, and RIM_SIDE is 1 for the skin and -1 for the core. With OWN_RIM, the skin has
// the colour of the corners.

in vec3 position;
in vec3 unsunk;
in vec3 moved;
in vec4 rim;
in vec2 weather;  // The openness, and the factor that the brush has put on the wear.
centroid in vec3 normal;
centroid in vec2 uv;

uniform mat4 solidFromModel;
uniform float bump;
uniform float usualBump;  // What a normal map is made for.
uniform float plainRoughness;

uniform vec3 eye;
uniform samplerCube specularMap;  // These three are described in src/render/lighting.h.
uniform samplerCube irradianceMap;
uniform sampler2D reflectance;
uniform float roughestLevel;
uniform mat4 lightFromModel;
uniform float exposure;  // A factor.
uniform float footprint;  // The share of a pixel's area that one sample stands for.
uniform float hollowShade;  // Below 1 in a refined picture, which casts the shadows of the larger hollows itself.
uniform float coatStrength;
uniform float coatRoughness;
uniform float groundLevel;
uniform float skinDepth;
uniform float dirtiness;
uniform float overgrowth;
uniform vec4 blow;  // Its place, and 1 if it is marked. These two are for MARKS.
uniform float showsDabs;
uniform vec4 cutPlane;
uniform float dimming;  // Of what lies behind a cut, so that the cut face stands out.

out vec4 pixel;

struct Surface {
    vec3 colour;  // Linear, as is the emission.
    vec3 emission;
    vec3 normal;  // With the relief.
    vec3 tilt;    // What a normal map would hold.
    float height;
    float roughness;
    float metallic;
    float occlusion;
};

// What the light at a point depends on. All directions are of unit length.
struct Shading {
    vec3 colour;
    vec3 normal;      // With the relief.
    vec3 outwards;    // Without it.
    vec3 faceNormal;  // Of the flat triangle.
    vec3 toEye;
    vec3 ray;  // The way that it mirrors.
    vec3 fibre;
    float roughness;
    float coat;
};

// The light that a matt surface gets, and the share of its mirror image that is not hidden.
struct Arriving {
    vec3 diffuse;
    float mirrored;
};

Surface surfaceAt(vec3 outwards);
Arriving lightArrivingAt(Shading point, vec3 irradiance);
vec3 withDepth(vec3 colour, vec3 outwards, vec3 toEye);
vec3 fibreAt();
vec3 deepened(vec3 colour, float coat);
vec3 adjustedRoots(vec3 roots);
float adjustedRoughness(float rough);
float skinShareAt(vec3 at, float below);
Surface freshened(Surface surface);
float dirtAt(vec3 at, float upwards, float open, float amount);
vec3 dirtied(vec3 colour, float dirt);
float dirtiedRoughness(float rough, float dirt);
float occlusionOfHollow(float open);
float overgrowthAt(vec3 at, float upwards, float open, float amount);

// A surface without any map.
Surface plainSurface(vec3 colour, vec3 outwards) {
    return Surface(colour, vec3(0.0), outwards, vec3(0.0, 0.0, 1.0), 0.0, plainRoughness, 0.0, 1.0);
}

// The geometric mean of a pixel's two sides keeps slanted faces sharper than the card's own choice would. The two
// lengths are in texels.
float mipmapFor(float across, float down) {
    return 0.5 * log2(max(footprint * across * down, 1.0));
}

// To the right on a surface, unless that is level.
vec3 tangentTo(vec3 outwards) {
    return normalize(abs(outwards.y) < 0.99 ? cross(vec3(0.0, 1.0, 0.0), outwards) : cross(outwards, vec3(0.0, 0.0, 1.0)));
}

vec3 irradianceOn(vec3 facing) {
    return textureLod(irradianceMap, mat3(lightFromModel) * facing, 0.0).rgb;
}

vec3 mirroredAlong(vec3 ray, float roughness) {
    return textureLod(specularMap, mat3(lightFromModel) * ray, (sqrt(2.0 * roughness + 0.25) - 0.5) * roughestLevel).rgb;
}

// Where the normal turns far within a pixel, a sharp highlight would sparkle.
float calmed(float roughness, vec3 n) {
    float turning = min(0.03, 0.25 * footprint * (dot(dFdx(n), dFdx(n)) + dot(dFdy(n), dFdy(n))));
    return min(1.0, pow(pow(roughness, 4.0) + turning + 1e-8, 0.25));
}

vec3 shade(Surface surface, vec3 outwards, float coat) {
    vec3 n = surface.normal;
    vec3 toEye = normalize(eye - moved);
    float roughness = calmed(surface.roughness, n);
    vec3 albedo = surface.colour;
#ifdef COATED
    albedo = deepened(albedo, coat);
#endif
    vec2 sums = textureLod(reflectance, vec2(abs(dot(n, toEye)), roughness), 0.0).rg;
    vec3 f0 = mix(vec3(0.04), albedo, surface.metallic);
    // Light that bounces between facets is not lost.
    vec3 specular = (f0 * sums.x + sums.y) * (1.0 + f0 * (1.0 / (sums.x + sums.y) - 1.0));
    // A rough surface mirrors more of what lies along its normal.
    vec3 ray = normalize(mix(reflect(-toEye, n), n, pow(roughness, 4.0)));
    vec3 diffuse = albedo * (1.0 - surface.metallic) * (1.0 - 0.04 * sums.x - sums.y);
    Arriving light = lightArrivingAt(Shading(albedo, n, outwards, normalize(cross(dFdx(unsunk), dFdy(unsunk))), toEye, ray,
                                             fibreAt(), mix(roughness, coatRoughness, coat), coat),
                                     irradianceOn(n));
    vec3 mirrored = specular * mirroredAlong(ray, roughness);
#ifdef COATED
    // Varnish bends light about as much as stone and wood do, so little is mirrored where those meet it.
    mirrored *= 1.0 - 0.8 * coat * (1.0 - surface.metallic);
    float glancing = coat * (0.04 + 0.96 * pow(1.0 - min(1.0, abs(dot(outwards, toEye))), 5.0));
    mirrored = mix(mirrored, mirroredAlong(reflect(-toEye, outwards), calmed(coatRoughness, outwards)), glancing);
    diffuse *= 1.0 - max(0.0, glancing - 0.04);
#endif
    return surface.occlusion * (diffuse * light.diffuse + mirrored * light.mirrored);
}

// The Khronos PBR Neutral curve. Under white light a matt surface shows the colours of its photo: the 4% that any
// surface mirrors is taken off, and only highlights are squeezed, and whitened as they are.
vec3 toneMapped(vec3 light) {
    const float sheen = 0.04;
    const float shoulder = 0.8 - sheen;
    float darkest = min(min(light.r, light.g), light.b);
    light -= darkest < 2.0 * sheen ? darkest * (1.0 - darkest / (4.0 * sheen)) : sheen;
    float brightest = max(max(light.r, light.g), light.b);
    if (brightest <= shoulder) return light;
    float room = 1.0 - shoulder;
    float squeezed = 1.0 - room * room / (brightest - shoulder + room);
    return squeezed * mix(vec3(1.0), light / brightest, 1.0 / (1.0 + 0.15 * (brightest - squeezed)));
}

vec3 toSrgb(vec3 light) {
    return mix(light * 12.92, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
}

vec3 litColour(Surface surface, vec3 outwards, float coat) {
    float nearGround = (1.0 - smoothstep(0.0, 0.2, moved.y - groundLevel)) * (0.5 - 0.5 * outwards.y);
    // A hollow is darkest just behind its rim.
    float behindCut = dimming * mix(0.7, 0.3, smoothstep(0.0, 0.12, dot(cutPlane, vec4(position, 1.0))));
    vec3 light = shade(surface, outwards, coat);
    return toneMapped((light * (1.0 - 0.35 * nearGround) + surface.emission) * (1.0 - behindCut) * exposure);
}

void main() {
    // Either side of a triangle may show, whatever its winding.
    vec3 outwards = normalize(dot(normal, cross(dFdx(unsunk), dFdy(unsunk))) < 0.0 ? -normal : normal);
    Surface surface = surfaceAt(outwards);
    float coat = coatStrength;
#ifdef TRANSLUCENT
    surface.colour = withDepth(surface.colour, outwards, normalize(eye - moved));
#endif
#ifdef ADJUSTED
    vec3 roots = adjustedRoots(sqrt(surface.colour));
    surface.colour = roots * roots;
    surface.roughness = adjustedRoughness(surface.roughness);
#endif
#ifdef OWN_RIM
    surface = plainSurface(rim.rgb, outwards);
#endif
#ifdef FRESH
    surface = freshened(surface);
#endif
#ifdef WEATHERED
    float open = clamp(weather.x, 0.0, 1.0);
    surface.occlusion *= mix(1.0, occlusionOfHollow(open), hollowShade);
#ifndef OVERGROWTH
    float dirt = dirtAt(position, outwards.y, open, dirtiness);
    surface.colour = dirtied(surface.colour, dirt);
    surface.roughness = dirtiedRoughness(surface.roughness, dirt);
    coat *= 1.0 - dirt;
#endif
#endif
#if defined(SOLO)
    pixel = vec4(SOLO, 1.0);
#elif defined(LIT)
    pixel = vec4(toSrgb(litColour(surface, outwards, coat)), 1.0);
#else
    pixel = vec4(toSrgb(surface.colour), 1.0);
#endif
#ifdef MARKS
    const vec3 orange = vec3(1.0, 0.55, 0.1);
    pixel.rgb = mix(pixel.rgb, weather.y < 1.0 ? vec3(0.15, 0.5, 1.0) : orange, 0.4 * showsDabs * min(1.0, abs(weather.y - 1.0)));
    pixel.rgb = mix(pixel.rgb, orange, 0.8 * blow.w * (1.0 - smoothstep(0.002, 0.003, abs(distance(unsunk, blow.xyz) - 0.018))));
#endif
#ifdef OVERGROWTH
    pixel.a = overgrowthAt(position, outwards.y, open, overgrowth);
#endif
#ifdef RIM_SIDE
    if ((skinShareAt(unsunk / skinDepth, rim.a) > 0.5) != (RIM_SIDE > 0)) discard;
#endif
}
