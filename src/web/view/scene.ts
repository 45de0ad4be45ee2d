import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  type Material,
  Mesh,
  PerspectiveCamera,
  Sphere,
  Scene as ThreeScene,
  Vector3,
  WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import type { Vector } from "../../ifc/vectors.js";
import type { Camera } from "../../report/bcf/camera.js";
import type { Batch } from "./batch.js";
import type { Look } from "./looks.js";
import { LOOKS_PER_ROW, materialsFor } from "./materials.js";

/** In degrees. The narrowest that BCF 2.1 allows. */
const FIELD_OF_VIEW = 45;
/** From the south-east and above. */
export const FIRST_DIRECTION = new Vector3(-0.5, 0.75, -0.43).normalize();
/** A click may miss a thin element by this many pixels. */
const REACH = 5;

/** A model's triangles on a canvas, and the camera that sees them. */
export class Scene {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  /** The point that the camera looks at. */
  readonly target = new Vector3();
  /** The box of each item that has triangles. */
  readonly boxes = new Map<number, Box3>();
  private readonly renderer: WebGLRenderer;
  private readonly content = new ThreeScene();
  private readonly whole = new Box3();
  private readonly looks: DataTexture;
  private readonly materials: ReturnType<typeof materialsFor>;
  private origin: Vector = [0, 0, 0];

  /** Undefined if the browser has no WebGL. */
  static create(items: number): Scene | undefined {
    const context = document.createElement("canvas").getContext("webgl2", { antialias: true });
    return context ? new Scene(context.canvas as HTMLCanvasElement, context, items) : undefined;
  }

  private constructor(
    readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
    items: number,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.autoClear = false;
    this.renderer.setClearAlpha(0);
    const rows = Math.ceil((items + 1) / LOOKS_PER_ROW);
    this.looks = new DataTexture(new Uint8Array(LOOKS_PER_ROW * rows * 4), LOOKS_PER_ROW, rows);
    this.materials = materialsFor(this.looks);
    this.camera.up.set(0, 0, 1);
  }

  add({ positions, colours, items, indices, boxes }: Batch, origin: Vector): void {
    this.origin = origin;
    if (boxes.length === 0) return;
    const all = new Box3();
    for (const [item, corners] of boxes) {
      const box = new Box3().setFromArray(corners);
      all.union(box);
      this.boxes.set(item, this.boxes.get(item)?.union(box) ?? box);
    }
    this.whole.union(all);
    const geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(positions, 3))
      .setAttribute("own", new BufferAttribute(colours, 4, true))
      .setAttribute("item", new BufferAttribute(items, 1))
      .setIndex(new BufferAttribute(indices, 1));
    geometry.boundingSphere = all.getBoundingSphere(new Sphere());
    this.content.add(new Mesh(geometry, this.materials.solidNames));
  }

  paint(lookOf: (item: number) => Look): void {
    for (const item of this.boxes.keys()) (this.looks.image.data as Uint8Array).set(lookOf(item), item * 4);
    this.looks.needsUpdate = true;
  }

  resize(width: number, height: number): void {
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
  }

  /** Moves the camera so that some items fill a `share` of the picture. It stays if none has triangles. */
  frame(items: Iterable<number>, share = 0.9, direction = this.camera.getWorldDirection(new Vector3())): void {
    const { camera, target } = this;
    const boxes = [...items].flatMap((item) => this.boxes.get(item) ?? []);
    if (boxes.length === 0) return;
    boxes.reduce((all, box) => all.union(box), new Box3()).getCenter(target);
    camera.position.copy(target).sub(direction);
    camera.lookAt(target);
    const slopeY = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) * share;
    const slopeX = slopeY * camera.aspect;
    const [turn, corner] = [camera.quaternion.clone().invert(), new Vector3()];
    // How far out each of the four sides of the view must lie, at the depth of the target.
    let [left, right, bottom, top] = [-Infinity, -Infinity, -Infinity, -Infinity];
    for (const { min, max } of boxes) {
      for (let bits = 0; bits < 8; bits++) {
        corner.set((bits & 1 ? max : min).x, (bits & 2 ? max : min).y, (bits & 4 ? max : min).z);
        const { x, y, z } = corner.sub(target).applyQuaternion(turn);
        left = Math.max(left, z * slopeX - x);
        right = Math.max(right, z * slopeX + x);
        bottom = Math.max(bottom, z * slopeY - y);
        top = Math.max(top, z * slopeY + y);
      }
    }
    const distance = Math.max((left + right) / (2 * slopeX), (bottom + top) / (2 * slopeY), 0.1);
    target.add(corner.set((right - left) / 2, (top - bottom) / 2, 0).applyQuaternion(camera.quaternion));
    camera.position.copy(target).addScaledVector(direction, -distance);
  }

  render(passes: readonly Material[] = this.materials.picture): void {
    const { camera, renderer, content, whole } = this;
    const gap = whole.isEmpty() ? 1 : whole.distanceToPoint(camera.position);
    camera.near = Math.max(gap / 2, camera.position.distanceTo(this.target) / 100, 0.001);
    camera.far = (gap + whole.getSize(new Vector3()).length()) * 1.1 + camera.near;
    camera.updateProjectionMatrix();
    renderer.clear();
    for (const material of passes) {
      content.overrideMaterial = material;
      renderer.render(content, camera);
    }
  }

  /** The item at a point of the canvas, or close to it. What is solid is taken before what is see-through. */
  async itemAt(x: number, y: number): Promise<number | undefined> {
    const { camera, renderer, canvas, materials } = this;
    const side = 2 * REACH + 1;
    const patch = new WebGLRenderTarget(side, side);
    const reads = [materials.solidNames, materials.otherNames].map((material) => {
      camera.setViewOffset(canvas.clientWidth, canvas.clientHeight, x - REACH, y - REACH, side, side);
      renderer.setRenderTarget(patch);
      this.render([material]);
      renderer.setRenderTarget(null);
      camera.clearViewOffset();
      const pixels = new Uint8Array(side * side * 4);
      return renderer.readRenderTargetPixelsAsync(patch, 0, 0, side, side, pixels).then(() => pixels);
    });
    const offCentre = (at: number) => Math.hypot((at % side) - REACH, Math.floor(at / side) - REACH);
    const nearestFirst = [...Array(side * side).keys()].sort((a, b) => offCentre(a) - offCentre(b));
    for (const pixels of await Promise.all(reads).finally(() => patch.dispose())) {
      const hit = nearestFirst.find((at) => pixels[at * 4 + 3]);
      if (hit !== undefined) return new DataView(pixels.buffer).getUint32(hit * 4, true) & 0xffffff;
    }
    return undefined;
  }

  /** The camera in the model's own coordinates. */
  viewpoint(): Camera {
    const { camera } = this;
    return {
      position: new Vector3(...this.origin).add(camera.position).toArray(),
      direction: camera.getWorldDirection(new Vector3()).toArray(),
      up: new Vector3(0, 1, 0).applyQuaternion(camera.quaternion).toArray(),
      fieldOfView: FIELD_OF_VIEW,
    };
  }

  /** Giving up the context frees all that the graphics card holds for it. */
  dispose(): void {
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
