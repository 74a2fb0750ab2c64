// {{name}}, a solid material from Solidtex.
//
//   const solid = await loadSolid();
//   mesh.material = solid.material({ blockSize: 0.5 });

import * as THREE from "three";

const SPACES = ["model", "metres", "world"];

const VARYINGS = `
varying vec3 solidInModel;
varying vec3 solidPlace;
varying vec3 solidNormal;
varying float solidFace;
`;

const PLACING = `
#ifndef USE_UV1
attribute vec2 uv1;
#endif
uniform mat4 solidRest;
uniform vec3 solidOffset;
uniform vec3 solidTurn;
uniform float solidSpace;
uniform float solidBlockSize;

{{placing}}
vec3 scaleOf(mat4 m) {
    return vec3(length(m[0].xyz), length(m[1].xyz), length(m[2].xyz));
}

void placeCorner() {
    mat4 toWorld = modelMatrix;
#ifdef USE_INSTANCING
    toWorld *= instanceMatrix;
#endif
    vec3 scale = scaleOf(toWorld) / scaleOf(solidRest);
    solidInModel = (solidRest * vec4(position, 1.0)).xyz;
    solidPlace = placeInSolid(solidSpace, solidInModel, scale, (toWorld * vec4(position, 1.0)).xyz, solidOffset, solidTurn, solidBlockSize);
    solidNormal = normalInSolid(solidSpace, normal * inverse(mat3(solidRest)), scale, normal * inverse(mat3(toWorld)), solidTurn);
    solidFace = -uv1.x;
}
`;

const SURFACE = `
{{declarations}}
uniform float solidBump;
{{program}}
`;

async function fetched(file) {
  const response = await fetch(new URL(file, import.meta.url));
  if (!response.ok) throw new Error(`${response.url} could not be read: ${response.status}`);
  return response;
}

async function inflated(file) {
  return new Uint8Array(await new Response((await fetched(file)).body.pipeThrough(new DecompressionStream("deflate"))).arrayBuffer());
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

{{#compressed}}
/** The file holds each mipmap in BC3, which has 16 bytes for each square of four texels by four. */
async function blocks(file, srgb, width, height) {
  const bytes = await inflated(file);
  const mipmaps = [];
  for (let start = 0, level = 0; start < bytes.length; ++level) {
    const size = { width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
    const end = start + 16 * Math.ceil(size.width / 4) * Math.ceil(size.height / 4);
    mipmaps.push({ ...size, data: bytes.subarray(start, end) });
    start = end;
  }
  const texture = prepared(new THREE.CompressedTexture(mipmaps, width, height, THREE.RGBA_S3TC_DXT5_Format), srgb, true);
  return Object.assign(texture, { generateMipmaps: false, anisotropy: 8 });
}

{{/compressed}}
async function volume(file, srgb, size, channels) {
  const texture = new THREE.Data3DTexture(await inflated(file), size, size, size);
  texture.format = channels === 1 ? THREE.RedFormat : THREE.RGBAFormat;
  return prepared(texture, srgb, true);
}

function patch(shader) {
  const after = (text, chunk, code) => text.replace(`#include <${chunk}>`, `#include <${chunk}>\n${code}`);
  shader.vertexShader = after(VARYINGS + PLACING + shader.vertexShader, "begin_vertex", "placeCorner();");
  let text = VARYINGS + SURFACE + shader.fragmentShader;
  text = after(text, "map_fragment", `mat4 solidShown = solidSurface(solidPlace, solidNormal, solidInModel, solidFace, 1.0, solidBump, 0.0);
    diffuseColor.rgb *= colourOf(solidShown);`);
{{#coated}}
  text = after(text, "lights_physical_fragment", "#ifdef USE_CLEARCOAT\nmaterial.clearcoat *= coatOf(solidShown);\n#endif");
{{/coated}}
  text = after(text, "roughnessmap_fragment", "roughnessFactor *= roughnessOf(solidShown);");
  text = after(text, "metalnessmap_fragment", "metalnessFactor *= metallicOf(solidShown);");
  text = after(text, "normal_fragment_maps", "normal = shadingNormal(solidShown, -vViewPosition, normal);");
  text = after(text, "emissivemap_fragment", "totalEmissiveRadiance += emissionOf(solidShown);");
  shader.fragmentShader = after(text, "aomap_fragment", "reflectedLight.indirectDiffuse *= occlusionOf(solidShown);");
}

function usualBase() {
{{#coated}}
  return new THREE.MeshPhysicalMaterial({ metalness: 1, clearcoat: 1, clearcoatRoughness: {{coatRoughness}} });
{{/coated}}
{{^coated}}
  return new THREE.MeshStandardMaterial({ metalness: 1 });
{{/coated}}
}

/** The `rest` for a fragment that has just been cut from a mesh, wherever that mesh is by now. */
export function inheritedRest(fragment, parent) {
  for (const mesh of [fragment, parent]) mesh.updateWorldMatrix(true, false);
  const rest = [parent.material].flat().find((material) => material.solid)?.solid.rest ?? parent.solidRest ?? new THREE.Matrix4();
  return rest.clone().multiply(parent.matrixWorld.clone().invert()).multiply(fragment.matrixWorld);
}

{{#compressed}}
/** Given the renderer, it loads the compressed textures if the graphics card can read them. */
{{/compressed}}
export async function loadSolid({{#compressed}}renderer{{/compressed}}) {
{{#compressed}}
  const readsBlocks = ["", "_srgb"].every((kind) => renderer?.extensions.has(`WEBGL_compressed_texture_s3tc${kind}`));
{{/compressed}}
  const loading = {
{{loads}}
  };
  const textures = {};
  for (const [name, texture] of Object.entries(loading)) textures[name] = { value: await texture };
  return {
    /**
     * A block spans `blockSize`. For a piece with a pivot of its own, `rest` is the matrix that puts it back into the
     * whole. `offset` and `turn` move the pattern, and `space` is "model", "metres" or "world". `base` is the material to
     * carve: a standard, a physical or a basic one. Its `solid` then holds rest, offset and turn, which you may change.
     */
    material({ blockSize = {{blockSize}}, rest = new THREE.Matrix4(), offset = [0, 0, 0], turn = [0, 0, 0], tint,
               space = SPACES[{{space}}], bump = {{bump}}, base = usualBase() } = {}) {
      if (!SPACES.includes(space)) throw new Error(`The space must be one of: ${SPACES.join(", ")}`);
      if (tint !== undefined) base.color.set(tint);
      const solid = { rest: rest.clone(), offset: new THREE.Vector3(...offset), turn: new THREE.Vector3(...turn) };
      const values = { solidRest: solid.rest, solidOffset: solid.offset, solidTurn: solid.turn,
                       solidSpace: SPACES.indexOf(space), solidBlockSize: blockSize, solidBump: bump };
      base.onBeforeCompile = (shader) => {
        Object.assign(shader.uniforms, textures);
        for (const [name, value] of Object.entries(values)) shader.uniforms[name] = { value };
        patch(shader);
      };
      base.customProgramCacheKey = () => import.meta.url;
      return Object.assign(base, { solid });
    },
  };
}
