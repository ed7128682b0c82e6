import { Line, Mesh, Scene, Texture, WebGLRenderer, type Material, type Object3D } from "three";
import type { Rig } from "./camera";

function release(root: Object3D): void {
  root.traverse((object) => {
    if (!(object instanceof Mesh || object instanceof Line)) return;
    const { geometry, material } = object as Mesh;
    geometry.dispose();
    for (const each of [material].flat() as (Material & { map?: unknown })[]) {
      if (each.map instanceof Texture) each.map.dispose();
      each.dispose();
    }
  });
}

/** Named layers of meshes on a WebGL canvas, drawn at most once a frame and only after a change. */
export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly layers = new Map<string, Object3D>();
  /** Replaced layers wait for the next frame, so that their successors inherit the compiled shaders. */
  private readonly retired = new Map<string, Object3D>();
  private frame = 0;
  private size = "";

  /** Returns null where the browser has no WebGL 2. */
  static create(canvas: HTMLCanvasElement, rig: Rig): Stage | null {
    const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
    return context && new Stage(canvas, context, rig);
  }

  private constructor(
    private readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    private readonly rig: Rig,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.setClearAlpha(0);
    canvas.addEventListener("webglcontextrestored", () => this.invalidate());
  }

  layer(name: string): Object3D | undefined {
    return this.layers.get(name);
  }

  /** Replaces a layer, and frees what it held. */
  set(name: string, object: Object3D | null): void {
    const old = this.layers.get(name);
    if (!old && !object) return;
    if (old) {
      this.scene.remove(old);
      this.layers.delete(name);
      if (this.retired.has(name)) release(old);
      else this.retired.set(name, old);
    }
    if (object) {
      object.updateMatrixWorld();
      this.scene.add(object);
      this.layers.set(name, object);
    }
    this.invalidate();
  }

  invalidate(): void {
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  /** Draws the layers as another rig sees them, with `ratio` pixels to each of its own, in the top left of `target`. */
  paint(target: CanvasRenderingContext2D, rig: Rig, ratio: number): void {
    // WebGL keeps its picture only until the browser next paints, so it is copied at once.
    this.draw(rig, ratio);
    target.drawImage(this.canvas, 0, 0, rig.width * ratio, rig.height * ratio);
    this.draw();
  }

  private draw({ width, height, camera } = this.rig, ratio = Math.min(devicePixelRatio, 2)): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const size = [width, height, ratio].join();
    if (size !== this.size) {
      this.size = size;
      this.renderer.setDrawingBufferSize(width, height, ratio);
    }
    this.renderer.render(this.scene, camera);
    this.retired.forEach(release);
    this.retired.clear();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.layers.forEach(release);
    this.retired.forEach(release);
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
