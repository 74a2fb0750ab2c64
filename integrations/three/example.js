// Slice or shatter a model, and see its inside at once. Nothing is baked: each new face only needs a position and a normal.

import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { clipped, geometryOf, middleOf, pieceOf, shattered } from "./pieces.js";
import { loadSolid as loadPillar } from "./pillar/pillar.js";

const pillar = (await new GLTFLoader().loadAsync("pillar/pillar_pieces.glb")).scene.getObjectByProperty("isMesh", true);

// The pillar has a material of its own: marble over bricks. The others take any.
const SHAPES = {
  Pillar: { geometry: () => pillar.geometry.clone().translate(...pillar.position), scale: 0.5, solid: await loadPillar() },
  Ball: { geometry: () => new THREE.SphereGeometry(0.5, 64, 40) },
  Block: { geometry: () => new THREE.BoxGeometry(0.9, 0.7, 0.7) },
  Column: { geometry: () => new THREE.CylinderGeometry(0.3, 0.34, 1.1, 64) },
};
const [materialChoice, shapeChoice, stroke] = ["material", "shape", "stroke"].map((id) => document.getElementById(id));

const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
renderer.toneMapping = THREE.NeutralToneMapping;
renderer.setPixelRatio(devicePixelRatio);
document.body.prepend(renderer.domElement);

const camera = new THREE.PerspectiveCamera(30, 1, 0.1, 100);
camera.position.set(1.4, 1.05, 3.2);
const sun = new THREE.DirectionalLight("white", 1.6);
sun.position.set(-1, 2, 2);
const model = new THREE.Group();
const scene = new THREE.Scene().add(model, sun);
scene.environment = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04).texture;
scene.environmentIntensity = 0.55;

const controls = new OrbitControls(camera, renderer.domElement);
controls.mouseButtons = { MIDDLE: THREE.MOUSE.PAN, RIGHT: THREE.MOUSE.ROTATE };
controls.touches = { TWO: THREE.TOUCH.DOLLY_ROTATE };

let solid;
let outdated = true;

function materialAt(rest) {
  return SHAPES[shapeChoice.value].solid?.material({ rest }) ?? solid.material({ blockSize: 1.2, rest });
}

/** From the whole model, in which the pieces are cut, to where a mesh is now. */
function worldFromWhole(mesh) {
  mesh.updateMatrixWorld();
  return mesh.matrixWorld.clone().multiply(mesh.userData.rest.clone().invert());
}

/** Each piece has a pivot of its own. `rest` tells the solid where that lay, so the piece keeps its pattern. */
function addPiece(piece, placement) {
  const pivot = middleOf(piece);
  const rest = new THREE.Matrix4().makeTranslation(pivot);
  const mesh = new THREE.Mesh(geometryOf(piece, pivot), materialAt(rest));
  mesh.applyMatrix4(placement.clone().multiply(rest));
  mesh.userData = { piece, rest, velocity: new THREE.Vector3(), spin: new THREE.Vector3() };
  model.add(mesh);
  outdated = true;
  return mesh;
}

function remove(mesh) {
  mesh.geometry.dispose();
  mesh.material.dispose();
  model.remove(mesh);
}

/** The new pieces part, and turn their fresh faces to the camera as a book does its pages. */
function split(mesh, pieces, speed) {
  const placement = worldFromWhole(mesh);
  for (const piece of pieces) {
    const { position, userData } = addPiece(piece, placement);
    const away = position.clone().sub(mesh.position).normalize();
    userData.velocity.copy(away).multiplyScalar(speed);
    userData.spin.copy(camera.position).normalize().cross(away).multiplyScalar(3.5);
  }
  remove(mesh);
}

function rayThrough({ clientX, clientY }) {
  const caster = new THREE.Raycaster();
  caster.setFromCamera(new THREE.Vector2((2 * clientX) / innerWidth - 1, 1 - (2 * clientY) / innerHeight), camera);
  return caster;
}

function slice(from, to) {
  const [a, b] = [from, to].map((event) => rayThrough(event).ray.at(1, new THREE.Vector3()));
  const blade = new THREE.Plane().setFromCoplanarPoints(camera.position, a, b);
  for (const mesh of [...model.children]) {
    const plane = blade.clone().applyMatrix4(worldFromWhole(mesh).invert());
    const halves = [plane, plane.clone().negate()].map((side) => clipped(mesh.userData.piece, side));
    if (halves.every((half) => half.length > 3)) split(mesh, halves, 0.9);
  }
}

function shatter(event) {
  const [hit] = rayThrough(event).intersectObjects(model.children);
  if (!hit) return;
  const impact = hit.point.clone().applyMatrix4(worldFromWhole(hit.object).invert());
  const middle = impact.lerp(middleOf(hit.object.userData.piece), 0.6);
  const { radius } = hit.object.geometry.boundingSphere;
  const sites = Array.from({ length: 14 }, () => new THREE.Vector3().randomDirection().multiplyScalar(radius * Math.random()).add(middle));
  split(hit.object, shattered(hit.object.userData.piece, sites), 1.3 * radius * hit.object.scale.x);
}

function mend() {
  [...model.children].forEach(remove);
  const { geometry, scale = 1, solid: own } = SHAPES[shapeChoice.value];
  materialChoice.disabled = own !== undefined;
  addPiece(pieceOf(geometry()), new THREE.Matrix4().makeScale(scale, scale, scale));
}

async function chooseMaterial() {
  const name = materialChoice.value;
  const loaded = await (await import(`./solids/${name}/${name}.js`)).loadSolid();
  if (name !== materialChoice.value) return;
  solid = loaded;
  for (const mesh of model.children) {
    mesh.material.dispose();
    mesh.material = materialAt(mesh.userData.rest);
  }
  outdated = true;
}

let pressed;
renderer.domElement.addEventListener("pointerdown", (event) => {
  pressed = event.button === 0 && event.isPrimary ? event : undefined;
});
addEventListener("pointermove", (event) => {
  if (pressed) stroke.setAttribute("d", `M ${pressed.clientX} ${pressed.clientY} L ${event.clientX} ${event.clientY}`);
});
addEventListener("pointerup", (event) => {
  stroke.removeAttribute("d");
  if (!pressed) return;
  if (Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < 8) shatter(event);
  else slice(pressed, event);
  pressed = undefined;
});

function resize() {
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
  outdated = true;
}

let lastTime = 0;
function animate(time) {
  const drag = 4;
  const left = Math.exp((-drag * (time - lastTime)) / 1000);
  const travel = (1 - left) / drag;
  lastTime = time;
  for (const mesh of model.children) {
    const { velocity, spin } = mesh.userData;
    if (velocity.length() < 0.002) continue;
    mesh.position.addScaledVector(velocity, travel);
    mesh.rotateOnWorldAxis(spin.clone().normalize(), spin.length() * travel);
    velocity.multiplyScalar(left);
    spin.multiplyScalar(left);
    outdated = true;
  }
  if (outdated) renderer.render(scene, camera);
  outdated = false;
}

const names = (await (await fetch("solids/list.txt")).text()).trim().split("\n");
materialChoice.append(...names.map((name) => new Option(name)));
shapeChoice.append(...Object.keys(SHAPES).map((name) => new Option(name)));
materialChoice.addEventListener("change", chooseMaterial);
shapeChoice.addEventListener("change", mend);
document.getElementById("mend").addEventListener("click", mend);
controls.addEventListener("change", () => (outdated = true));
addEventListener("resize", resize);
resize();
await chooseMaterial();
mend();
renderer.setAnimationLoop(animate);
