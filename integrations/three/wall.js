// A brick wall that Solidtex has broken. It stands until a ball hits it.

import RAPIER from "@dimforge/rapier3d-compat";
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { addBall, addFloor, BondedModel, piecesOf } from "./bonded.js";
import { dress } from "./wall/wall_pieces.js";

const BALL_RADIUS = 0.22;
const BALL_SPEED = 14;

const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
renderer.toneMapping = THREE.NeutralToneMapping;
renderer.shadowMap.enabled = true;
renderer.setPixelRatio(devicePixelRatio);
document.body.prepend(renderer.domElement);

const camera = new THREE.PerspectiveCamera(35, 1, 0.1, 100);
camera.position.set(2.6, 1, 5.6);
const controls = new OrbitControls(camera, renderer.domElement);
controls.mouseButtons = { MIDDLE: THREE.MOUSE.PAN, RIGHT: THREE.MOUSE.ROTATE };
const sun = new THREE.DirectionalLight("white", 2);
sun.position.set(-3, 6, 5);
sun.castShadow = true;
sun.shadow.mapSize.set(2048, 2048);
sun.shadow.normalBias = 0.02;

await RAPIER.init();
const gltf = await new GLTFLoader().loadAsync("wall/wall_pieces.glb");
await dress(gltf.scene, renderer);
const pieces = await piecesOf(gltf);
gltf.scene.traverse((object) => Object.assign(object, { castShadow: true, receiveShadow: true }));

const level = new THREE.Box3().setFromObject(gltf.scene).min.y;
const floor = new THREE.Mesh(new THREE.PlaneGeometry(40, 40).rotateX(-Math.PI / 2).translate(0, level, 0), new THREE.ShadowMaterial({ opacity: 0.4 }));
floor.receiveShadow = true;
const scene = new THREE.Scene().add(gltf.scene, sun, floor);
scene.environment = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04).texture;
scene.environmentIntensity = 0.5;

const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
addFloor(world, level);
const wall = new BondedModel(world, pieces);
const balls = new Map();

renderer.domElement.addEventListener("click", (event) => {
  const pointer = new THREE.Raycaster();
  pointer.setFromCamera(new THREE.Vector2((2 * event.clientX) / innerWidth - 1, 1 - (2 * event.clientY) / innerHeight), camera);
  const { ray } = pointer;
  const start = ray.at(Math.max(0, (pointer.intersectObject(gltf.scene)[0]?.distance ?? 0) - 1.5), new THREE.Vector3());
  const mesh = new THREE.Mesh(new THREE.SphereGeometry(BALL_RADIUS), new THREE.MeshStandardMaterial({ color: "#333", metalness: 1, roughness: 0.4 }));
  mesh.castShadow = true;
  scene.add(mesh);
  balls.set(addBall(world, BALL_RADIUS, start, ray.direction.multiplyScalar(BALL_SPEED)), mesh);
});

function resize() {
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
addEventListener("resize", resize);
resize();

let simulated = 0;
renderer.setAnimationLoop((milliseconds) => {
  // On a slow machine the world slows down, and does not fall ever further behind.
  for (simulated = Math.max(simulated, milliseconds / 1000 - 0.1); simulated < milliseconds / 1000; simulated += world.timestep) wall.step([...balls.keys()]);
  for (const [body, mesh] of balls) mesh.position.copy(body.translation());
  renderer.render(scene, camera);
});
