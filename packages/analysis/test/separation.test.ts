import { wavenumber } from '@wave/theory';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { separateWaves } from '../src/index.js';

interface Train {
  readonly frequency: number;
  readonly amplitude: number;
  readonly phase: number;
  /** +1 towards +x. */
  readonly sense: number;
}

const between = (low: number, high: number) => fc.nat(1e6).map((n) => low + ((high - low) * n) / 1e6);
const lengthOf = (period: number, depth: number): number => (2 * Math.PI) / wavenumber((2 * Math.PI) / period, depth);
const evenTimes = (count: number, interval: number, start = 0): number[] =>
  Array.from({ length: count }, (_, i) => start + i * interval);

function elevations(trains: Train[], depth: number, x: number, time: number[]): number[] {
  const lags = trains.map(({ frequency, sense, phase }) => (sense * x) / lengthOf(1 / frequency, depth) - phase / 360);
  return time.map((t) =>
    trains.reduce(
      (eta, { frequency, amplitude }, n) => eta + amplitude * Math.cos(2 * Math.PI * (frequency * t - lags[n])),
      0,
    ),
  );
}

const records = (trains: Train[], depth: number, places: number[], time: number[]) => ({
  time,
  gauges: places.map((x) => ({ x, values: elevations(trains, depth, x, time) })),
});

/** A peak at 0.5 Hz, reflected by 0.4. */
const sea = (frequencies: number[], phases: number[]): Train[] =>
  frequencies.flatMap((frequency, n) => {
    const amplitude = 0.01 * Math.exp(-(((frequency - 0.5) / 0.15) ** 2));
    return [
      { frequency, amplitude, phase: phases[2 * n], sense: 1 },
      { frequency, amplitude: 0.4 * amplitude, phase: phases[2 * n + 1], sense: -1 },
    ];
  });
const spectralHeight = (trains: Train[]): number =>
  Math.sqrt(8) * Math.hypot(...trains.map(({ amplitude }) => amplitude));
const phaseLists = (count: number) => fc.array(between(-179, 179), { minLength: count, maxLength: count });

