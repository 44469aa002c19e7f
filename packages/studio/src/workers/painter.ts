/** Draws the tank. Without a GPU a picture takes a tenth of a second or more, for which the page must not wait. */
import { Camera, WebGLRenderer } from 'three';
import { Model } from '../drawing/model.js';
import type { PainterMessage, PainterOrder } from '../messages.js';

const send = (message: PainterMessage): void => postMessage(message);
const [model, camera] = [new Model(), new Camera()];
let renderer: WebGLRenderer | undefined;
/** Only the newest of each is drawn. */
const pending: { water?: Extract<PainterOrder, { kind: 'water' }>; view?: Extract<PainterOrder, { kind: 'view' }> } =
  {};
let waiting = false;

function paint(): void {
  const { water, view } = pending;
  [waiting, pending.water, pending.view] = [false, undefined, undefined];
  if (water) {
    model.setSurface(water.surface);
    model.moveBodies(water.motions);
  }
  if (view) {
    const [width, height] = view.pixels;
    if (renderer?.domElement.width !== width || renderer.domElement.height !== height)
      renderer?.setSize(width, height, false);
    camera.position.fromArray(view.position);
    camera.quaternion.fromArray(view.turn);
    camera.projectionMatrix.fromArray(view.projection);
  }
  renderer?.render(model.world, camera);
}

function open(canvas: OffscreenCanvas): void {
  try {
    renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
  } catch {
    send({ kind: 'failed' });
  }
}

onmessage = ({ data: order }: MessageEvent<PainterOrder>) => {
  if (order.kind === 'canvas') return open(order.canvas);
  if (!renderer) return;
  if (order.kind === 'scene') {
    const [stretch, { min, max }] = [model.show(order.scene), model.box];
    pending.water = undefined;
    send({ kind: 'shown', stretch, corners: [min.toArray(), max.toArray()] });
  } else if (order.kind === 'water') pending.water = order;
  else pending.view = order;
  if (!waiting) requestAnimationFrame(paint);
  waiting = true;
};
