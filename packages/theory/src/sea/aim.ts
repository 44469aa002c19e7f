import { InputError, type WaveComponent } from '@wave/fields';
import { groupSpeed } from '../dispersion.js';
import { planeSettings } from '../plane-wave.js';
import { wavenumberOf, type SeaOptions } from './sea.js';
import { radians } from './terms.js';

/** A place at which waves are to have a given form. */
export interface Aim {
  /** Default the origin. */
  readonly at?: readonly [x: number, y: number];
  /** Where the bed changes on the way there: that distance, and the depths at even steps along it, both ends included. */
  readonly approach?: { readonly length: number; readonly depths: readonly number[] };
}

/** The wave in the sea's own depth that arrives as the given one, by linear shoaling. */
export function aimed(wave: WaveComponent, options: SeaOptions & Aim): WaveComponent {
  const [{ at: [x, y] = [0, 0], approach, depth }, { gravity, ...own }] = [options, planeSettings(options)];
  const [k, angle] = [wavenumberOf(wave, options), radians(wave.heading ?? own.heading)];
  const depths = approach?.depths ?? [depth, depth];
  if (!depths.every((local) => local > 0))
    throw new InputError('Dry land lies on the way to the place that the waves aim at. Move it into the water.', [
      'at',
    ]);
  const local = depths.map((there) => (there === depth ? k : wavenumberOf(wave, { ...options, depth: there })));
  const mean = (local.reduce((a, b) => a + b) - (local[0] + local[local.length - 1]) / 2) / (local.length - 1);
  const lag = k * (x * Math.cos(angle) + y * Math.sin(angle)) + (mean - k) * (approach?.length ?? 0);
  const gain = groupSpeed(local[local.length - 1], depths[depths.length - 1], gravity) / groupSpeed(k, depth, gravity);
  return { ...wave, amplitude: wave.amplitude * Math.sqrt(gain), phase: (wave.phase ?? 0) + (180 * lag) / Math.PI };
}
