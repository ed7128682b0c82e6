import { signal } from "@preact/signals";
import {
  MathUtils,
  MOUSE,
  OrthographicCamera,
  PerspectiveCamera,
  Plane,
  Raycaster,
  TOUCH,
  Vector2,
  Vector3,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { reuse } from "../../state/immutable";
import type { Point, Pose, Position, View } from "../../state/types";
import { frameOn, UP, type Window } from "./framing";

const FIELD_OF_VIEW = 20;
const SLOPE = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
/**
 * From the target to the camera at home. It looks from nearly due south, so that arrow keys match the view, and from
 * higher up in a narrow window, which the ground then fills.
 */
const home = (aspect: number): Vector3 => new Vector3(-0.2, -1, MathUtils.clamp(1.2 / aspect, 0.5, 1.15)).normalize();
/** All but straight down, leaning just enough to put north at the top. */
const ABOVE = new Vector3(0, -1e-5, 1).normalize();
/** Pixels kept free round a framed site, for labels and tools. */
export const MARGIN = { side: 52, narrowSide: 8, top: 36, narrowTop: 56, bottom: 80 };
/** A move of the camera is reported once it has rested this long, in milliseconds: a wheel ends one at every notch. */
const REST = 200;

const rounded = (value: number): number => Number(value.toFixed(5));

/** The two cameras, their orbit controls, and the mapping between the world and the pixels of `element`. */
export class Rig {
  /** Rises whenever the mapping changes. */
  readonly revision = signal(0);
  width = 1;
  height = 1;
  /** The size of whatever the page lays over the top left corner. */
  corner: Point = [0, 0];
  margin = MARGIN;
  /** How much larger than usual marks and labels are drawn. */
  typeScale = 1;
  /** From the target towards the camera, in place of the usual home view's. */
  heading?: Position;
  /** What the home view holds. */
  subject: readonly Position[] = [];
  /** Told where the user has put the camera. */
  onMove?: (pose: Pose) => void;

  private readonly perspective = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly overhead = new OrthographicCamera();
  private readonly controls: OrbitControls<PerspectiveCamera | OrthographicCamera>;
  private readonly raycaster = new Raycaster();
  private chosen: Pose | null = null;
  private movedByUser = false;
  private resting?: ReturnType<typeof setTimeout>;

  constructor(element: HTMLElement) {
    this.perspective.up = this.overhead.up = UP;
    this.controls = new OrbitControls(this.perspective, element);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener("change", () => {
      this.movedByUser = true;
      this.changed();
      clearTimeout(this.resting);
      this.resting = setTimeout(() => this.onMove?.((this.chosen = this.pose)), REST);
    });
    this.setMode("3d");
  }

  get camera(): PerspectiveCamera | OrthographicCamera {
    return this.controls.object;
  }

  private get fromAbove(): boolean {
    return this.camera === this.overhead;
  }

  /** Where the camera stands now. */
  get pose(): Pose {
    const { target } = this.controls;
    const back = this.camera.position.clone().sub(target).normalize();
    const written = ({ x, y, z }: Vector3): Position => [rounded(x), rounded(y), rounded(z)];
    return { target: written(target), back: written(back), span: rounded(this.metresPerPixel * this.height) };
  }

  /** Stands the camera at `pose` from now on or, for null, has it frame its subject. */
  setPose(pose: Pose | null): void {
    if (reuse(this.chosen, pose) === this.chosen) return;
    this.chosen = pose;
    this.frame();
  }

  setMode(mode: View["camera"]): void {
    const top = mode === "top";
    Object.assign(this.controls, {
      object: top ? this.overhead : this.perspective,
      enableRotate: !top,
      screenSpacePanning: top,
      maxPolarAngle: Math.PI * 0.49,
      mouseButtons: { LEFT: top ? MOUSE.PAN : MOUSE.ROTATE, MIDDLE: MOUSE.DOLLY, RIGHT: MOUSE.PAN },
      touches: { ONE: top ? TOUCH.PAN : TOUCH.ROTATE, TWO: TOUCH.DOLLY_PAN },
    });
    this.frame();
  }

  resize(width: number, height: number): void {
    [this.width, this.height] = [Math.max(width, 1), Math.max(height, 1)];
    const aspect = this.width / this.height;
    this.perspective.aspect = aspect;
    [this.overhead.left, this.overhead.right] = [-this.overhead.top * aspect, this.overhead.top * aspect];
    if (this.movedByUser) this.changed();
    else this.frame();
  }

  /** Unless the user chose this view, goes back to the home one: `always`, or if some of the subject is hidden. */
  keepInSight(always: boolean): void {
    const hidden = (point: Position): boolean => {
      const { x, y } = new Vector3(...point).project(this.camera);
      return Math.max(Math.abs(x), Math.abs(y)) > 0.98;
    };
    if (!this.movedByUser && (always || this.subject.some(hidden))) this.frame();
  }

  /**
   * Goes to the chosen pose or, without one, to the home view: the closest that holds the whole subject, and none of the
   * flight under the corner.
   */
  frame(): void {
    if (this.subject.length === 0) return;
    const { width, height, corner, margin } = this;
    const isNarrow = width < 600;
    const side = isNarrow ? margin.narrowSide : margin.side;
    const covered = (point: Position): boolean => {
      const [x, y] = this.project(point) ?? corner;
      return point[2] > 0 && x < corner[0] && y < corner[1];
    };
    const usual = {
      width,
      height,
      left: side,
      right: side,
      top: isNarrow ? margin.narrowTop : margin.top,
      bottom: margin.bottom,
    };
    const spanThrough = (window: Window): number => {
      this.lookThrough(window);
      return this.subject.some(covered) ? Infinity : this.metresPerPixel;
    };
    if (spanThrough(usual) === Infinity) {
      // It gives way to the right or downwards, whichever leaves it larger.
      const windows = [1, 0.8, 0.6, 0.4, 0.2].flatMap((share) => [
        { ...usual, top: Math.max(usual.top, share * corner[1]) },
        { ...usual, left: Math.max(usual.left, share * corner[0]) },
      ]);
      const spans = windows.map(spanThrough);
      this.lookThrough(windows[spans.indexOf(Math.min(...spans))] ?? usual);
    }
    if (this.chosen) this.standAt(this.chosen);
    this.movedByUser = this.chosen !== null;
    clearTimeout(this.resting);
  }

  private standAt({ target, back, span }: Pose): void {
    const distance = this.fromAbove ? this.controls.getDistance() : span / 2 / SLOPE;
    this.controls.target.set(...target);
    this.camera.position
      .set(...target)
      .addScaledVector(this.fromAbove ? ABOVE : new Vector3(...back).normalize(), distance);
    this.overhead.zoom = (2 * this.overhead.top) / span;
    this.controls.update();
    this.changed();
  }

  private lookThrough(window: Window): void {
    const aspect = this.width / this.height;
    const back = this.fromAbove ? ABOVE : this.heading ? new Vector3(...this.heading).normalize() : home(aspect);
    const points = this.subject.map((point) => new Vector3(...point));
    const { target, distance, half } = frameOn(points, back, this.fromAbove ? 0 : SLOPE, window);
    this.controls.target.copy(target);
    this.camera.position.copy(target).addScaledVector(back, distance);
    Object.assign(this.overhead, { left: -half * aspect, right: half * aspect, top: half, bottom: -half, zoom: 1 });
    Object.assign(this.controls, {
      minDistance: distance / 200,
      maxDistance: distance * 6,
      minZoom: 0.2,
      maxZoom: 200,
    });
    this.controls.update();
    this.changed();
  }

  /** Orbits by a step to the right and up; from the top, pans instead. */
  nudge(right: number, up: number): void {
    if (this.fromAbove) return this.controls.pan(-40 * right, 40 * up);
    this.controls.rotateLeft(-0.12 * right);
    this.controls.rotateUp(0.08 * up);
  }

  zoom(factor: number): void {
    this.controls.dollyIn(1 / factor);
  }

  /** The pixel that shows `position`, or null if it is behind the camera. */
  project(position: Position): Point | null {
    const { x, y, z } = new Vector3(...position).project(this.camera);
    const visible = Math.abs(z) <= 1 && Number.isFinite(x + y);
    return visible ? [((x + 1) / 2) * this.width, ((1 - y) / 2) * this.height] : null;
  }

  /** A ray through a pixel. It is reused by the next call. */
  rayThrough([x, y]: Point): Raycaster {
    this.raycaster.setFromCamera(new Vector2((2 * x) / this.width - 1, 1 - (2 * y) / this.height), this.camera);
    return this.raycaster;
  }

  /** The point under `pixel` on a plane through `anchor`: a level one, or an upright one that faces the camera. */
  unproject(pixel: Point, anchor: Position, plane: "level" | "upright" = "level"): Position | null {
    const normal = plane === "level" ? UP : this.camera.getWorldDirection(new Vector3()).setZ(0).normalize();
    const surface = new Plane().setFromNormalAndCoplanarPoint(normal, new Vector3(...anchor));
    const hit = this.rayThrough(pixel).ray.intersectPlane(surface, new Vector3());
    return hit && hit.distanceTo(this.camera.position) < this.camera.far ? hit.toArray() : null;
  }

  /** The size of a pixel at the point being looked at, in metres. */
  get metresPerPixel(): number {
    const half = this.fromAbove ? this.overhead.top / this.overhead.zoom : this.controls.getDistance() * SLOPE;
    return (2 * half) / this.height;
  }

  /** The sine of the angle at which the camera looks down. */
  get steepness(): number {
    return -this.camera.getWorldDirection(new Vector3()).z;
  }

  dispose(): void {
    clearTimeout(this.resting);
    this.controls.dispose();
  }

  private changed(): void {
    const { camera, controls } = this;
    camera.near = controls.getDistance() / 20;
    camera.far = controls.getDistance() + Math.min(controls.maxDistance, 1e9) / 2;
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    this.revision.value = this.revision.peek() + 1;
  }
}
