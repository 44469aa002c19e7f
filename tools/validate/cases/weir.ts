import { run, within, type Outcome, type Row, type Run } from '../case.js';
import { TRACKERS } from '../lattice.js';
import { mean } from '../records.js';

const [CREST, HEAD, DISCHARGE, SILL, SETTLED] = [2.8, 1.2, 2.8, 0.7, 20];
const [SLOPE, BUCKET] = [(50 * Math.PI) / 180, 2];

/** The WES profile with its crest at x = 0, a straight chute, a circular bucket, and a sill that holds the jump; as [x, z]. */
function profile(): { corners: number[][]; foot: number } {
  const drop = (x: number): number => x ** 1.85 / (2 * HEAD ** 0.85);
  const tangent = HEAD * 1.0961 * Math.tan(SLOPE) ** 1.1765;
  const foot = tangent + (CREST - drop(tangent)) / Math.tan(SLOPE) + BUCKET * Math.tan(SLOPE / 2);
  const curve = (point: (share: number) => number[]): number[][] =>
    Array.from({ length: 16 }, (_, i) => point((i + 1) / 16));
  const nose = curve((share) => [
    -0.28 * HEAD * Math.cos((share * Math.PI) / 2),
    CREST - 0.14 * HEAD * (1 - Math.sin((share * Math.PI) / 2)),
  ]);
  const bucket = curve((share) => [
    foot - BUCKET * Math.sin(SLOPE * (1 - share)),
    BUCKET * (1 - Math.cos(SLOPE * (1 - share))),
  ]);
  const crest = curve((share) => [share * tangent, CREST - drop(share * tangent)]);
  return {
    corners: [[-0.28 * HEAD, 0], ...nose, ...crest, ...bucket, [20, 0], [20.001, SILL], [22, SILL], [22.001, 0]],
    foot,
  };
}

const { corners, foot } = profile();
const PLACES = Array.from({ length: 116 }, (_, i) => -4.9 + i / 4);
/** The foot is read 2 m beyond the bucket, where the pressure is hydrostatic again. */
const PROBES = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3].map((z) => [foot + 2, 0, z]);

/** On the finer grid of Janßen and Krafczyk (2011). Without `tailwater` the tank ends before the sill. */
function runWeir(solver: object, tailwater: boolean): Promise<Run> {
  const along = { tail: 18, ...Object.fromEntries(PLACES.map((x, i) => [`g${i}`, x])) };
  return run({
    solver,
    resolution: { spacing: 0.05 },
    tank: {
      start: -6,
      length: tailwater ? 30 : 14,
      bed: corners.map(([x, z]) => [x, -z]),
      freeboard: 5.5,
      inflow: { discharge: DISCHARGE },
    },
    initial: [
      { type: 'block', x: [-6, -0.28 * HEAD], z: [0, CREST] },
      ...(tailwater ? [{ type: 'block', x: [10, 20], z: [0, 2] }] : []),
    ],
    gauges: tailwater ? along : { head: -4, foot: foot + 2 },
    probes: Object.fromEntries(PROBES.map((place, i) => [`p${i}`, place])),
    time: { duration: 30 },
  });
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  const froude = (depth: number): number => DISCHARGE / Math.sqrt(9.81 * depth ** 3);
  for (const { label, solver } of TRACKERS) {
    const [free, held] = [await runWeir(solver, false), await runWeir(solver, true)];
    const levels = PLACES.map((x, i): [number, number] => [x, mean(held, `g${i}`, SETTLED)]);
    const [depth, tail] = [mean(free, 'foot', SETTLED), mean(held, 'tail', SETTLED)];
    const before = Math.min(...levels.filter(([x]) => x > foot && x < 18).map(([, level]) => level));
    rows.push(
      {
        quantity: `${label}: head over the crest (m)`,
        value: mean(free, 'head', SETTLED) - CREST,
        ...within(HEAD, 0.1),
      },
      {
        quantity: `${label}: fastest speed at the foot (m/s)`,
        value: Math.max(...PROBES.map((_, i) => mean(free, `p${i}.u`, SETTLED))),
        ...within(8.51, 0.1),
      },
      { quantity: `${label}: discharge ÷ depth at the foot (m/s)`, value: DISCHARGE / depth, ...within(8.51, 0.1) },
      {
        quantity: `${label}: Froude number before the jump`,
        value: froude(before),
        reference: 4.74,
        range: [1, Infinity],
      },
      { quantity: `${label}: Froude number after it`, value: froude(tail), reference: 0.3, range: [-Infinity, 1] },
    );
    series.push({ label, points: levels });
  }
  const bed = [[-6, 0], ...corners, [24, 0]].map(([x, z]): [number, number] => [x, z]);
  return { rows, chart: { x: 'x (m)', y: 'Mean level (m)', series: [...series, { label: 'Bed', points: bed }] } };
}
