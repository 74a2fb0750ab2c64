// Gives the exports to other people's programs. "./run outside" runs it as: node check.mjs SOLIDTEX SAMPLES

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, normalize } from "node:path";
import { json } from "node:stream/consumers";
import RAPIER from "@dimforge/rapier3d-compat";
import validator from "gltf-validator";
import { read as readKtx } from "ktx-parse";
import { PNG } from "pngjs";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { addBall, addFloor, BondedModel, piecesOf } from "./bonded.js";

const [program, samples] = process.argv.slice(2);
const solidtex = (...words) => execFileSync(program, [...words, "--quiet"], { stdio: "inherit" });
const voxelsOf = (file) => readFileSync(file).subarray(4096);
const SIZE = 64;

async function checkGlb(...flags) {
  solidtex("bake", "solid.vol", "-o", "baked.glb", "--size", "256", ...flags);
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync("baked.glb")));
  assert.deepEqual(issues.messages.filter((message) => message.severity < 2), []);
}

function checkKtx(name, swizzle, channels) {
  const texture = readKtx(readFileSync(`${name}.ktx2`));
  assert.deepEqual([texture.pixelWidth, texture.pixelHeight, texture.pixelDepth, texture.levels.length], [SIZE, SIZE, SIZE, 7]);
  const text = (key) => Buffer.from(texture.keyValue[key]).toString().replaceAll("\0", "");
  assert.deepEqual([text("KTXorientation"), text("KTXswizzle")], ["rdo", swizzle]);
  const voxels = texture.levels[0].levelData.filter((_, i) => channels === 1 || i % 4 < 3);
  assert.ok(Buffer.from(voxels).equals(voxelsOf(`${name}.vol`)));
}

