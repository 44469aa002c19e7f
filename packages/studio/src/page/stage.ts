import { MODES, shortNumber } from '@wave/fields';
import type { Frames } from '@wave/tank';
import { cropped } from '../drawing/geometry.js';
import type { Heights, Scene } from '../messages.js';
import { byId } from './dom.js';
import { Plots } from './plots.js';
import { Viewer } from './viewer.js';

const FRAME_MILLISECONDS = 60;

/** The tank, the plots, and the replay of a run that has ended. */
export class Stage {
  readonly plots = new Plots(byId('plots'));
  private readonly viewer = new Viewer(byId<HTMLCanvasElement>('view'), (stretch) => this.caption(stretch));
  private readonly slider = byId<HTMLInputElement>('frame');
  private frames?: Frames;
  private timer?: number;
  private scene?: Scene;

  constructor() {
    this.slider.oninput = () => this.showFrame();
    byId('play').onclick = () => this.play(this.timer === undefined);
  }

  private draw(scene: Scene): void {
    this.scene = scene;
    this.viewer.show(scene);
  }

  private caption(stretch?: number): void {
    const [start, end] = this.scene?.bed.x ?? [0, 0];
    const length = `${shortNumber(end - start, 3)} m long`;
    if (stretch) byId('caption').textContent = stretch > 1 ? `${length}; heights × ${stretch}` : length;
    else
      byId('caption').textContent = 'This browser has no WebGL, so the tank is not drawn. Runs and plots still work.';
  }

  show(scene: Scene): void {
    this.draw(scene);
    this.replay(undefined);
  }

  addRecords(...records: Parameters<Plots['add']>): void {
    if (!this.scene?.steady) this.plots.add(...records);
  }

  showSurface(time: number, surface: Heights): void {
    // Of an open sea, a run shows only the part around its bodies.
    if (this.scene && surface.x[1] < this.scene.bed.x[1])
      this.draw({ ...this.scene, surface, bed: cropped(this.scene.bed, surface) });
    const motions = this.scene?.bodies.map(({ name }) =>
      MODES.map((mode) => this.plots.motionAt(`${name}.${mode}`, time)),
    );
    this.viewer.setWater(surface, motions ?? []);
    byId('clock').textContent = this.scene?.steady ? 'Steady' : `t = ${shortNumber(time, 3)} s`;
  }

  private showFrame(): void {
    const [{ frames }, index] = [this, this.slider.valueAsNumber];
    if (frames?.elevations[index]) this.showSurface(frames.times[index], { ...frames, z: frames.elevations[index] });
  }

  private play(on: boolean): void {
    clearInterval(this.timer);
    const next = (): void => {
      this.slider.valueAsNumber = (this.slider.valueAsNumber + 1) % (Number(this.slider.max) + 1);
      this.showFrame();
    };
    this.timer = on ? setInterval(next, FRAME_MILLISECONDS) : undefined;
    byId('play').textContent = on ? 'Hold' : 'Replay';
  }

  /** Shows the last frame, and offers the others. */
  replay(frames: Frames | undefined): void {
    const last = (frames?.times.length ?? 0) - 1;
    this.frames = frames;
    if (!frames) byId('clock').textContent = '';
    this.play(false);
    byId('replay').hidden = last < 2;
    Object.assign(this.slider, { max: last, value: last });
    this.showFrame();
  }
}