it('recovers regular waves in any depth, whichever way they come, beside a bound harmonic', () => {
  const setting = fc.record({
    period: between(0.6, 12),
    depth: fc.oneof(between(0.2, 30), fc.constant(Infinity)),
    reflection: between(0.01, 1),
    phases: phaseLists(2),
    places: fc.tuple(between(0.15, 0.35), between(-1, 1), between(-1, 1)),
    heading: fc.constantFrom(0 as const, 180 as const),
  });
  const property = fc.property(setting, ({ period, depth, reflection, phases, places, heading }) => {
    const [frequency, sense] = [1 / period, heading ? -1 : 1];
    const trains = [
      { frequency, amplitude: 0.1, phase: phases[0], sense },
      { frequency, amplitude: 0.1 * reflection, phase: phases[1], sense: -sense },
      { frequency: 2 * frequency, amplitude: 0.02, phase: 0, sense },
    ];
    const [time, xs] = [
      evenTimes(70, period / 20.3, 5),
      [0, ...places].map((share) => share * lengthOf(period, depth)),
    ];
    const found = separateWaves(records(trains, depth, xs, time), { depth, period, heading });
    expect(found).toMatchObject({
      incidentHeight: expect.closeTo(0.2, 9),
      reflection: expect.closeTo(reflection, 9),
      misfit: expect.closeTo(0, 9),
      components: [
        { incident: { phase: expect.closeTo(phases[0], 5) }, reflected: { phase: expect.closeTo(phases[1], 5) } },
      ],
    });
    expect(found.reflected.values[9]).toBeCloseTo(elevations([trains[1]], depth, 0, time)[9], 9);
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
});

it('recovers both trains of an irregular record that repeats, of any number of samples', () => {
  const property = fc.property(fc.integer({ min: 200, max: 330 }), phaseLists(40), (count, phases) => {
    const [time, trains] = [evenTimes(count, 40 / count, 7.3), sea(evenTimes(20, 1 / 40, 0.3), phases)];
    const found = separateWaves(records(trains, 1, [0, 0.45, 1.2], time), { depth: 1 });
    const incident = trains.filter(({ sense }) => sense > 0);
    expect([found.incidentHeight, found.reflection, found.singularShare]).toEqual(
      [spectralHeight(incident), 0.4, 0].map((value) => expect.closeTo(value, 9)),
    );
    expect(Array.from(found.incident.values)).toEqual(
      elevations(incident, 1, 0, time).map((eta) => expect.closeTo(eta, 9)),
    );
    expect(found.components.find(({ frequency }) => frequency > 0.499)?.reflected.phase).toBeCloseTo(phases[17], 6);
  });
  fc.assert(property, { seed: 4, numRuns: 12 });
});

it('is within 1% on a long record that does not repeat', () => {
  const [phases] = fc.sample(phaseLists(80), { seed: 5, numRuns: 1 });
  const trains = sea(evenTimes(40, 0.0131, 0.25), phases);
  const found = separateWaves(records(trains, 1, [0, 0.45, 1.2], evenTimes(4001, 0.2)), { depth: 1 });
  expect(found.incidentHeight / spectralHeight(trains.filter(({ sense }) => sense > 0))).toBeCloseTo(1, 1.7);
  expect(found.reflection / 0.4).toBeCloseTo(1, 1.7);
});

const regular = [{ frequency: 0.5, amplitude: 0.1, phase: 0, sense: 1 }];
const [length, time] = [lengthOf(2, 1), evenTimes(400, 0.1)];

it('names spacings that are singular, and the frequencies that they cost', () => {
  const singular = records(regular, 1, [0, 0.5 * length, 1.51 * length], time);
  for (const period of [2, undefined])
    expect(() => separateWaves(singular, { depth: 1, period })).toThrow(
      /at 0.5 Hz: they are 0.50 and 1.01 wavelengths.*1.3 m apart/,
    );
  const half = lengthOf(1, 1) / 2;
  const trains = [...regular, { frequency: 1, amplitude: 0.025, phase: 0, sense: 1 }];
  expect(separateWaves(records(trains, 1, [0, half, 2 * half], time), { depth: 1, band: [0.3, 1.2] })).toMatchObject({
    incidentHeight: expect.closeTo(0.1 * Math.sqrt(8), 9),
    singular: [[expect.closeTo(1, 1), expect.closeTo(1, 1)]],
    singularShare: expect.closeTo(1 / 17, 9),
  });
});

it('shows a wrong wavelength in the misfit, and takes the right one', () => {
  const given = records(regular, 1, [0, 0.6, 1.5], time);
  expect(separateWaves(given, { depth: 0.5, period: 2 }).misfit).toBeGreaterThan(0.03);
  expect(separateWaves(given, { depth: 0.5, period: 2, length }).reflection).toBeCloseTo(0, 9);
});

it('refuses records that it cannot use', () => {
  const given = records(regular, 1, [0, 0.6, 1.5], time);
  const withValues = (values: number[]) => ({ time, gauges: [...given.gauges, { x: 2, values }] });
  expect(() => separateWaves({ time, gauges: given.gauges.slice(2) }, { depth: 1 })).toThrow('two gauges');
  expect(() => separateWaves(withValues([0]), { depth: 1 })).toThrow('gauges[3] has 1 values for 400 times');
  expect(() => separateWaves(withValues(time.with(10, NaN)), { depth: 1 })).toThrow('gauges[3] is NaN at t = 1 s');
  expect(() => separateWaves({ ...given, time: time.with(10, 1.05) }, { depth: 1 })).toThrow('t = 1.05 s is off');
  expect(() => separateWaves({ ...given, time: time.toReversed() }, { depth: 1 })).toThrow('must be finite and rise');
  expect(() => separateWaves(given, { depth: 1, band: [6, 9] })).toThrow('Widen it');
  expect(() => separateWaves(given, { depth: -1 })).toThrow('depth');
});
