import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { byId } from "../dom.js";
import { FIRST_DIRECTION, Scene } from "./scene.js";

const ZOOM_STEP = 1.4;
/** A pointer that moves further than this many pixels drags, and does not click. */
const CLICK_PIXELS = 4;

/** A scene on the page, which the mouse, fingers and keys can turn. It is drawn only when something has changed. */
export class Viewport {
  /** Whether the user has moved the camera. */
  isMoved = false;
  private readonly controls: OrbitControls;
  private readonly observer: ResizeObserver;
  private pendingFrame = 0;

  /** Undefined if the browser has no WebGL. */
  static create(items: number, onClick: (item: number | undefined) => void): Viewport | undefined {
    const scene = Scene.create(items);
    return scene && new Viewport(scene, onClick);
  }

  private constructor(
    readonly scene: Scene,
    onClick: (item: number | undefined) => void,
  ) {
    const { canvas, camera, target } = scene;
    Object.assign(canvas, {
      tabIndex: 0,
      role: "application",
      ariaLabel: "The model in 3D. Arrow keys move it, and with Shift they turn it. Plus and minus zoom.",
    });
    byId("stage").prepend(canvas);
    camera.position.copy(FIRST_DIRECTION).negate();
    this.controls = Object.assign(new OrbitControls(camera, canvas), {
      target,
      zoomToCursor: true,
      keyRotateSpeed: 12,
    });
    this.controls.listenToKeyEvents(canvas);
    this.controls.addEventListener("change", () => this.redraw());
    this.controls.addEventListener("start", () => (this.isMoved = true));
    byId("zoom-in").onclick = () => this.zoom(1 / ZOOM_STEP);
    byId("zoom-out").onclick = () => this.zoom(ZOOM_STEP);
    canvas.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey && "+=-".includes(key)) this.zoom(key === "-" ? ZOOM_STEP : 1 / ZOOM_STEP);
    };
    let [downX, downY] = [0, 0];
    canvas.onpointerdown = ({ clientX, clientY }) => ([downX, downY] = [clientX, clientY]);
    canvas.onclick = async ({ clientX, clientY, offsetX, offsetY }) => {
      if (Math.hypot(clientX - downX, clientY - downY) <= CLICK_PIXELS) onClick(await scene.itemAt(offsetX, offsetY));
    };
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(canvas);
    this.resize();
  }

  frame(items: Iterable<number>, share?: number): void {
    this.scene.frame(items, share);
    this.controls.update();
    this.redraw();
  }

  redraw(): void {
    this.pendingFrame ||= requestAnimationFrame(() => {
      this.pendingFrame = 0;
      this.scene.render();
    });
  }

  dispose(): void {
    cancelAnimationFrame(this.pendingFrame);
    this.observer.disconnect();
    this.controls.dispose();
    this.scene.canvas.remove();
    this.scene.dispose();
  }

  private zoom(factor: number): void {
    const { camera, target } = this.scene;
    camera.position.lerp(target, 1 - factor);
    this.isMoved = true;
    this.controls.update();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.scene.canvas;
    const density = Math.min(devicePixelRatio, 2);
    if (clientWidth === 0 || clientHeight === 0) return;
    this.scene.resize(Math.round(clientWidth * density), Math.round(clientHeight * density));
    this.redraw();
  }
}
