import { depthRange, InputError, shortNumber, type Block, type TankProblem } from '@wave/fields';
import type { Case } from './schema.js';

type Entry = Extract<Case['initial'][0], { type: 'block' }>;

function checkBlock(entry: Entry, index: number, { tank, bed }: Pick<TankProblem, 'tank' | 'bed'>): void {
  if (tank.kind !== 'basin')
    throw new InputError('A block of water needs a basin to stand in. Give the tank a length.', ['initial', index]);
  const half = (tank.width ?? Infinity) / 2;
  const limits = {
    x: [tank.start, tank.start + tank.length],
    y: [-half, half],
    z: [0 - depthRange(bed)[1], Infinity],
  };
  for (const axis of ['x', 'y', 'z'] as const) {
    const [[low, high], [least, most], slack] = [entry[axis] ?? limits[axis], limits[axis], 1e-9 * tank.length];
    const fail = (fault: string): never => {
      throw new InputError(`initial[${index}].${axis} is [${low}, ${high}], but ${fault}.`, ['initial', index, axis]);
    };
    if (!(low < high)) fail('the lower end must come first');
    if (axis === 'z' && low < least - slack)
      fail(`the bed is no lower than z = ${shortNumber(least)} m. Raise the block's base`);
    if (low < least - slack || high > most + slack)
      fail(`the tank is from ${shortNumber(least, 9)} to ${shortNumber(most, 9)} m. Keep the block inside`);
    if (axis === 'z' && high <= 0) fail('the tank is full up to z = 0 already. Raise the top, or make tank.depth 0');
  }
}

/** Absent where the case has none. */
export function buildBlocks({ initial }: Case, setting: Pick<TankProblem, 'tank' | 'bed'>): Block[] | undefined {
  const blocks = initial.flatMap((entry, index) => {
    if (entry.type !== 'block') return [];
    checkBlock(entry, index, setting);
    return [{ x: entry.x, y: entry.y, z: entry.z }];
  });
  return blocks.length > 0 ? blocks : undefined;
}
