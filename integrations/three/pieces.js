// Pieces of a model, and ways to cut them. A piece is a list of convex faces, and a face a list of { point, normal, isCut }.

import * as THREE from "three";

/** The geometry must be closed. No cut through it may have a hole, as one through a pipe would. */
export function pieceOf(geometry) {
  const { position, normal } = (geometry.index ? geometry.toNonIndexed() : geometry).attributes;
  const read = (attribute, i) => new THREE.Vector3().fromBufferAttribute(attribute, i);
  const corner = (i) => ({ point: read(position, i), normal: read(normal, i) });
  return Array.from({ length: position.count / 3 }, (_, face) => [0, 1, 2].map((k) => corner(3 * face + k)));
}

export function middleOf(piece) {
  return new THREE.Box3().setFromPoints(piece.flat().map(({ point }) => point)).getCenter(new THREE.Vector3());
}

/** Joins the edges that a plane has cut, each a pair of points, into loops. */
function loopsOf(edges) {
  const loops = [];
  while (edges.length > 0) {
    const [first, second] = edges.pop();
    const loop = [first];
    for (let end = second; ; ) {
      const gapTo = (point) => point.distanceToSquared(end);
      const nearest = edges.reduce((best, edge, i) => (gapTo(edge[0]) < gapTo(edges[best][0]) ? i : best), 0);
      if (edges.length === 0 || (end !== second && gapTo(first) <= gapTo(edges[nearest][0]))) break;
      const [[start, next]] = edges.splice(nearest, 1);
      loop.push(start);
      end = next;
    }
    loops.push(loop);
  }
  return loops;
}

function capOf(loop, normal) {
  const flat = new THREE.Quaternion().setFromUnitVectors(normal, new THREE.Vector3(0, 0, 1));
  const outline = loop.map((point) => new THREE.Vector2().copy(point.clone().applyQuaternion(flat)));
  return THREE.ShapeUtils.triangulateShape(outline, []).map((triangle) => triangle.map((i) => ({ point: loop[i], normal, isCut: true })));
}

/** What lies behind a plane, closed with flat faces. It is empty if nothing does. */
export function clipped(piece, plane) {
  const kept = [];
  const rim = [];
  for (const face of piece) {
    const heights = face.map(({ point }) => plane.distanceToPoint(point));
    const corners = [];
    const edge = [];
    face.forEach((corner, i) => {
      const next = (i + 1) % face.length;
      if (heights[i] < 0) corners.push(corner);
      if (heights[i] < 0 === heights[next] < 0) return;
      const share = heights[i] / (heights[i] - heights[next]);
      const point = corner.point.clone().lerp(face[next].point, share);
      corners.push({ point, normal: corner.normal.clone().lerp(face[next].normal, share), isCut: corner.isCut });
      edge[heights[i] < 0 ? 1 : 0] = point;
    });
    if (corners.length > 2) kept.push(corners);
    if (edge.length > 0 && !edge[0].equals(edge[1])) rim.push(edge);
  }
  return [...kept, ...loopsOf(rim).flatMap((loop) => capOf(loop, plane.normal.clone()))];
}

/** For each site, the part of the piece that is nearest to it. */
export function shattered(piece, sites) {
  const cellOf = (site) =>
    sites.reduce((cell, other) => {
      if (other === site) return cell;
      const normal = other.clone().sub(site).normalize();
      return clipped(cell, new THREE.Plane().setFromNormalAndCoplanarPoint(normal, other.clone().lerp(site, 0.5)));
    }, piece);
  return sites.map(cellOf).filter((cell) => cell.length > 3);
}

/** Its origin is the pivot. The solid needs no UVs, but a second u of -1 tells it to show the insides of bricks. */
export function geometryOf(piece, pivot) {
  const corners = piece.flatMap((face) => face.slice(2).flatMap((corner, i) => [face[0], face[i + 1], corner]));
  const attribute = (read) => new THREE.Float32BufferAttribute(corners.flatMap((corner) => read(corner).toArray()), 3);
  return new THREE.BufferGeometry()
    .setAttribute("position", attribute(({ point }) => point.clone().sub(pivot)))
    .setAttribute("normal", attribute(({ normal }) => normal))
    .setAttribute("uv1", new THREE.Float32BufferAttribute(corners.flatMap(({ isCut }) => [isCut ? -1 : 0, 0]), 2));
}
