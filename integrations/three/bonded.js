// Pieces that hold together until they are hit, for Rapier. It reads a GLB that Solidtex wrote with --colliders gltf.
//
// A joint for each bond would sag and jitter. So all pieces that hang together are one rigid body, and when bonds break
// that body is split.

import RAPIER from "@dimforge/rapier3d-compat";
import * as THREE from "three";

const EXTENSION = "KHR_physics_rigid_bodies";

/** Each piece has its object, its mass, its bonds and the corners of its hulls. */
export async function piecesOf(gltf) {
  const { parser } = gltf;
  const hullOf = async (collider) => {
    const hull = await parser.getDependency("node", collider.extensions[EXTENSION].collider.geometry.node);
    return hull.geometry.attributes.position.array;
  };
  const pieces = [];
  for (const [index, node] of parser.json.nodes.entries()) {
    if (!node.extras?.mass) continue;
    const object = gltf.scene.getObjectByName((await parser.getDependency("node", index)).name);
    const hulls = await Promise.all(node.children.map((child) => hullOf(parser.json.nodes[child])));
    pieces.push({ name: node.name, object, rest: object.position.clone(), hulls, ...node.extras });
  }
  return pieces;
}

// Rapier's collision groups: sixteen bits for what a collider is, and sixteen for what it meets.
const EVERYTHING = 0xffffffff;
const MASONRY = 0x0002ffff;
const BURSTING = 0x0004fff9;

/** Toothed pieces would jam in their hole. Real teeth shear off, so loose pieces pass through the others for this long. */
const BURST_SECONDS = 0.15;

export class BondedModel {
  /** `strength` is the impulse, in newton seconds, that breaks a square metre of bond from a metre away. */
  constructor(world, pieces, strength = 14_000) {
    Object.assign(this, { world, pieces, strength, pieceOfCollider: new Map(), bursting: new Map(), events: new RAPIER.EventQueue(true) });
    const named = new Map(pieces.map((piece) => [piece.name, piece]));
    for (const piece of pieces)
      piece.links = piece.bonds.map(({ piece: name, area, at }) => ({ other: named.get(name), area, at: piece.rest.clone().add(new THREE.Vector3(...at)) }));
    this.#makeBodies(pieces, RAPIER.RigidBodyDesc.dynamic());
  }

  /** Steps the world, and moves the pieces' objects. `missiles` are the bodies that can break bonds. */
  step(missiles) {
    const velocities = new Map(missiles.map((body) => [body, new THREE.Vector3().copy(body.linvel())]));
    this.world.step(this.events);
    const blows = new Map();
    this.events.drainCollisionEvents((first, second, started) => {
      const piece = this.pieceOfCollider.get(first) ?? this.pieceOfCollider.get(second);
      const missile = [first, second].map((handle) => this.world.getCollider(handle)?.parent()).find((body) => velocities.has(body));
      if (started && piece && missile) blows.set(missile, piece);
    });
    for (const [missile, piece] of blows) this.#strike(piece.body, missile, velocities.get(missile));
    for (const [body, { seconds, groups }] of this.bursting) {
      this.bursting.set(body, { seconds: seconds - this.world.timestep, groups });
      if (seconds > 0) continue;
      setGroups(body, groups);
      this.bursting.delete(body);
    }
    for (const { object, rest, body } of this.pieces) {
      object.quaternion.copy(body.rotation());
      object.position.copy(rest).applyQuaternion(object.quaternion).add(body.translation());
    }
  }

  /** Breaks the bonds near a blow. The missile shares its momentum with what comes loose. */
  #strike(body, missile, velocity) {
    const place = new THREE.Vector3().copy(missile.translation());
    const local = place.clone().sub(body.translation()).applyQuaternion(new THREE.Quaternion().copy(body.rotation()).invert());
    const members = this.pieces.filter((piece) => piece.body === body);
    const holds = ({ area, at }) => this.strength * Math.sqrt(area) * at.distanceToSquared(local) > velocity.length() * missile.mass();
    if (members.length === 1 || members.every((piece) => piece.links.every(holds))) return;
    for (const piece of members) piece.links = piece.links.filter(holds);

    const state = RAPIER.RigidBodyDesc.dynamic().setTranslation(...new THREE.Vector3().copy(body.translation())).setRotation(body.rotation());
    this.bursting.delete(body);
    this.world.removeRigidBody(body);
    const loose = this.#makeBodies(members, state).slice(1);
    if (!loose.length) return;
    velocity.multiplyScalar(missile.mass() / loose.reduce((mass, one) => mass + one.mass(), missile.mass()));
    for (const one of [missile, ...loose]) {
      const outwards = new THREE.Vector3().copy(one.worldCom()).sub(place).normalize();
      one.setLinvel(outwards.multiplyScalar(0.3 * velocity.length()).add(velocity), true);
      this.bursting.set(one, { seconds: BURST_SECONDS, groups: one === missile ? EVERYTHING : MASONRY });
      setGroups(one, BURSTING);
    }
  }

  /** One body for each set of pieces that hang together, the heaviest first. Its origin is that of the whole model. */
  #makeBodies(pieces, state) {
    const left = new Set(pieces);
    const bodies = [];
    for (const first of left) {
      const body = this.world.createRigidBody(state);
      const island = new Set([first]);
      for (const piece of island) {
        left.delete(piece);
        piece.body = body;
        for (const { other } of piece.links) if (left.has(other)) island.add(other);
        for (const hull of piece.hulls) {
          const shape = RAPIER.ColliderDesc.convexHull(hull).setTranslation(...piece.rest).setMass(piece.mass / piece.hulls.length);
          this.pieceOfCollider.set(this.world.createCollider(shape.setFriction(0.7).setCollisionGroups(MASONRY), body).handle, piece);
        }
      }
      body.recomputeMassPropertiesFromColliders();
      bodies.push(body);
    }
    return bodies.sort((a, b) => b.mass() - a.mass());
  }
}

function setGroups(body, groups) {
  for (let i = 0; i < body.numColliders(); ++i) body.collider(i).setCollisionGroups(groups);
}

export function addFloor(world, level) {
  world.createCollider(RAPIER.ColliderDesc.cuboid(50, 1, 50).setTranslation(0, level - 1, 0).setFriction(0.9));
}

/** An iron ball. */
export function addBall(world, radius, start, velocity) {
  const ball = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic().setTranslation(...start).setLinvel(...velocity).setCcdEnabled(true));
  world.createCollider(RAPIER.ColliderDesc.ball(radius).setDensity(7800).setActiveEvents(RAPIER.ActiveEvents.COLLISION_EVENTS), ball);
  return ball;
}
