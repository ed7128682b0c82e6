// Many faces or strokes gathered into one draw call. Vertices are stored relative to the first one, because
// single precision could not hold a site that lies millions of metres from the origin.
import { BufferGeometry, DoubleSide, Float32BufferAttribute, Group, ShapeUtils, Vector2 } from "three";
import { LineBasicMaterial, LineSegments, Mesh, MeshBasicMaterial } from "three";
import type { Color, MeshBasicMaterialParameters, Object3D } from "three";
import { LineMaterial, type LineMaterialParameters } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { Point, Position } from "../../../state/types";

/** The order of painting: what lies on the ground, then what stands on it, then what flies. */
export const ORDER = {
  ground: 0,
  grid: 1,
  marking: 2,
  depth: 3,
  glass: 4,
  edges: 5,
  radio: 6,
  veil: 7,
  hiddenPath: 8,
  path: 9,
  overlay: 10,
};

export const edgesOf = (ring: readonly Point[]): [Point, Point][] =>
  ring.map((point, index) => [point, ring[(index + 1) % ring.length] ?? point]);

abstract class Batch {
  protected readonly positions: number[] = [];
  protected readonly colors: number[] = [];
  private anchor?: Position;

  protected vertex(position: Position, { r, g, b }: Color): void {
    const [x, y, z] = (this.anchor ??= position);
    this.positions.push(position[0] - x, position[1] - y, position[2] - z);
    this.colors.push(r, g, b);
  }

  protected geometry(colorSize: 3 | 4): BufferGeometry {
    return new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(this.positions, 3))
      .setAttribute("color", new Float32BufferAttribute(this.colors, colorSize));
  }

  protected place(order: number, make: () => Object3D): Object3D {
    if (!this.anchor) return new Group();
    const object = make();
    object.position.set(...this.anchor);
    object.renderOrder = order;
    return object;
  }
}

export class Faces extends Batch {
  get count(): number {
    return this.positions.length / 9;
  }

  /** A level polygon: an outer ring, then its holes. */
  polygon(rings: readonly Point[][], z: number, color: Color, alpha = 1): this {
    const [outer = [], ...holes] = rings.map((ring) => ring.map((point) => new Vector2(...point)));
    if (outer.length < 3) return this;
    const triangles = ShapeUtils.triangulateShape(outer, holes);
    const corners = [outer, ...holes].flat();
    for (const corner of triangles.flat().flatMap((index) => corners[index] ?? [])) {
      this.corner([corner.x, corner.y, z], color, alpha);
    }
    return this;
  }

  /** An upright face from the ground up to the edge `from`–`to`, with its own opacity at the foot and the top. */
  wall(from: Position, to: Position, color: Color, [foot, top]: Point = [1, 1]): this {
    const [a, b]: [Position, Position] = [
      [from[0], from[1], 0],
      [to[0], to[1], 0],
    ];
    for (const corner of [a, b, to, a, to, from]) this.corner(corner, color, corner === a || corner === b ? foot : top);
    return this;
  }

  mesh(order: number, options: MeshBasicMaterialParameters = {}): Object3D {
    const base = { vertexColors: true, side: DoubleSide, transparent: true, forceSinglePass: true, depthWrite: false };
    return this.place(order, () => new Mesh(this.geometry(4), new MeshBasicMaterial({ ...base, ...options })));
  }

  private corner(position: Position, color: Color, alpha: number): void {
    this.vertex(position, color);
    this.colors.push(alpha);
  }
}

export class Strokes extends Batch {
  segment(from: Position, to: Position, color: Color): this {
    // A segment without length has no direction to be widened across.
    if (from.every((value, axis) => value === to[axis])) return this;
    this.vertex(from, color);
    this.vertex(to, color);
    return this;
  }

  polyline(points: readonly Position[], color: Color): this {
    points.slice(1).forEach((point, index) => this.segment(points[index] ?? point, point, color));
    return this;
  }

  ring(ring: readonly Point[], z: number, color: Color): this {
    for (const [from, to] of edgesOf(ring)) this.segment([...from, z], [...to, z], color);
    return this;
  }

  /** Lines one pixel wide: the cheap kind. */
  hairlines(order: number, opacity = 1): Object3D {
    const options = { vertexColors: true, transparent: true, depthWrite: false, opacity };
    return this.place(order, () => new LineSegments(this.geometry(3), new LineBasicMaterial(options)));
  }

  /** Lines `linewidth` pixels wide. */
  lines(order: number, linewidth: number, options: LineMaterialParameters = {}): Object3D {
    return this.place(order, () => {
      const geometry = new LineSegmentsGeometry().setPositions(this.positions).setColors(this.colors);
      const base = { vertexColors: true, transparent: true, depthWrite: false, linewidth };
      const lines = new LineSegments2(geometry, new LineMaterial({ ...base, ...options }));
      return options.dashed ? lines.computeLineDistances() : lines;
    });
  }
}
