// For the model of {{name}}, a solid material from Solidtex.
//
//   const { scene } = await new GLTFLoader().loadAsync("{{name}}_pieces.glb");
//   await dress(scene, renderer);

const NAMES = [{{quotedNames}}];
const KEEPS_OWN_MATERIALS = {{#keepsOwn}}true{{/keepsOwn}}{{^keepsOwn}}false{{/keepsOwn}};

/** Gives each mesh below `root` its solid, carved from where the mesh lies now. Returns a Map of the solids by name. */
export async function dress(root, renderer) {
  const load = async (name) => [name, await (await import(`./${name}.js`)).loadSolid(renderer)];
  const solids = new Map(await Promise.all(NAMES.map(load)));
  root.updateWorldMatrix(true, true);
  const intoRoot = root.matrixWorld.clone().invert();
  root.traverse((mesh) => {
    if (!mesh.isMesh) return;
    const rest = intoRoot.clone().multiply(mesh.matrixWorld);
    // A mesh that keeps its own material can be cut too.
    mesh.solidRest = rest;
    const solid = solids.get(mesh.material.name) ?? (KEEPS_OWN_MATERIALS ? undefined : solids.get(NAMES[0]));
    if (solid) mesh.material = solid.material({ rest });
  });
  return solids;
}
