import { Color, Group, Raycaster, Vector3, type Object3D } from "three";
import { outline, rings, type Shape } from "../../../state/shapes";
import type { Point, Position } from "../../../state/types";
import type { Palette } from "../palette";
import { edgesOf, Faces, ORDER, Strokes } from "./batch";

/** The index of the shape that a ray meets first, and where. */
export interface Hit {
  index: number;
  at: Position;
}

/** Many shapes in one mesh, each of which can still be picked. */
export class Shapes extends Group {
  /** `ends[i]` counts the triangles of shapes 0 to i. */
  constructor(
    private readonly faces: Object3D,
    private readonly ends: readonly number[],
  ) {
    super();
    this.add(faces);
  }

  pick(ray: Raycaster): Hit | null {
    const [hit] = ray.intersectObject(this.faces);
    return hit ? { index: this.ends.findIndex((end) => (hit.faceIndex ?? 0) < end), at: hit.point.toArray() } : null;
  }

  /** The height of whatever is drawn over a point of the ground. */
  heightAt([x, y]: Point): number {
    return this.pick(new Raycaster(new Vector3(x, y, 1e5), new Vector3(0, 0, -1)))?.at[2] ?? 0;
  }
}

function wireframe(strokes: Strokes, shape: Shape, height: number, color: Color): void {
  for (const ring of rings(shape)) {
    strokes.ring(ring, 0, color).ring(ring, height, color);
    if (shape.radius !== undefined) continue;
    for (const corner of ring) strokes.segment([...corner, 0], [...corner, height], color);
  }
}

/** Every building in four draw calls. Light is painted into the walls, so the scene needs no lamps. */
export function buildingsMesh(buildings: readonly Shape[], palette: Palette): Shapes {
  const [roof, lit, shaded, edge] = [palette.roof, palette.litWall, palette.shadedWall, palette.edge];
  const colors = { roof: new Color(roof), lit: new Color(lit), shaded: new Color(shaded), edge: new Color(edge) };
  const faces = new Faces();
  const edges = new Strokes();
  const ends = buildings.map((building) => {
    const { height = 0 } = building;
    faces.polygon(rings(building), height, colors.roof);
    for (const [from, to] of rings(building).flatMap(edgesOf)) {
      const northSouth = Math.abs(Math.sin(Math.atan2(to[1] - from[1], to[0] - from[0])));
      faces.wall([...from, height], [...to, height], colors.lit.clone().lerp(colors.shaded, northSouth));
    }
    wireframe(edges, building, height, colors.edge);
    return faces.count;
  });
  // Frosted glass, so that a node behind a building does not seem to sit on it. Depth is laid down first, which
  // leaves one layer of glass at each pixel whatever order the faces come in.
  const behindEdges = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 4 };
  const depth = faces.mesh(ORDER.depth, { ...behindEdges, colorWrite: false, depthWrite: true });
  const glass = faces.mesh(ORDER.glass, { ...behindEdges, opacity: 0.8 });
  return new Shapes(glass, ends).add(depth, edges.hairlines(ORDER.marking), edges.hairlines(ORDER.edges));
}

/** No-fly zones have no top, so their walls fade out at `height`. */
export function zonesMesh(zones: readonly Shape[], height: number, palette: Palette): Shapes {
  const color = new Color(palette.danger);
  const [floors, walls, rims] = [new Faces(), new Faces(), new Strokes()];
  const ends = zones.map((zone) => {
    floors.polygon(rings(zone), 0, color, 0.14);
    for (const ring of rings(zone)) {
      rims.ring(ring, 0, color);
      for (const [from, to] of edgesOf(ring)) walls.wall([...from, height], [...to, height], color, [0.2, 0]);
    }
    return floors.count;
  });
  return new Shapes(floors.mesh(ORDER.marking), ends).add(walls.mesh(ORDER.veil), rims.lines(ORDER.marking, 1.5));
}

/** A low fence round the flight area, which is what a click on the area must hit. */
export function areaMesh(area: Shape, height: number, palette: Palette): Shapes {
  const color = new Color(palette.area);
  const [fence, rim] = [new Faces(), new Strokes()];
  for (const ring of rings(area)) {
    rim.ring(ring, 0, color);
    for (const [from, to] of edgesOf(ring)) fence.wall([...from, height], [...to, height], color, [0.25, 0]);
  }
  const floor = new Faces().polygon([outline(area), ...(area.holes ?? [])], 0, color, 0.05);
  return new Shapes(fence.mesh(ORDER.veil), [fence.count]).add(floor.mesh(ORDER.marking), rim.lines(ORDER.marking, 2));
}

/** The edges of some shapes, seen through anything in front: for the selection, errors and expanded obstacles. */
export function outlinesMesh(shapes: readonly Shape[], color: string, width: number, dash?: number): Object3D {
  const strokes = new Strokes();
  for (const shape of shapes) wireframe(strokes, shape, shape.height ?? 0, new Color(color));
  const dashes = dash ? { dashed: true, dashSize: dash, gapSize: dash * 0.6 } : {};
  return strokes.lines(ORDER.veil, width, { depthTest: false, ...dashes });
}
