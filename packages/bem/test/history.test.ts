import fc from 'fast-check';
import { expect, it } from 'vitest';
import { History, Sketch } from '../src/laplace/history.js';

const SIZE = 300;

/** A wave and its second harmonic along a line, and its derivative. */
function waveAt(time: number): { data: Sketch; solution: Float64Array } {
  const [data, solution] = [new Sketch(), new Float64Array(SIZE)];
  for (let i = 0; i < SIZE; i++) {
    const phase = 0.3 * i - time;
    data.add(Math.sin(phase) + 0.2 * Math.sin(2 * phase));
    solution[i] = Math.cos(phase) + 0.4 * Math.cos(2 * phase);
  }
  return { data, solution };
}

it('guesses a linear response from solves at any times, also once its ring has wrapped', () => {
  const steps = fc.array(fc.double({ min: 0.1, max: 0.6, noNaN: true }), { minLength: 6, maxLength: 20 });
  const property = fc.property(steps, (steps) => {
    const [history, guess] = [new History(SIZE, 8), new Float64Array(SIZE)];
    const end = steps.reduce((time, step) => {
      history.remember(waveAt(time).data, waveAt(time).solution);
      return time + step;
    }, 0);
    history.predict(waveAt(end).data, guess);
    expect([...guess]).toEqual([...waveAt(end).solution].map((value) => expect.closeTo(value, 4)));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it('guesses zero from nothing, and from still water', () => {
  const [history, guess] = [new History(SIZE, 8), new Float64Array(SIZE).fill(7)];
  history.predict(waveAt(0).data, guess);
  expect(guess).toEqual(new Float64Array(SIZE));
  history.remember(new Sketch(), guess);
  history.predict(waveAt(0).data, guess.fill(7));
  expect(guess).toEqual(new Float64Array(SIZE));
});
