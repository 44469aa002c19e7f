import type { Flow, TankProblem } from '@wave/fields';
import { solitaryWave, streamFunctionWave } from '@wave/theory';
import { expect, it } from 'vitest';
import { bem, type BemOptions } from '../src/index.js';
import { basin, problemWith } from './problems.js';

const HEIGHT = 0.2;

function elevationOf(flow: Flow, time: number, x: number): number {
  const elevation = new Float64Array(1);
  flow.sampleSurface(time, Float64Array.of(x, 0), { elevation });
  return elevation[0];
}

// At t = 1 s, when it is taken over, the crest is at x = 11.4 m. It then leaves through the joined end.
it.each<[string, number | undefined, BemOptions]>([
  ['a flume', undefined, {}],
  ['a basin', 1, {}],
  ['a basin with Lagrangian markers', 1, { markers: 'lagrangian' }],
])(
  '%s takes a wave over, lets it out to its neighbour, and adds the volume that is owed',
  async (_, width, options) => {
    const [wave, account] = [solitaryWave({ height: HEIGHT, depth: 1, crest: 8 }), { owed: 0 }];
    const problem: TankProblem = problemWith({
      tank: { ...basin(20, 1, ['wall', 'beach']), width },
      initial: [wave],
      takeover: { time: 1, flow: wave, height: HEIGHT, fill: () => () => 0 },
      neighbours: [undefined, { flow: wave, length: 5, owed: () => account.owed }],
    });
    expect(bem.joinable?.(problem)).toBe(true);
    const simulation = await bem.create(problem, { resolution: 'coarse', threads: 1, options });
    const { volume } = await simulation.budget();
    for (const time of [2, 3, 4, 5.5]) {
      while (simulation.time < time) await simulation.step(time);
      const flow = await simulation.flow();
      for (const x of [5, 10, 14])
        expect(Math.abs(elevationOf(flow, time, x) - elevationOf(wave, time, x))).toBeLessThan(0.02 * HEIGHT);
    }
    const left = (await simulation.budget()).volume;
    expect(Math.abs(left / volume)).toBeLessThan(0.035);
    account.owed = 0.05;
    await simulation.step(5.501);
    expect((await simulation.budget()).volume - left).toBeCloseTo(0.05, 2.3);
    simulation.dispose();
  },
);

it('passes a steep shallow wave from one neighbour to another', async () => {
  const wave = streamFunctionWave({ height: 0.11, period: 1.5, depth: 0.24 });
  const neighbour = { flow: wave, length: 1.1 };
  const problem = problemWith({
    tank: { ...basin(4.5, 1, ['beach', 'beach']), width: undefined },
    bed: { kind: 'level', depth: 0.24 },
    initial: [wave],
    neighbours: [neighbour, neighbour],
  });
  const simulation = await bem.create(problem, { resolution: 'coarse', threads: 1 });
  for (let time = 0.05; time < 4; time += 0.05) {
    while (simulation.time < time) await simulation.step(time);
    const flow = await simulation.flow();
    for (const x of [1.2, 2, 2.6, 3.3])
      expect(Math.abs(elevationOf(flow, time, x) - elevationOf(wave, time, x))).toBeLessThan(0.03 * 0.11);
  }
  simulation.dispose();
});
