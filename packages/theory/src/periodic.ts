import { InputError, shortNumber, type TankProblem, type Wave } from '@wave/fields';

/** A periodic tank may differ from a whole number of waves by this share of one. */
const MISFIT = 0.005;

function repeatsAfter(waves: Wave, length: number): boolean {
  const [places, elevation] = [
    [0, 0.17, 0.43, 0.71].flatMap((share) => [share * length, 0, (1 + share) * length, 0]),
    new Float64Array(8),
  ];
  waves.sampleSurface(0, Float64Array.from(places), { elevation });
  return elevation.every((z, n) => Math.abs(z - elevation[n ^ 1]) < MISFIT * waves.height);
}

/** Why the waves of a problem do not fit between its periodic ends. Empty for other ends. */
export function periodicRefusals({ tank, waves, initial }: TankProblem): InputError[] {
  if (tank.kind !== 'basin' || tank.ends[0] !== 'periodic') return [];
  const refusals: InputError[] = [];
  if (waves && waves.kind !== 'solitary' && !initial.includes(waves))
    refusals.push(
      new InputError('Between periodic ends nothing makes the waves. Add { type: waves } to initial.', [
        'tank',
        'ends',
      ]),
    );
  if (waves?.kind === 'solitary')
    refusals.push(
      new InputError('Between periodic ends nothing makes the wave. Give it under initial instead.', ['tank', 'ends']),
    );
  for (const { kind, length } of new Set([...(waves ? [waves] : []), ...initial])) {
    const count = tank.length / length;
    if (kind === 'solitary' || kind === 'irregular' || Math.abs(count - Math.max(1, Math.round(count))) <= MISFIT)
      continue;
    const remedy =
      kind === 'regular'
        ? `Make its length a multiple of ${shortNumber(length, 6)} m.`
        : 'Give the standing wave an even mode.';
    refusals.push(
      new InputError(`The periodic tank is ${shortNumber(count)} waves long. ${remedy}`, ['tank', 'length']),
    );
  }
  if (waves?.kind === 'irregular' && !repeatsAfter(waves, tank.length))
    refusals.push(
      new InputError('These waves do not repeat after the length of the periodic tank. Use other ends.', [
        'tank',
        'ends',
      ]),
    );
  return refusals;
}
