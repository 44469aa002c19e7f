import { InputError, shortNumber, type DirichletNeumannMethod } from '@wave/fields';
import { quarticElements } from './elements/method.js';
import { checkProblem, checkSettings, DEFAULTS, linearPeriod, wavenumberOf } from './problem.js';
import type { StandingProblem, StandingSettings, Symmetry } from './problem.js';
import { Basis } from './shooting/basis.js';
import { extrapolate } from './shooting/extrapolate.js';
import { Level, type Configuration } from './shooting/level.js';
import type { StandingWave } from './wave.js';

export interface StandingFamily {
  /** `stopped` if it could not be followed to the last amplitude; then `reason` says why. */
  readonly status: 'finished' | 'stopped' | 'running';
  readonly reason?: string;
  readonly problem: StandingProblem & { readonly gravity: number; readonly symmetry: Symmetry };
  readonly operator: string;
  readonly tolerance: number;
  readonly linearPeriod: number;
  /** Those asked for, and those between by which they were reached. */
  readonly waves: readonly StandingWave[];
  /** Half periods that were computed: of the wave alone, and with all its variations. */
  readonly cost: { readonly evaluations: number; readonly jacobians: number };
}

/** For a surface, then for a line. Unasked, a grid grows only while a wave takes minutes at most. */
const POINTS = { automatic: [64, 256], most: [256, 1024] };
/** The longest step of the family in ka/tanh² kh, and the times that it may be halved. */
const [STRIDE, MOST_HALVINGS] = [0.08, 4];
/** A wave that is further than this from its guess, in periods and amplitudes, is of another family. */
const MOST_DISTANCE = 0.2;

class Continuation {
  readonly waves: StandingWave[] = [];
  readonly cost = { evaluations: 0, jacobians: 0 };
  readonly basis: Basis;
  readonly tolerance: number;
  private readonly finest: number;
  private level?: Level;

  constructor(
    private readonly problem: StandingProblem,
    private readonly settings: StandingSettings,
    private readonly method: DirichletNeumannMethod,
  ) {
    this.basis = new Basis(problem);
    const [{ leastPoints, oneDirectional }, { points }] = [this.basis, settings];
    const [automatic, most] = [POINTS.automatic, POINTS.most].map((pair) => pair[Number(oneDirectional)]);
    checkSettings(settings, most);
    if (points === undefined && leastPoints > most)
      throw new InputError(`These modes need ${leastPoints} points, and ${most} is the most. Choose lower ones.`, [
        'mode',
      ]);
    this.finest = points ?? Math.max(automatic, leastPoints);
    this.tolerance = settings.tolerance ?? DEFAULTS.tolerance;
  }

  private async useGrid(points: number): Promise<Level> {
    this.dispose();
    return (this.level = await Level.create(this.problem, this.basis, this.method, points));
  }

  async grid(): Promise<Level> {
    return this.level ?? this.useGrid(this.settings.points ?? this.basis.leastPoints);
  }

  /** On finer grids while a search settles on a wave that is not yet periodic. Undefined if one fails or strays. */
  private async seek(guess: Configuration, anywhere: boolean): Promise<StandingWave | undefined> {
    const level = await this.grid();
    const { wave, distance, evaluations, jacobians } = level.seek(guess, this.settings);
    this.cost.evaluations += evaluations;
    this.cost.jacobians += jacobians;
    if (!wave || (distance > MOST_DISTANCE && !anywhere)) return undefined;
    if (wave.residual <= this.tolerance || level.points >= this.finest) return wave;
    await this.useGrid(Math.min(this.finest, 16 * Math.floor((1.5 * level.points) / 16)));
    return this.seek(wave, anywhere);
  }

  /** The linear wave of no height starts a family, unless a guess does. */
  private guessAt(amplitude: number): Configuration {
    const [{ guess }, linear] = [this.problem, linearPeriod(this.problem)];
    if (!guess) return extrapolate([{ amplitude: 0, period: linear, modes: [] }, ...this.waves], amplitude);
    if (this.waves.length > 0) return extrapolate(this.waves, amplitude);
    return { amplitude, period: guess.period ?? linear, modes: guess.modes ?? [] };
  }

  /** Takes one step towards an amplitude, or says why it cannot. */
  async stepTowards(target: number): Promise<string | undefined> {
    const { problem, waves, tolerance } = this;
    const [k, guessed] = [wavenumberOf(problem, problem.mode), !!problem.guess && waves.length === 0];
    const from = waves.at(-1)?.amplitude ?? 0;
    // A guess gives no tangent, so the first step from it is short.
    const longest =
      (STRIDE * Math.tanh(k * problem.basin.depth) ** 2) / k / (problem.guess && waves.length < 2 ? 4 : 1);
    const steps = guessed ? 1 : Math.ceil(Math.abs(target - from) / longest - 1e-9);
    for (let halvings = 0; halvings <= (guessed ? 0 : MOST_HALVINGS); halvings++) {
      const parts = steps * 2 ** halvings;
      const amplitude = parts === 1 ? target : Number((from + (target - from) / parts).toPrecision(6));
      const wave = await this.seek(this.guessAt(amplitude), guessed);
      if (!wave) continue;
      if (wave.residual <= tolerance) return void waves.push(wave);
      const [at, left] = [shortNumber(amplitude), shortNumber(wave.residual, 2)];
      return `At an amplitude of ${at} m the residual is ${left} on ${wave.points} points, beyond the tolerance of ${tolerance}. Give more points, or a larger tolerance.`;
    }
    return guessed
      ? 'No periodic wave was found near the guess. Give a closer one.'
      : `No periodic wave was found just beyond an amplitude of ${shortNumber(from)} m. The family may end there, or turn at a resonance: hold the mode that grows, with the last wave as the guess.`;
  }

  dispose(): void {
    this.level?.dispose();
    this.level = undefined;
  }
}

/**
 * Follows a family of time-periodic standing waves, by overdetermined shooting and continuation (Rycroft and Wilkening
 * 2013). `onProgress` sees the family so far: once the input has been accepted, and after each wave.
 */
export async function findStandingWaves(
  problem: StandingProblem,
  settings: StandingSettings & { readonly onProgress?: (family: StandingFamily) => void | Promise<void> } = {},
): Promise<StandingFamily> {
  checkProblem(problem);
  const { operator = quarticElements(), onProgress } = settings;
  const search = new Continuation(problem, settings, operator);
  const family = (status: StandingFamily['status']): StandingFamily => ({
    status,
    problem: { ...problem, gravity: problem.gravity ?? DEFAULTS.gravity, symmetry: search.basis.symmetry },
    operator: operator.name,
    tolerance: search.tolerance,
    linearPeriod: linearPeriod(problem),
    waves: [...search.waves],
    cost: { ...search.cost },
  });
  try {
    await search.grid();
    await onProgress?.(family('running'));
    for (const target of problem.amplitudes) {
      while (search.waves.at(-1)?.amplitude !== target) {
        const reason = await search.stepTowards(target);
        if (reason) return { ...family('stopped'), reason };
        await onProgress?.(family('running'));
      }
    }
    return family('finished');
  } finally {
    search.dispose();
  }
}
