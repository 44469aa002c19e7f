import { depthAt, InputError, type TankProblem } from '@wave/fields';

/** Towards +x: the current that flows in at one end of a tank and out at the other. Periodic ends have none such. */
export function throughCurrent({ tank, waves }: TankProblem): number {
  const open = tank.kind === 'basin' && tank.ends[0] !== 'periodic';
  return open && waves?.imposedCurrent ? waves.imposedCurrent * Math.cos((waves.heading * Math.PI) / 180) : 0;
}

/** Why that current cannot pass. */
export function currentRefusals(problem: TankProblem): InputError[] {
  const { tank, bed } = problem;
  if (tank.kind !== 'basin' || !throughCurrent(problem)) return [];
  const [low, high] = [0, 1].map((end) => depthAt(bed, [tank.start + end * tank.length, 0]));
  const faults = {
    'a beach, by which it may pass. Make the far end one': !tank.ends.includes('beach'),
    [`the same depth at both ends, not ${low} and ${high} m. Level them`]:
      low !== high && !(Math.abs(low / high - 1) < 1e-6),
    'a tank at rest. Leave out its motion': tank.motion !== undefined,
  };
  return Object.entries(faults).flatMap(([need, lacked]) =>
    lacked ? [new InputError(`A current needs ${need}.`, ['waves'])] : [],
  );
}
