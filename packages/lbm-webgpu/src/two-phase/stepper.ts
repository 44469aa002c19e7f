import type { Vector } from '@wave/fields';
import type { Cells } from './cells.js';
import type { Device } from './device.js';
import { HEADER, PLANE, SETTING, TOTAL } from './layout.js';
import { DEFAULT_WIDTH } from './options.js';
import { PressureSolver } from './pressure.js';
import { mostMobility, stressCoefficient } from './profile.js';
import { Zones } from './zones.js';

/** A projection leaves this share of the divergence; or in each cell, this share of the fastest speed, or of its volume in a step. */
const LEFT = { share: 1e-3, speed: 1e-6, volume: 1e-10 };
/** The mobility in a step, for unit surface tension, over the cells that the fastest water crosses in it. */
const MOBILITY = 0.02;
const NONE: Vector = [0, 0, 0];

/** In cells a second, and the furthest that the phase is from ½. */
export interface Extremes {
  fastest: number;
  fastestWater: number;
  wildest: number;
}

/** The two halves of a step (Banari, Janßen and Grilli 2014, Algorithm 1), as passes on a device. */
export class Stepper {
  readonly pressure: PressureSolver;
  /** The highest open cell, whose pressure is held at zero so that the air's stays small beside rounding. */
  readonly gauge: number;
  private readonly settings = new Float32Array(HEADER.TOTALS);
  private readonly zones?: Zones;

  constructor(
    private readonly cells: Cells,
    private readonly device: Device,
  ) {
    const [{ counts, spacing, water, air, zones, pressure = 'multigrid', width = DEFAULT_WIDTH }, { settings }] = [
      cells.options,
      this,
    ];
    const lightness = (settings[SETTING.AIR_DENSITY] = air.density / water.density);
    settings[SETTING.WATER_VISCOSITY] = water.viscosity / spacing ** 2;
    settings[SETTING.AIR_VISCOSITY] = (lightness * air.viscosity) / spacing ** 2;
    settings[SETTING.WIDTH] = width;
    // The Poisson lattice's error diffuses out of the water, and rings in the air. This makes the two die away alike.
    settings[SETTING.REFERENCE_DENSITY] = 0.25 * Math.max(...counts) * Math.sqrt(lightness);
    this.pressure = new PressureSolver(device, cells.layout.levels, pressure);
    this.zones = zones && new Zones(cells, device, zones);
    this.gauge = Math.max(
      0,
      cells.kinds.findLastIndex((_, cell) => cells.isOpen(cell)),
    );
    device.write(cells.level.at(PLANE.KIND), cells.wrapped(cells.kinds.slice()));
    device.write(cells.level.at(PLANE.WALLED), cells.walled());
  }

  private setForces(time: number): void {
    const [{ options, coordinate }, { settings }] = [this.cells, this];
    const {
      spacing,
      gravity = 0,
      surfaceTension = 0,
      drive = NONE,
      water,
      capillarity,
      width = DEFAULT_WIDTH,
    } = options;
    const { uniform, gradient = [NONE, NONE, NONE], spin = NONE } = options.forcing?.(time) ?? { uniform: NONE };
    const tension = surfaceTension / (water.density * spacing ** 3);
    if (capillarity === 'stress') settings[SETTING.STRESS] = tension * stressCoefficient(width);
    else settings[SETTING.TENSION] = tension;
    for (let axis = 0; axis < 3; axis++) {
      const atFirstCell = gradient.reduce((total, own, by) => total + own[axis] * coordinate(by, 0), uniform[axis]);
      settings[SETTING.UNIFORM + axis] = (atFirstCell - (axis === 2 ? gravity : 0)) / spacing;
      settings[SETTING.DRIVE + axis] = drive[axis] / (water.density * spacing);
    }
    settings.set(gradient.flat(), SETTING.GRADIENT);
    settings.set(spin, SETTING.SPIN);
  }

  /** Sets the times of a step that ends at `time`. `lead` is that of the velocity afterwards. */
  plan(time: number, { drift, kick, lead }: Record<'drift' | 'kick' | 'lead', number>, fastestWater: number): void {
    const [{ mobility = 1, width = DEFAULT_WIDTH }, { settings }] = [this.cells.options, this];
    [settings[SETTING.DRIFT], settings[SETTING.KICK], settings[SETTING.LEAD]] = [drift, kick, lead / kick];
    settings[SETTING.MOBILITY] = Math.min(mostMobility(width), mobility * MOBILITY * fastestWater * drift);
    settings[SETTING.BLEND] = this.zones?.moveTo(time) ?? 0;
    this.setForces(time);
    this.device.write(0, settings);
  }

  /** For what comes before the first step: the most mobility, and no forces. */
  planRest(): void {
    const own = this.settings.slice().fill(0, SETTING.UNIFORM).fill(0, SETTING.TENSION, SETTING.WIDTH);
    [own[SETTING.DRIFT], own[SETTING.KICK], own[SETTING.LEAD]] = [0, 1, 0];
    own[SETTING.MOBILITY] = mostMobility(own[SETTING.WIDTH]);
    this.device.write(0, own);
  }

  private get zoneTables(): { other: number } {
    return { other: this.zones ? this.cells.layout.zones : 0 };
  }

  /** Advances the phase. */
  drift(): void {
    const [{ device }, { level }] = [this, this.cells];
    device.run('transport', level, this.zoneTables);
    device.run('scale', level, { a: PLANE.WORK, b: PLANE.PHASE, weight: 1 });
    device.run('potential', level);
  }

  /** Makes u* of the velocity. */
  predict(): void {
    if (this.settings[SETTING.TENSION] > 0) this.device.run('curvature', this.cells.level);
    this.device.run('strain', this.cells.level, this.zoneTables);
    this.device.run('exchange', this.cells.level);
  }

  /** Adds the forces to u*, and takes its divergence away. Returns whether that converged. */
  async project(fastest: number): Promise<boolean> {
    const [{ device }, { level, count }] = [this, this.cells];
    const floor = Math.max(LEFT.speed * fastest, LEFT.volume / this.settings[SETTING.KICK]);
    device.run('faces', level);
    device.run('divergence', level);
    const converged = await this.pressure.solve(LEFT.share, floor * Math.sqrt(count));
    device.run('correct', level, { other: this.gauge });
    return converged;
  }

  async survey(): Promise<Extremes> {
    for (const c of [TOTAL.FASTEST, TOTAL.FASTEST_WATER, TOTAL.WILDEST]) {
      this.device.run('peak', this.cells.level, { c });
      this.device.run('total', this.cells.level, { c });
    }
    const [fastest, fastestWater, wildest] = await this.device.read(TOTAL.FASTEST, 3);
    return { fastest: Math.sqrt(fastest), fastestWater: Math.sqrt(fastestWater), wildest };
  }
}