/** Serves this folder to a headless Chromium, until the page reports. */
async function drawnInChromium(query) {
  const server = createServer(async (request, response) => {
    try {
      if (request.method === "POST") server.emit("report", await json(request));
      const body = request.method === "POST" ? "" : readFileSync(join(".", normalize(request.url.split("?")[0])));
      response.writeHead(200, { "Content-Type": request.url.endsWith(".js") ? "text/javascript" : "text/html" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const flags = ["--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-background-networking", "--user-data-dir=profile"];
  // Chromium refuses to start as root with its sandbox, as it is in a container.
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const browser = spawn("chromium", [...flags, `http://127.0.0.1:${server.address().port}/check.html?${query}`], { stdio: "ignore" });
  try {
    return (await once(server, "report", { signal: AbortSignal.timeout(180_000) }))[0];
  } finally {
    browser.kill();
    server.close();
    server.closeAllConnections();
  }
}

function checkThree({ error, near, far }) {
  assert.equal(error, undefined);
  const voxels = voxelsOf("solid.vol");
  let worst = 0;
  for (let y = 16; y < 48; ++y)
    for (let x = 16; x < 48; ++x)
      for (let c = 0; c < 3; ++c)
        worst = Math.max(worst, Math.abs(near[4 * ((SIZE - 1 - y) * SIZE + x) + c] - voxels[3 * ((47 * SIZE + y) * SIZE + x) + c]));
  assert.ok(worst <= 3, `the cut is up to ${worst} levels off`);
  const meanGreen = voxels.reduce((sum, level, i) => sum + (i % 3 === 1 ? level : 0), 0) / SIZE ** 3;
  assert.ok(Math.abs(far[4 * 4 + 1] - meanGreen) < 25, `from afar its green is ${far[4 * 4 + 1]}, not ${meanGreen}`);
}

/** The pixels are an eighth of a block, with their rows from the bottom up. */
function checkSharp(name, pixels, limit) {
  writeFileSync("square.obj", "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
  solidtex("bake", `${name}.vol`, "--mesh", "square.obj", "-o", "twin.obj", "--size", "128", "--repeat", "0.125", "--detail", "live");
  const twin = PNG.sync.read(readFileSync("twin_colour.png")).data;
  const gap = twin.reduce((sum, level, i) => sum + Math.abs(level - pixels[(127 - (i >> 9)) * 512 + (i % 512)]), 0) / (3 * 128 * 128);
  assert.ok(gap < limit, `${name} is ${gap} levels from the twin`);
  console.log(`${name}: ${gap.toFixed(2)} levels from the twin`);
}

/** Both show the top metre of the pillar's cut. */
function checkPillar({ sliced, cut }) {
  for (const [name, data] of Object.entries({ sliced, cut })) writeFileSync(`pillar-${name}.png`, PNG.sync.write({ width: 256, height: 256, data: Buffer.from(data) }));
  const covered = [...Array(256 * 256).keys()].map((i) => 4 * i).filter((i) => cut[i] + sliced[i] > 0);
  const share = (isCounted) => covered.filter(isCounted).length / covered.length;
  const bricks = share((i) => sliced[i] > 1.3 * sliced[i + 2]);
  const marble = share((i) => sliced[i + 2] > 180);
  assert.ok(bricks > 0.4 && marble > 0.1, `the cut is ${bricks} brick and ${marble} marble`);
  const gap = covered.reduce((sum, i) => sum + [0, 1, 2].reduce((all, c) => all + Math.abs(sliced[i + c] - cut[i + c]), 0), 0) / (3 * covered.length);
  assert.ok(gap < 6, `the sliced pillar is ${gap} levels from the baked one`);
  console.log(`The sliced pillar is ${gap.toFixed(2)} levels from the baked one.`);
}

/** The wall is 3 m wide and 2 m high, with its middle at the origin. */
async function checkWall() {
  await RAPIER.init();
  const pieces = await piecesOf(await new GLTFLoader().parseAsync(new Uint8Array(readFileSync("wall/wall_pieces.glb")).buffer, ""));
  assert.equal(pieces.length, 100);
  const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
  addFloor(world, -1);
  const wall = new BondedModel(world, pieces);
  const movesAfter = (seconds, missiles) => {
    for (let time = 0; time < seconds; time += world.timestep) wall.step(missiles);
    return pieces.map(({ object, rest }) => object.position.distanceTo(rest));
  };
  const sag = Math.max(...movesAfter(10, []));
  assert.ok(sag < 0.01, `the wall has moved by ${sag} m by itself`);
  const blow = { x: 0.7, y: 0.3, z: 0 };
  const moves = movesAfter(4, [addBall(world, 0.22, [blow.x, blow.y, 1.5], [0, 0, -14])]);
  const fallenAmong = (isCounted) => {
    const counted = moves.filter((_, i) => isCounted(pieces[i].rest.distanceTo(blow)));
    return counted.filter((move) => move > 0.3).length / counted.length;
  };
  const [near, far] = [fallenAmong((distance) => distance < 0.4), fallenAmong((distance) => distance > 1.4)];
  assert.ok(near > 0.7 && far < 0.1, `${near} of the pieces near the blow fell, and ${far} of those far from it`);
  console.log(`The wall stands, and then ${Math.round(100 * near)}% of it falls near the blow and ${Math.round(100 * far)}% far from it.`);
}

await checkWall();
solidtex("synth", join(samples, "ice.png"), "--maps", "auto", "--size", String(SIZE), "-o", "solid.vol");
solidtex("convert", "solid.vol", "solid.ktx2");
await checkGlb("--mesh", "knot");
await checkGlb("--mesh", "vase", "--cut", "0.4");
for (const importer of ["godot", "unreal", "gltf"]) await checkGlb("--mesh", "vase", "--break", "6", "--triangles", "2000", "--colliders", importer);
checkKtx("solid", "rgb1", 3);
checkKtx("solid.roughness", "rrr1", 1);
const photos = { ice: "ice.png", terrazzo: "terrazzo.png", pine: "pine.jpg", strata: "strata.jpg", bricks: "bricks.jpg" };
for (const [name, photo] of Object.entries(photos)) {
  solidtex("synth", join(samples, photo), "--maps", "auto", "--size", String(SIZE), "-o", `${name}.vol`, ...(name === "pine" ? ["--structure", "wood"] : []));
  solidtex("export", `${name}.vol`, "--for", "three", "-o", name);
}
await checkGlb("--mesh", "vase", "--cut", "0.4", "--skin", "pine.vol",  "--finish", "varnished", "--translucency", "0.02");
const compressed = ["terrazzo", "bricks"].map((name) => {
  solidtex("convert", `${name}.vol`, `${name}_bc3.vol`);
  solidtex("export", `${name}_bc3.vol`, "--for", "three", "--compress", "-o", `${name}_bc3`);
  return `${name}_bc3`;
});
solidtex("bake", "pillar.vol", "--mesh", join(samples, "jobs/pillar.obj"), "--block-size", "1", "--skin", "facing.vol", "--skin-depth", "0.04",
         "--cut", "0.4", "--cut-angle", "0,0", "--detail", "live", "-o", "pillar.glb");
const drawn = await drawnInChromium(new URLSearchParams([...Object.keys(photos), ...compressed].map((name) => ["solid", name])));
checkThree(drawn);
for (const name of Object.keys(photos)) checkSharp(name, drawn.sharp[name], 1);
assert.ok(drawn.readsBlocks, "this Chromium cannot read BC3");
for (const name of compressed) checkSharp(name, drawn.sharp[name], 4);
checkPillar(drawn);
console.log(`The GLBs are valid, ktx-parse reads the voxels, and three.js r${drawn.version} draws them.`);
