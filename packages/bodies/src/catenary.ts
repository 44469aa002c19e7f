import { InputError, shortNumber, type Mooring, type Vector } from '@wave/fields';
import { norm, subtract } from '@wave/fields/vector';

export interface Catenary {
  /** Of the line on the body. */
  readonly force: Vector;
  /** At the fairlead. */
  readonly tension: number;
  /** The unstretched length that lies on the bed. */
  readonly grounded: number;
  /** Of the line's weight above the bed, and of its stretch. */
  readonly energy: number;
}

type Line = Omit<Mooring, 'fairlead'>;

/** Where a rising function of a force passes zero, or 0 if it starts above. Regula falsi, in the Illinois form. */
function risingRoot(f: (force: number) => number, guess: number): number {
  let [low, below] = [0, f(0)];
  if (below >= 0) return 0;
  let [high, above] = [guess, f(guess)];
  while (above < 0 && high < 1e100) [low, below, high, above] = [high, above, 4 * high, f(4 * high)];
  for (let turn = 0, last = 0; turn < 200 && above > 0 && high - low > 1e-14 * high; turn++) {
    const middle = low + ((high - low) * below) / (below - above);
    const value = f(middle);
    if (value < 0) [low, below, above, last] = [middle, value, last < 0 ? above / 2 : above, -1];
    else [high, above, below, last] = [middle, value, last > 0 ? below / 2 : below, 1];
  }
  return high;
}

/**
 * The line under the forces H and V at its upper end. The length s = min(L, V/w) hangs, V₀ = V − ws is left at its
 * foot, and the rest lies on a smooth bed. With T = √(H² + V²),
 *
 *   x = L − s + (H/w) [asinh(V/H) − asinh(V₀/H)] + HL/EA        z = (T − T₀)/w + s (V + V₀)/(2 EA)
 *
 * These are the derivatives by H and V of the complementary energy ∫ (T + T²/2EA) ds. Differences are written as
 * quotients, so that light, taut lines lose no digits.
 */
function hang({ length, weight, stiffness }: Line, horizontal: number, vertical: number) {
  const [lifted, foot] = [Math.min(length, vertical / weight), Math.max(0, vertical - weight * length)];
  const [tension, footTension] = [vertical, foot].map((own) => Math.sqrt(horizontal ** 2 + own ** 2));
  const moment = lifted * (vertical + foot);
  const rise = moment && moment / (tension + footTension);
  const run =
    moment &&
    horizontal &&
    (horizontal / weight) * Math.asinh((weight * moment) / (vertical * footTension + foot * tension));
  const squares = horizontal ** 2 * length + (lifted * (vertical ** 2 + vertical * foot + foot ** 2)) / 3;
  return {
    lifted,
    span: length - lifted + run + (horizontal * length) / stiffness,
    height: rise + moment / (2 * stiffness),
    complement:
      (length - lifted) * horizontal + (lifted * tension + foot * rise + horizontal * run + squares / stiffness) / 2,
  };
}

function weightless({ length, stiffness }: Line, toAnchor: Vector): Catenary {
  const [reach, [x, y, z]] = [norm(toAnchor), toAnchor];
  if (reach <= length) return { force: [0, 0, 0], tension: 0, grounded: 0, energy: 0 };
  const tension = stiffness * (reach / length - 1);
  const share = tension / reach;
  return { force: [share * x, share * y, share * z], tension, grounded: 0, energy: (tension * (reach - length)) / 2 };
}

function checkLine({ length, weight, stiffness }: Line, reach: number): void {
  const refuse = (key: string, value: number, limit: string): never => {
    throw new InputError(`A mooring's ${key} is ${value}, but must be ${limit}.`, [key]);
  };
  if (!(length > 0 && length < Infinity)) refuse('length', length, 'a finite number above 0');
  if (!(weight >= 0 && weight < Infinity)) refuse('weight', weight, '0 or more: lines that float are not modelled');
  if (!(stiffness > 0)) refuse('stiffness', stiffness, 'above 0');
  if (stiffness === Infinity && reach >= length) {
    const gap = `its ends are ${shortNumber(reach)} m apart`;
    throw new InputError(
      `A mooring of ${shortNumber(length)} m cannot stretch, but ${gap}. Lengthen it, or give its stiffness.`,
      ['length'],
    );
  }
}

/**
 * An elastic line at rest between its anchor and a fairlead at the point `at`. A fairlead below the anchor feels the
 * mirror image of the line, which is exact for a light, taut one.
 */
export function catenary(line: Line, at: Vector): Catenary {
  const toAnchor = subtract(line.anchor, at);
  checkLine(line, norm(toAnchor));
  if (line.weight === 0) return weightless(line, toAnchor);
  const [span, height] = [Math.hypot(toAnchor[0], toAnchor[1]), Math.abs(toAnchor[2])];
  const guess = line.weight * line.length;
  const lifting = (pull: number): number => risingRoot((lift) => hang(line, pull, lift).height - height, guess);
  const horizontal = risingRoot((pull) => hang(line, pull, lifting(pull)).span - span, guess);
  const vertical = lifting(horizontal);
  const [{ lifted, complement }, share] = [hang(line, horizontal, vertical), horizontal && horizontal / span];
  return {
    force: [share * toAnchor[0], share * toAnchor[1], Math.sign(toAnchor[2]) * vertical],
    tension: Math.hypot(horizontal, vertical),
    grounded: line.length - lifted,
    energy: horizontal * span + vertical * height - complement,
  };
}
