import { InputError, shortNumber, type Paddle, type Water, type Wave } from '@wave/fields';
import { airyWave, breakingHeight, groupSpeed, paddleTransfer, wavenumber } from '@wave/theory';
import { refuseKeys, requireKey } from './keys.js';
import type { Case } from './schema.js';

type Entry = Extract<Case['waves'], { type: 'paddle' }>;

function snakeOf({ headings, focus }: Entry): Pick<Paddle, 'headings' | 'focus'> {
  if (!headings || Array.isArray(headings)) return { ...(headings && { headings }), ...(focus && { focus }) };
  const { from, to, count } = headings;
  return {
    headings: Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1)),
    ...(focus && { focus }),
  };
}

/** Undefined for a piston. */
export function hingeOf({ kind, hingeDepth }: Entry, depth: number): number | undefined {
  if (!(depth > 0)) throw new InputError(`The paddle stands in a depth of ${depth} m. Give it water.`, ['type']);
  if (kind === 'piston' && hingeDepth !== undefined)
    throw new InputError('hingeDepth belongs to a flap. Add kind: flap, or remove it.', ['hingeDepth']);
  if (depth === Infinity && hingeDepth === undefined)
    throw new InputError('In deep water a paddle cannot reach the bed. Use kind: flap with a hingeDepth.', ['kind']);
  if (hingeDepth !== undefined && hingeDepth > depth)
    throw new InputError(`hingeDepth is ${hingeDepth} m, under the bed at ${depth} m. Raise the hinge.`, [
      'hingeDepth',
    ]);
  return kind === 'piston' ? undefined : (hingeDepth ?? depth);
}

export function buildPaddle(entry: Entry, depth: number): Paddle {
  refuseKeys(entry, ['column', 'quantity'], 'needs a file');
  const [amplitude, period, hingeDepth] = [
    requireKey(entry, 'amplitude'),
    requireKey(entry, 'period'),
    hingeOf(entry, depth),
  ];
  return { amplitude, period, phase: entry.phase ?? 0, ...(hingeDepth && { hingeDepth }), ...snakeOf(entry) };
}

/** The gravity g + σk²/ρ under which waves of a frequency are as long as they are with surface tension. */
function effectiveGravity(omega: number, depth: number, { gravity, density, surfaceTension = 0 }: Water): number {
  // Taking the geometric mean makes the iteration contract, even for ripples.
  let effective = gravity;
  for (let k = 0; k < 60 && surfaceTension > 0; k++) {
    const capillary = (surfaceTension * wavenumber(omega, depth, effective) ** 2) / density;
    effective = Math.sqrt(effective * (gravity + capillary));
  }
  return effective;
}

/** The wave that a paddle makes by linear theory. */
export function paddleWave(paddle: Paddle, setting: { water: Water; depth: number; heading: number }): Wave {
  const [{ amplitude, period, hingeDepth }, { water, depth, heading }] = [paddle, setting];
  const omega = (2 * Math.PI) / period;
  const gravity = effectiveGravity(omega, depth, water);
  const k = wavenumber(omega, depth, gravity);
  // The height is inversely as the group speed, to which surface tension adds σkω/(ρg + σk²).
  const faster = 1 + ((1 - water.gravity / gravity) * omega) / (k * groupSpeed(k, depth, gravity));
  const height = (2 * amplitude * paddleTransfer(k, depth, hingeDepth)) / faster;
  const limit = breakingHeight({ length: (2 * Math.PI) / k, depth });
  if (height > limit) {
    const waves = `waves of ${shortNumber(height, 3)} m, past the breaking limit of about ${shortNumber(limit, 3)} m`;
    const most = shortNumber((amplitude * limit) / height, 2);
    throw new InputError(`amplitude is ${amplitude} m, which makes ${waves}. Keep it well under ${most} m.`, [
      'amplitude',
    ]);
  }
  return airyWave({ density: water.density, gravity, height, period, depth, heading });
}
