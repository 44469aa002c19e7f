import { InputError, shortNumber, type TankProblem } from '@wave/fields';

/** A periodic tank may differ from a whole number of waves by this share of one. */
const MISFIT = 0.005;

/** Why the waves of a problem do not fit between its periodic ends. Empty for other ends. */
export function periodicRefusals({ tank, waves, initial }: TankProblem): InputError[] {
  if (tank.kind !== 'basin' || tank.ends[0] !== 'periodic') return [];
  const refusals: InputError[] = [];
  if (waves?.kind === 'regular' && !initial.includes(waves))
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
    if (kind === 'solitary' || Math.abs(count - Math.max(1, Math.round(count))) <= MISFIT) continue;
    const remedy =
      kind === 'regular'
        ? `Make its length a multiple of ${shortNumber(length, 6)} m.`
        : 'Give the standing wave an even mode.';
    refusals.push(
      new InputError(`The periodic tank is ${shortNumber(count)} waves long. ${remedy}`, ['tank', 'length']),
    );
  }
  return refusals;
}
