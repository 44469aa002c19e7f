import { MODES, type TankProblem } from '@wave/fields';
import { oscillationAt } from '@wave/theory';
import { expect, it } from 'vitest';
import { buildProblem } from '../src/case/problem.js';
import { readCase } from '../src/index.js';
import { bodyFigures } from '../src/results/bodies/figures.js';
import type { Recorder } from '../src/run/recorder.js';

const time = Array.from({ length: 601 }, (_, i) => i / 20);
const WINDOWS = { periodic: { period: 2, from: 24, to: 30 } };

function problemOf(body: string, more = ''): TankProblem {
  const text = `tank: { radius: 30, depth: 10 }\ntime: { duration: 30 }\n${more}
bodies: [{ name: box, shape: box, size: [4, 2, 2], ${body} }]`;
  return buildProblem(readCase(text).case, { files: new Map(), choices: {}, warnings: [] });
}

/** Of made-up records. */
function figures(problem: TankProblem, series: Record<'loads' | 'motions', (mode: number, time: number) => number>) {
  const tables = Object.entries(series).map(([name, valueAt]) => ({
    name,
    columns: [{ values: time }, ...MODES.map((_, mode) => ({ values: time.map((at) => valueAt(mode, at)) }))],
  }));
  const { bodies, notes } = bodyFigures(
    problem,
    { count: time.length, time: { values: time }, tables } as Recorder,
    WINDOWS,
  );
  return { ...bodies.box, notes };
}

/** Surge and pitch are coupled; the water's stiffness is that of the box. */
const MASS: Record<string, number> = { '00': 3000, '22': 7000, '44': 5000, '04': -900, '40': -900 };
const STIFFNESS: Record<string, number> = { '22': 9810 * 8, '44': 9810 * (32 / 3 - 4) };

function forced(motion: string) {
  const problem = problemOf(`motion: { ${motion} }`);
  const moves = (mode: number, at: number): readonly number[] =>
    oscillationAt(problem.bodies[0].motion?.[MODES[mode]], at, 0);
  const loadFrom = (load: number, mode: number, at: number): number => {
    const [[place, speed, acceleration], mass] = [
      moves(mode, at).map((own) => own * (mode < 3 ? 1 : Math.PI / 180)),
      MASS[`${load}${mode}`] ?? 0,
    ];
    return -mass * (acceleration + speed / 2) - (STIFFNESS[`${load}${mode}`] ?? 0) * place + 1e4 * speed ** 2;
  };
  return figures(problem, {
    motions: (mode, at) => moves(mode, at)[0],
    loads: (load, at) => MODES.reduce((sum, _, mode) => sum + loadFrom(load, mode, at), 100),
  });
}

const near = (value: number): unknown => expect.closeTo(value, 3);

it('takes added mass and damping from one forced mode, without the hydrostatic stiffness', () => {
  const { addedMass, damping } = forced('pitch: { amplitude: 2, period: 2, phase: 30 }');
  expect(addedMass).toMatchObject({ pitch: { surge: near(-900), heave: near(0), pitch: near(5000) } });
  expect(damping).toMatchObject({ pitch: { surge: near(-450), pitch: near(2500) } });
});

it('tells modes apart by symmetry or by period, and says when it cannot', () => {
  const [surge, heave] = ['surge', 'heave'].map((mode) => `${mode}: { amplitude: 0.1, period: 2 }`);
  expect(forced(`${surge}, ${heave}`).addedMass).toEqual({
    surge: { surge: near(3000), pitch: near(-900) },
    heave: { heave: near(7000) },
  });
  expect(forced(`${surge}, pitch: { amplitude: 2, period: 1.3 }`).addedMass).toMatchObject({
    surge: { surge: near(3000) },
    pitch: { surge: near(-900), pitch: near(5000) },
  });
  const mixed = forced(`${surge}, pitch: { amplitude: 2, period: 2 }`);
  expect([mixed.addedMass, mixed.notes[0]]).toEqual([undefined, expect.stringContaining('no added mass in surge')]);
});

it('gives loads and motions for each metre of the wave at the body, with drift and power', () => {
  const waves = 'waves: { type: regular, height: 0.2, period: 2, theory: airy }';
  const series = (problem: TankProblem) => {
    const lag = (2 * Math.PI * 1.5) / (problem.waves?.length ?? NaN);
    const swing = (mode: number, at: number): number => (mode + 1) * Math.cos(Math.PI * at - lag + Math.PI / 3);
    return figures(problem, { motions: swing, loads: (mode, at) => 7 + swing(mode, at) });
  };
  const transfer = { heave: { amplitude: near(30), phase: near(60) } };
  expect(series(problemOf('at: [1.5, 0]', waves))).toMatchObject({
    excitation: transfer,
    meanDrift: { surge: near(7) },
  });
  expect(series(problemOf('at: [1.5, 0], motion: free, dampers: { heave: 2, pitch: 180 }', waves))).toMatchObject({
    response: transfer,
    absorbedPower: expect.closeTo((Math.PI ** 2 / 2) * (2 * 9 + 180 * (Math.PI / 36) ** 2), 1.5),
  });
});
