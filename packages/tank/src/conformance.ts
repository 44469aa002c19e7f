/** The checks that every solver must pass. Run each under any test framework; a failing one throws. */
import {
  InputError,
  type Basin,
  type Simulation,
  type Solver,
  type SolverSettings,
  type TankProblem,
} from '@wave/fields';
import { standingWave } from '@wave/theory';

export interface ConformanceCheck {
  readonly name: string;
  run(): Promise<void>;
}

export interface ConformanceOptions<Options> {
  readonly settings?: SolverSettings<Options>;
  /** The kind of the suite's closed tank. Default `basin`. */
  readonly tank?: 'basin' | 'flume';
  /** A change to the suite's closed tank that the solver cannot take, and the word by which it must say so. */
  readonly unsupported: { readonly change: Partial<TankProblem>; readonly word: string };
}

const [LENGTH, DEPTH, AMPLITUDE] = [2, 1, 0.002];
const basin: Basin = { kind: 'basin', start: 0, length: LENGTH, width: 0.5, ends: ['wall', 'wall'], freeboard: 0.3 };
const mode = standingWave({ height: 2 * AMPLITUDE, length: LENGTH, depth: DEPTH });
const stillBasin: TankProblem = {
  water: { density: 1000, gravity: 9.81, viscosity: 1e-6 },
  tank: basin,
  bed: { kind: 'level', depth: DEPTH },
  ramp: 0,
  initial: [],
  bodies: [],
  sensors: [[0, 0]],
  duration: 2 * mode.period,
};

function expectWithin(what: string, value: number, limit: number): void {
  if (!(Math.abs(value) <= limit)) throw new Error(`${what} is ${value}, beyond ${limit}.`);
}

async function elevationAt(simulation: Simulation, time: number): Promise<number> {
  while (simulation.time < time) await simulation.step(time);
  const elevation = new Float64Array(1);
  (await simulation.flow()).sampleSurface(time, Float64Array.of(0, 0), { elevation });
  return elevation[0];
}

async function staysStill(simulation: Simulation): Promise<void> {
  expectWithin('The elevation', await elevationAt(simulation, mode.period), 1e-6 * DEPTH);
  const [velocity, pressure] = [new Float64Array(3), new Float64Array(1)];
  (await simulation.flow()).sample(simulation.time, Float64Array.of(0.7, 0.1, -DEPTH / 2), { velocity, pressure });
  expectWithin('The speed', Math.hypot(...velocity), 1e-5);
  expectWithin('The relative error of hydrostatic pressure', pressure[0] / ((1000 * 9.81 * DEPTH) / 2) - 1, 0.01);
}

/** From the first and third times at which the surface passes its still level. */
async function hasLinearPeriod(simulation: Simulation): Promise<void> {
  const [interval, crossings] = [mode.period / 24, [] as number[]];
  for (let i = 1, previous = await elevationAt(simulation, 0); i <= 36; i++) {
    const elevation = await elevationAt(simulation, i * interval);
    if (elevation < 0 !== previous < 0) crossings.push((i - elevation / (elevation - previous)) * interval);
    previous = elevation;
  }
  expectWithin('The relative error of the period', (crossings[2] - crossings[0]) / mode.period - 1, 0.01);
}

async function holdsVolume(simulation: Simulation): Promise<void> {
  const { volume, area } = await simulation.budget();
  await elevationAt(simulation, 1.3 * mode.period);
  expectWithin(
    'The change of mean level over the amplitude',
    ((await simulation.budget()).volume - volume) / (area * AMPLITUDE),
    0.01,
  );
}

/** What every solver must pass, for any test runner. */
export function conformanceChecks<Options>(
  solver: Solver<Options>,
  { settings, tank, unsupported }: ConformanceOptions<Options>,
): ConformanceCheck[] {
  const still = tank === 'flume' ? { ...stillBasin, tank: { ...basin, width: undefined } } : stillBasin;
  const sloshing = { ...still, initial: [mode] };

  async function using(problem: TankProblem, action: (simulation: Simulation) => Promise<void>): Promise<void> {
    const simulation = await solver.create(problem, settings);
    await action(simulation).finally(() => simulation.dispose());
  }

  async function restarts(original: Simulation): Promise<void> {
    await elevationAt(original, 0.4 * mode.period);
    const saved = await original.save();
    const expected = await elevationAt(original, 0.9 * mode.period);
    await using(sloshing, async (copy) => {
      await copy.restore(saved);
      expectWithin('The difference after a restart', (await elevationAt(copy, 0.9 * mode.period)) - expected, 0);
    });
  }

  async function refusesByName(): Promise<void> {
    const problem = { ...still, ...unsupported.change };
    const names = (error: unknown): boolean => error instanceof InputError && error.message.includes(unsupported.word);
    if (!solver.refusals(problem, settings).some(names)) throw new Error(`No refusal names "${unsupported.word}".`);
    const outcome: unknown = await using(problem, () => Promise.resolve()).catch((error: unknown) => error);
    if (!names(outcome)) throw new Error(`create did not refuse "${unsupported.word}" with an InputError.`);
  }

  return [
    { name: 'still water stays still', run: () => using(still, staysStill) },
    { name: 'a small standing wave has the linear period', run: () => using(sloshing, hasLinearPeriod) },
    { name: 'volume holds', run: () => using(sloshing, holdsVolume) },
    { name: 'a restart continues identically', run: () => using(sloshing, restarts) },
    { name: 'an unsupported feature is refused by name', run: refusesByName },
  ];
}
