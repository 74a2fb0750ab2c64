// For the model of {{name}}, a solid material from Solidtex.
//
//   const { scene } = await new GLTFLoader().loadAsync("{{name}}_pieces.glb");
//   await dress(scene, renderer);

const NAMES = [{{quotedNames}}];
const KEEPS_OWN_MATERIALS = {{#keepsOwn}}true{{/keepsOwn}}{{^keepsOwn}}false{{/keepsOwn}};

/** Gives each mesh below `root` its solid, carved from where the mesh lies now. */
export async function dress(root, renderer) {
  const load = async (name) => [name, await (await import(`./${name}.js`)).loadSolid(renderer)];
  const solids = new Map(await Promise.all(NAMES.map(load)));
  root.updateWorldMatrix(true, true);
  const intoRoot = root.matrixWorld.clone().invert();
  root.traverse((mesh) => {
    if (!mesh.isMesh || (KEEPS_OWN_MATERIALS && !solids.has(mesh.material.name))) return;
    const solid = solids.get(mesh.material.name) ?? solids.get(NAMES[0]);
    mesh.material = solid.material({ rest: intoRoot.clone().multiply(mesh.matrixWorld) });
  });
}
