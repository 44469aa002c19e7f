import { estimateSpectrum, type SpectralFigures } from '@wave/analysis';
import { depthAt } from '@wave/fields';
import { entrance, gaugePlace } from '../case/placement.js';
import { travelTime } from '../case/seas.js';
import type { RunPlan } from '../run/plan.js';
import type { Recorder } from '../run/recorder.js';

/** Of a gauge in irregular waves. The `target` is that of the undisturbed waves there, over the same times. */
export type GaugeSpectrum = SpectralFigures & { readonly target: SpectralFigures };

export interface SeaState {
  /** The times that are analysed. */
  readonly window: { readonly from: number; readonly to: number };
  /** By gauge: the elevation of the undisturbed waves at each record. */
  readonly targets: ReadonlyMap<string, number[]>;
  readonly spectra: ReadonlyMap<string, GaugeSpectrum>;
  readonly note?: string;
}

/** Waves are made this many of their lengths before the tank. */
const LEAD = 1;
/** Fewer peak periods than this have no spectrum. */
const LEAST_PERIODS = 4;

/** When the waves have reached every gauge at their full height. */
export function arrivalTime({ waves, initial, ramp, tank, bed, water, sensors }: RunPlan['problem']): number {
  if (!waves || initial.includes(waves)) return 0;
  const from = entrance({ tank }, waves.heading);
  const distance = Math.max(0, ...sensors.map(([x]) => Math.abs(x - from))) + LEAD * waves.length;
  return ramp + travelTime(waves, distance, depthAt(bed, [from, 0]), water.gravity);
}

export function findSeaState(
  { problem, case: definition }: RunPlan,
  { time: clock, tables }: Recorder,
): SeaState | undefined {
  const [{ waves }, time] = [problem, clock.values];
  if (waves?.kind !== 'irregular' || time.length === 0) return undefined;
  const [arrival, to, targets, spectra] = [
    arrivalTime(problem),
    time[time.length - 1],
    new Map<string, number[]>(),
    new Map<string, GaugeSpectrum>(),
  ];
  const settled = to - arrival >= LEAST_PERIODS * waves.period;
  const window = { from: settled ? Math.ceil(arrival / definition.output.every) * definition.output.every : 0, to };
  for (const { name, values } of tables.find((table) => table.name === 'gauges')?.columns.slice(1) ?? []) {
    const [place, elevation] = [Float64Array.from(gaugePlace(definition.gauges[name])), new Float64Array(1)];
    const target = time.map((at) => (waves.sampleSurface(at, place, { elevation }), elevation[0]));
    targets.set(name, target);
    if (!settled || time.length < 16 || !values.every(Number.isFinite)) continue;
    const [own, wanted] = [values, target].map((series): SpectralFigures => {
      const { significantHeight, peakPeriod, meanPeriod } = estimateSpectrum({ time, values: series }, window);
      return { significantHeight, peakPeriod, meanPeriod };
    });
    spectra.set(name, { ...own, target: wanted });
  }
  const note = `There are no spectra: they need ${LEAST_PERIODS} peak periods after the waves have arrived, at t = ${arrival.toPrecision(3)} s. Run for longer.`;
  return { window, targets, spectra, note: settled || definition.waves?.type !== 'irregular' ? undefined : note };
}
