import * as three from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Heights, PainterMessage, PainterOrder, Scene } from '../messages.js';

const KEY_TURN = 0.12;

/** The user's view of the tank, which a worker draws. */
export class Viewer {
  private readonly painter = new Worker(new URL('../workers/painter.ts', import.meta.url), { type: 'module' });
  private readonly camera = new three.PerspectiveCamera(28);
  private readonly controls: OrbitControls;
  private readonly box = new three.Box3();
  private framed = '';

  /** `shown` hears the factor by which a scene's heights are drawn too large; or nothing, where there is no WebGL. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    shown: (stretch?: number) => void,
  ) {
    const surface = canvas.transferControlToOffscreen();
    this.painter.postMessage({ kind: 'canvas', canvas: surface } satisfies PainterOrder, [surface]);
    this.painter.onerror = () => shown();
    this.painter.onmessage = ({ data }: MessageEvent<PainterMessage>) => {
      if (data.kind === 'failed') return shown();
      this.box.set(new three.Vector3(...data.corners[0]), new three.Vector3(...data.corners[1]));
      this.frame();
      shown(data.stretch);
    };
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener('change', () => this.draw());
    new ResizeObserver(() => this.frame()).observe(canvas);
    canvas.addEventListener('keydown', (event) => this.press(event));
  }

  private send(order: PainterOrder): void {
    this.painter.postMessage(order);
  }

  private press(event: KeyboardEvent): void {
    const moves: Record<string, [around: number, up: number, zoom: number]> = {
      ArrowLeft: [-1, 0, 1],
      ArrowRight: [1, 0, 1],
      ArrowUp: [0, -1, 1],
      ArrowDown: [0, 1, 1],
      '+': [0, 0, 0.9],
      '-': [0, 0, 1.1],
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    const [[around, up, zoom], { position, up: upward }, { target }] = [moves[event.key], this.camera, this.controls];
    const arm = position
      .clone()
      .sub(target)
      .applyAxisAngle(upward, around * KEY_TURN);
    position
      .copy(target)
      .addScaledVector(arm.applyAxisAngle(upward.clone().cross(arm).normalize(), up * KEY_TURN), zoom);
    this.controls.update();
  }

  private draw(): void {
    const [{ position, quaternion, projectionMatrix }, { clientWidth, clientHeight }] = [this.camera, this.canvas];
    this.send({
      kind: 'view',
      pixels: [clientWidth, clientHeight].map((side) => Math.max(1, Math.floor(side * Math.min(2, devicePixelRatio)))),
      position: position.toArray(),
      turn: quaternion.toArray(),
      projection: projectionMatrix.toArray(),
    });
  }

  /** Backs away until all corners are in view. The user's own view stays while the tank keeps its size. */
  private frame(): void {
    const { camera, controls, box, canvas } = this;
    camera.aspect = canvas.clientWidth / Math.max(1, canvas.clientHeight);
    const key = JSON.stringify([box, camera.aspect]);
    if (key === this.framed || box.isEmpty()) return this.draw();
    const [size, direction] = [box.getSize(new three.Vector3()), new three.Vector3(-0.35, -1, 0.55).normalize()];
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((k) =>
      new three.Vector3(k & 1, (k >> 1) & 1, k >> 2).multiply(size).add(box.min),
    );
    box.getCenter(controls.target);
    Object.assign(camera, { near: size.length() / 50, far: 50 * size.length() }).updateProjectionMatrix();
    for (let distance = 0.6 * size.length(); distance < 30 * size.length(); distance *= 1.04) {
      camera.position.copy(controls.target).addScaledVector(direction, distance);
      controls.update();
      camera.updateMatrixWorld();
      if (
        corners
          .map((corner) => corner.clone().project(camera))
          .every(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < 0.92)
      )
        break;
    }
    this.framed = key;
    this.draw();
  }

  show(scene: Scene): void {
    this.send({ kind: 'scene', scene });
  }

  /** With the six displacements of each body, in metres and degrees. */
  setWater(surface: Heights, motions: number[][]): void {
    this.send({ kind: 'water', surface, motions });
  }
}
