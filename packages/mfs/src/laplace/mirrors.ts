import type { Vector } from '@wave/fields';

export type Range = readonly [low: number, high: number];

/** Up to two planes across one axis, through which nothing flows. Two have endless images, and so need `within`. */
export interface MirrorPlanes {
  readonly planes: readonly number[];
  /** Images beyond this are left out. */
  readonly within?: Range;
}

export type Mirrors = Readonly<Partial<Record<'x' | 'y' | 'z', MirrorPlanes>>>;

/** Takes a coordinate c to sign · c + shift. */
export type Reflection = readonly [sign: number, shift: number];

/** Those that give the images of a coordinate, the identity first. */
export function reflections(at: number, { planes, within }: MirrorPlanes = { planes: [] }): Reflection[] {
  const [[low, high], period] = [within ?? [-Infinity, Infinity], 2 * Math.abs(planes[1] - planes[0])];
  const all: Reflection[] = planes.length > 0 ? [[-1, 2 * planes[0]]] : [];
  const repeats = planes.length > 1 ? Math.ceil((high - low) / period) + 1 : 0;
  for (let n = 1; n <= repeats; n++)
    for (const shift of [n * period, -n * period]) all.push([1, shift], [-1, 2 * planes[0] + shift]);
  return [[1, 0], ...all.filter(([sign, shift]) => sign * at + shift >= low && sign * at + shift <= high)];
}

/** Visits the reflections along x, y and z that give each image of a place, the place itself first. */
export function forEachImage(
  [x, y, z]: Vector,
  mirrors: Mirrors,
  visit: (x: Reflection, y: Reflection, z: Reflection) => void,
): void {
  const [across, up] = [reflections(y, mirrors.y), reflections(z, mirrors.z)];
  for (const a of reflections(x, mirrors.x)) for (const b of across) for (const c of up) visit(a, b, c);
}
