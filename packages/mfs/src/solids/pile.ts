import type { Body, Cylinder } from '@wave/fields';
import { middles, sourceSolid, tiledFaces, type Setting, type Solid, type Station } from './solid.js';

/** Sources stand this many spacings inside the wall, and within this share of the radius. */
const OFFSET = { spacings: 1.5, radius: 0.6 };
/** Faces for each station, around and down. */
const FACES = 2;

/** A cylinder from the bed through the surface. Its stations are stretched with the water's height on its wall. */
export class Pile {
  /** Of the stations around it, and of the surface beside it. */
  readonly spacing: number;
  /** x, y around the wall at even angles, the ends included, at which `at` needs the elevation. */
  readonly waterline: Float64Array;
  private readonly counts: readonly [around: number, down: number];
  private readonly turn: number;

  /** `depth` is that of the bed, or one at which the water is still. */
  constructor(
    readonly body: Body<Cylinder>,
    readonly depth: number,
    private readonly setting: Setting,
  ) {
    const [{ radius }, { half, perWave, spacing }] = [body.shape, setting];
    const around = Math.ceil(Math.max(6, 0.6 * perWave, (Math.PI * radius) / spacing));
    [this.spacing, this.turn] = [(Math.PI * radius) / around, (half ? 1 : 2) * Math.PI];
    this.counts = [half ? around : 2 * around, Math.max(3, Math.ceil(depth / this.spacing))];
    const parts = 2 * FACES * this.counts[0];
    this.waterline = Float64Array.from(
      Array.from({ length: parts + 1 }, (_, k) => this.station(k / parts, 0).centre.slice(0, 2)).flat(),
    );
  }

  get size(): number {
    return this.counts[0] * this.counts[1];
  }

  private station(around: number, z: number): Station {
    const [{ reference, shape }, x, y] = [this.body, Math.cos(this.turn * around), Math.sin(this.turn * around)];
    return { centre: [reference[0] + shape.radius * x, reference[1] + shape.radius * y, z], normal: [x, y, 0] };
  }

  at(elevation: Float64Array): Solid {
    const [{ counts, depth, spacing, turn }, { radius }] = [this, this.body.shape];
    const height = (around: number): number => depth + elevation[Math.round(around * (elevation.length - 1))];
    const offset = Math.min(OFFSET.spacings * spacing, OFFSET.radius * radius);
    const stations = middles(counts[0]).flatMap((around) =>
      middles(counts[1]).map((up) => ({ ...this.station(around, up * height(around) - depth), offset })),
    );
    const solid = sourceSolid(stations, [], this.setting);
    const faces = (): Solid['faces'] =>
      tiledFaces([FACES * counts[0], FACES * counts[1]], (around, up) => ({
        ...this.station(around, up * height(around) - depth),
        stretch: turn * radius * height(around),
      }));
    return {
      ...solid,
      get faces() {
        return faces();
      },
    };
  }
}
