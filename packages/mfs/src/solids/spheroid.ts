import type { Vector } from '@wave/fields';
import { add, unit } from '@wave/fields/vector';
import { gradedNodes } from '@wave/mesh';
import { middles, sourceSolid, tiledFaces, type Setting, type Solid, type Station } from './solid.js';

/**
 * A source's depth under the skin, as a share of the way to the axis: at the sides, and at the tips. There it must stay
 * under a half, or the sources of a slender spheroid would not enclose its foci.
 */
const DEPTHS = { side: 0.75, tip: 0.45 };
/** That depth over the spacing: for each node to a wavelength, and its bounds. */
const CLOSENESS = { share: 0.12, least: 1.2, most: 2.2 };
/** Faces along the body and around the whole of it. */
const FACES = [64, 24];

/** Rings of stations, each with a source within (Wu and Tsay 2009, §5.2.2). `a` and `b` are the half axes. */
export function spheroidSolid([a, b]: readonly [number, number], centre: Vector, setting: Setting): Solid {
  const turn = (setting.half ? 1 : 2) * Math.PI;
  const closeness = Math.max(CLOSENESS.least, Math.min(CLOSENESS.most, CLOSENESS.share * setting.perWave));
  // Along the meridian x = a cos θ, r = b sin θ, for each unit of θ.
  const arc = (angle: number): number => Math.hypot(a * Math.sin(angle), b * Math.cos(angle));
  const at = (along: number, around: number): Station & { stretch: number } => {
    const [x, r, y, z] = [
      Math.cos(Math.PI * along),
      Math.sin(Math.PI * along),
      Math.sin(turn * around),
      -Math.cos(turn * around),
    ];
    const stretch = Math.PI * arc(Math.PI * along) * b * r * turn;
    return { centre: add(centre, [a * x, b * r * y, b * r * z]), normal: unit([b * x, a * r * y, a * r * z]), stretch };
  };
  const offsetAt = (angle: number): number => {
    const share = DEPTHS.side + (DEPTHS.tip - DEPTHS.side) * ((b * Math.cos(angle)) / arc(angle)) ** 2;
    return Math.min((share * b * arc(angle)) / a, 2 * setting.spacing);
  };
  const edges = gradedNodes([0, Math.PI], (angle) => offsetAt(angle) / closeness / arc(angle));
  const stations = edges.slice(1).flatMap((edge, k) => {
    const angle = (edges[k] + edge) / 2;
    const count = Math.max(2, Math.round((Math.PI * b * Math.sin(angle) * closeness) / offsetAt(angle)));
    return middles(setting.half ? count : 2 * count).map((around) => ({
      ...at(angle / Math.PI, around),
      offset: offsetAt(angle),
    }));
  });
  return sourceSolid(stations, tiledFaces([FACES[0], FACES[1] / (setting.half ? 2 : 1)], at), setting);
}
