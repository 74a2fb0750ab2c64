// {{name}}, a solid material from Solidtex.
//
//   const solid = await loadSolid();
//   mesh.material = solid.material({ blockSize: 0.5 });

import * as THREE from "three";

const SIZE = {{size}};

const DECLARATIONS = `
{{declarations}}
uniform float solidBump;
varying vec3 solidPlace;
varying vec3 solidNormal;
varying float solidFace;
`;

const PLACING = `
{{placing}}
`;

const FINISHING = `
{{finishing}}
`;

{{#sharp}}
const LOOK = `
vec4 readColour(vec2 place, vec2 dx, vec2 dy) { return textureGrad(solid_sharp_photo, place, dx, dy); }
vec4 readSurface(vec2 place, vec2 dx, vec2 dy) { return textureGrad(solid_sharp_surface, place, dx, dy); }
vec4 readLight(vec2 place, vec2 dx, vec2 dy) { return {{#sharp_light}}textureGrad(solid_sharp_light, place, dx, dy){{/sharp_light}}{{^sharp_light}}vec4(0.0, 0.0, 0.0, 1.0){{/sharp_light}}; }
{{#sharp_table}}
vec4 readTable(vec2 place) { return texelFetch(solid_sharp_table, ivec2(place), 0); }
{{/sharp_table}}
{{#readsVoxels}}
vec4 readVoxels(vec3 place) { return texture({{#sharp_stones}}solid_sharp_stones{{/sharp_stones}}{{^sharp_stones}}solid_colour{{/sharp_stones}}, place); }
{{/readsVoxels}}

{{program}}
`;

const READ_LOOK = `
mat4 solidShown = faceLook(solidPlace * {{blockVoxels}}, solidNormal, solidFace);
vec3 solidColour = colourOf(solidShown);
vec3 solidEmission = emissionOf(solidShown);
vec3 solidFinish = clamp(vec3(roughnessOf(solidShown), metallicOf(solidShown), occlusionOf(solidShown)), 0.0, 1.0);
`;

const BUMP = "normal = bumpedNormal(normal, uphillAlong(-vViewPosition, solidPlace * {{blockVoxels}}, uphillOf(solidShown)) * solidBump);";
{{/sharp}}
{{^sharp}}
const LOOK = "";

const READ_LOOK = `
vec3 solidColour = texture(solid_colour, solidPlace).rgb;
vec3 solidEmission = {{#emission}}texture(solid_emission, solidPlace).rgb{{/emission}}{{^emission}}vec3(0.0){{/emission}};
vec3 solidFinish = vec3({{#roughness}}texture(solid_roughness, solidPlace).r{{/roughness}}{{^roughness}}0.5{{/roughness}},
                        {{#metallic}}texture(solid_metallic, solidPlace).r{{/metallic}}{{^metallic}}0.0{{/metallic}},
                        {{#occlusion}}texture(solid_occlusion, solidPlace).r{{/occlusion}}{{^occlusion}}1.0{{/occlusion}});
`;

const BUMP = "";
{{/sharp}}

async function fetched(file) {
  const response = await fetch(new URL(file, import.meta.url));
  if (!response.ok) throw new Error(`${response.url} could not be read: ${response.status}`);
  return response;
}

function prepared(texture, srgb, filtered) {
  texture.colorSpace = srgb ? THREE.SRGBColorSpace : THREE.NoColorSpace;
  texture.wrapS = texture.wrapT = texture.wrapR = THREE.RepeatWrapping;
  texture.generateMipmaps = filtered;
  texture.magFilter = filtered ? THREE.LinearFilter : THREE.NearestFilter;
  texture.minFilter = filtered ? THREE.LinearMipmapLinearFilter : THREE.NearestFilter;
  texture.flipY = false;
  texture.needsUpdate = true;
  return texture;
}

/** Its alpha is data, so the browser must not multiply the colours by it. */
async function picture(file, srgb, filtered) {
  const options = { premultiplyAlpha: "none", colorSpaceConversion: "none" };
  const texture = new THREE.Texture(await createImageBitmap(await (await fetched(file)).blob(), options));
  texture.anisotropy = filtered ? 8 : 1;
  return prepared(texture, srgb, filtered);
}

async function volume(file, srgb) {
  const bytes = await new Response((await fetched(file)).body.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
  return prepared(new THREE.Data3DTexture(new Uint8Array(bytes), SIZE, SIZE, SIZE), srgb, true);
}

function patch(shader) {
  const after = (text, chunk, code) => text.replace(`#include <${chunk}>`, `#include <${chunk}>\n${code}`);
  // Solidtex marks the faces of a cut or a break with a second u below zero.
  const secondUv = "#ifndef USE_UV1\nattribute vec2 uv1;\n#endif\nvarying float solidFace;\n";
  shader.vertexShader = after(
    `${secondUv}uniform mat4 solidFromMesh;\nvarying vec3 solidPlace;\nvarying vec3 solidNormal;\n${PLACING}${shader.vertexShader}`,
    "begin_vertex",
    `solidPlace = varied((solidFromMesh * vec4(position, 1.0)).xyz) + blockOrigin();
     solidFace = -uv1.x;
     solidNormal = variedNormal(transpose(inverse(mat3(solidFromMesh))) * normal);`,
  );
  let text = DECLARATIONS + FINISHING + LOOK + shader.fragmentShader;
  text = after(text, "map_fragment", `${READ_LOOK}diffuseColor.rgb *= deepened(solidColour, coatOn(solidFace));`);
  text = after(text, "lights_physical_fragment", "#ifdef USE_CLEARCOAT\nmaterial.clearcoat *= {{#coated}}coatOn(solidFace){{/coated}}{{^coated}}1.0{{/coated}};\n#endif");
  text = after(text, "roughnessmap_fragment", "roughnessFactor *= roughnessOn(solidFace, solidFinish.x);");
  text = after(text, "metalnessmap_fragment", "metalnessFactor *= solidFinish.y;");
  text = after(text, "normal_fragment_maps", BUMP);
  text = after(text, "emissivemap_fragment", "totalEmissiveRadiance += solidEmission;");
  shader.fragmentShader = after(text, "aomap_fragment", "reflectedLight.indirectDiffuse *= solidFinish.z;");
}

function usualBase() {
{{#coated}}
  return new THREE.MeshPhysicalMaterial({ metalness: 1, clearcoat: 1, clearcoatRoughness: {{coatRoughness}} });
{{/coated}}
{{^coated}}
  return new THREE.MeshStandardMaterial({ metalness: 1 });
{{/coated}}
}

export async function loadSolid() {
  const loading = {
{{loads}}
  };
  const textures = {};
  for (const [name, texture] of Object.entries(loading)) textures[name] = { value: await texture };
  return {
    /**
     * A block spans `blockSize` of the geometry's units. For a piece with a pivot of its own, `rest` is the matrix that
     * puts it back into the whole. `base` is the material to carve: a standard, a physical or a basic one.
     */
    material({ blockSize = {{blockSize}}, rest = new THREE.Matrix4(), bump = {{bump}}, base = usualBase() } = {}) {
      const solidFromMesh = new THREE.Matrix4().makeScale(1 / blockSize, -1 / blockSize, 1 / blockSize).multiply(rest);
      base.onBeforeCompile = (shader) => {
        Object.assign(shader.uniforms, textures, { solidFromMesh: { value: solidFromMesh }, solidBump: { value: bump } });
        patch(shader);
      };
      base.customProgramCacheKey = () => import.meta.url;
      return base;
    },
  };
}
