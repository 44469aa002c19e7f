import { InputError, shortNumber, type Basin, type Bed, type BedGrid, type OpenSea } from '@wave/fields';
import { readSurvey } from '@wave/io';
import { Soundings } from '@wave/mesh';
import { readNamed, type Context } from './files.js';
import { placeSurvey, rangeOf, type PlacedSurvey, type SurveyEntry } from './survey.js';

type Corner = readonly [x: number, depth: number];
type Tank = Basin | OpenSea;

/** A stretch without soundings is a gap if it is this many times the usual one. */
const GAP = 2.5;
const MOST_POINTS = { flume: 2000, basin: 1000 };
/** Of the greatest depth: what straight slopes may leave out, and by how much a bed may vary and still count as even. */
const [STRAIGHT, EVEN] = [0.001, 0.004];
/** Beyond an end the bed levels out across the tank, at no steeper a slope than this. */
const LEVELLING = 0.15;

const extentOf = (tank: Tank): { low: number; length: number; width: number } =>
  tank.kind === 'basin'
    ? { low: tank.start, length: tank.length, width: tank.width ?? 0 }
    : { low: -tank.radius, length: 2 * tank.radius, width: 2 * tank.radius };

/** By Douglas and Peucker's (1973) method. */
function straightened(line: readonly Corner[], tolerance: number): Corner[] {
  const [[ax, a], [bx, b]] = [line[0], line[line.length - 1]];
  const errors = line.map(([x, depth]) => Math.abs(depth - a - ((b - a) * (x - ax)) / (bx - ax)));
  const worst = errors.reduce((best, error, i) => (error > errors[best] ? i : best), 0);
  if (!(errors[worst] > tolerance)) return [line[0], line[line.length - 1]];
  return [
    ...straightened(line.slice(0, worst + 1), tolerance).slice(0, -1),
    ...straightened(line.slice(worst), tolerance),
  ];
}

function profileOf(line: readonly Corner[]): Extract<Bed, { kind: 'profile' }> {
  const deepest = line.reduce((most, [, depth]) => Math.max(most, Math.abs(depth)), 0);
  for (let tolerance = STRAIGHT * deepest; ; tolerance *= 2) {
    const corners = straightened(line, tolerance);
    if (corners.length <= MOST_POINTS.flume) return { kind: 'profile', corners };
  }
}

const gapWarning = (span: number, usual: number, place: string): string =>
  `The survey has a gap of ${shortNumber(span, 3)} m near ${place}, where its soundings are usually ${shortNumber(usual, 3)} m apart. The bed is straight across it.`;

/** From a file that gives x alone. */
function lineBed({ points, depths }: PlacedSurvey, { warnings }: Context): Bed {
  const line = [...depths]
    .flatMap((depth, n): Corner[] => (Number.isNaN(depth) ? [] : [[points[2 * n], depth]]))
    .sort((a, b) => a[0] - b[0]);
  const twice = line.find(([x], i) => x === line[i + 1]?.[0]);
  if (twice)
    throw new InputError(`It gives x = ${twice[0]} m twice. Give a step as a short slope, or add a column of y.`);
  if (line.length < 2) throw new InputError('It has one sounding only. Give the tank a depth instead.');
  const steps = line.slice(1).map(([x], i) => x - line[i][0]);
  const [usual, widest] = [steps.toSorted((a, b) => a - b)[steps.length >> 1], steps.reduce((a, b) => Math.max(a, b))];
  // A few rows are corners, and no survey.
  if (steps.length > 20 && widest > 2 * GAP * usual)
    warnings.push(gapWarning(widest, usual, `x = ${shortNumber(line[steps.indexOf(widest)][0])} m`));
  return profileOf(line);
}

function gridOver(tank: Tank, { points, depths }: PlacedSurvey, { warnings }: Context): Omit<BedGrid, 'symmetric'> {
  const known = [...depths.keys()].filter((n) => !Number.isNaN(depths[n]));
  const soundings = new Soundings(
    Float64Array.from({ length: 2 * known.length }, (_, k) => points[2 * known[k >> 1] + (k & 1)]),
    Float64Array.from(known, (n) => depths[n]),
  );
  const [{ usualSpan }, { low, length, width }] = [soundings, extentOf(tank)];
  if (!(usualSpan > 0))
    throw new InputError('Its soundings lie on one line. For a profile, keep only the distance and the depth.');
  const [along, across] = [length, width].map(
    (side) => 2 * Math.ceil(Math.min(MOST_POINTS[width ? 'basin' : 'flume'], (3 * side) / usualSpan) / 2),
  );
  const grid = {
    origin: [low, -width / 2],
    spacing: [length / along, width / across || 1],
    counts: [along + 1, across + 1],
  } as const;
  const { values, spans } = soundings.onGrid(grid);
  const placeOf = (n: number): string =>
    `x = ${shortNumber(low + (n % (along + 1)) * grid.spacing[0])} m, y = ${shortNumber(Math.floor(n / (along + 1)) * grid.spacing[1] - width / 2)} m`;
  const outside = values.findIndex(Number.isNaN);
  if (outside >= 0) {
    const [x, y] = [0, 1].map((axis) =>
      rangeOf(points.filter((_, k) => k % 2 === axis))
        .map((end) => shortNumber(end))
        .join(' to '),
    );
    throw new InputError(
      `It has no soundings at ${placeOf(outside)}; they span x = ${x} m and y = ${y} m. Set origin, or make the tank smaller.`,
    );
  }
  const [, widest] = rangeOf(spans);
  const missing = depths.filter(
    (depth, n) =>
      Number.isNaN(depth) &&
      Math.abs(points[2 * n] - low - length / 2) < length / 2 + usualSpan &&
      Math.abs(points[2 * n + 1]) < width / 2 + usualSpan,
  ).length;
  if (widest > GAP * usualSpan) warnings.push(gapWarning(widest, usualSpan, placeOf(spans.indexOf(widest))));
  else if (missing > 0)
    warnings.push(`The survey lacks ${missing} of its values in the tank. The bed is straight across them.`);
  return { ...grid, depths: values };
}

/** Waves are defined in one depth, so the bed under the zones takes that of the centreline. */
function levelledOut({
  origin,
  spacing,
  counts: [along, across],
  depths,
}: Omit<BedGrid, 'symmetric'>): Omit<BedGrid, 'symmetric'> {
  const rows = Array.from({ length: across }, (_, j) => [...depths.subarray(j * along, (j + 1) * along)]);
  const [before, after] = [0, along - 1].map((i) => {
    const level = rows[across >> 1][i];
    const count = Math.min(
      along,
      Math.ceil(Math.max(...rows.map((row) => Math.abs(row[i] - level))) / (LEVELLING * spacing[0]) - 1e-6),
    );
    return rows.map((row) => Array.from({ length: count }, (_, n) => row[i] + ((level - row[i]) * (n + 1)) / count));
  });
  return {
    origin: [origin[0] - before[0].length * spacing[0], origin[1]],
    spacing,
    counts: [along + before[0].length + after[0].length, across],
    depths: Float64Array.from(rows.flatMap((row, j) => [...before[j].reverse(), ...row, ...after[j]])),
  };
}

function gridBed(given: Omit<BedGrid, 'symmetric'>): Bed {
  const slack = EVEN * Math.max(...rangeOf(given.depths).map(Math.abs));
  const agrees = (other: (j: number) => number, { counts: [along], depths } = given): boolean =>
    depths.every((depth, n) => Math.abs(depth - depths[(n % along) + along * other(Math.floor(n / along))]) <= slack);
  const [even, symmetric] = [agrees(() => given.counts[1] >> 1), agrees((j) => given.counts[1] - 1 - j)];
  const grid = even ? given : levelledOut(given);
  const [along, across] = grid.counts;
  const line = Array.from({ length: along }, (_, i): Corner => {
    const column = Array.from({ length: across }, (__, j) => grid.depths[i + along * j]);
    return [grid.origin[0] + i * grid.spacing[0], even ? column[across >> 1] : Math.min(...column)];
  });
  return even ? profileOf(line) : { ...profileOf(line), grid: { ...grid, symmetric } };
}

export const surveyedBed = (entry: SurveyEntry, tank: Tank, context: Context): Bed =>
  readNamed(context, entry.file, (bytes) => {
    const survey = readSurvey(bytes);
    if (!survey.y && entry.angle)
      throw new InputError('It is a profile, which has no angle. Leave that out.', ['angle']);
    const placed = placeSurvey(survey, entry, tank);
    const bed = survey.y ? gridBed(gridOver(tank, placed, context)) : lineBed(placed, context);
    context.choices.bed = `${survey.x.length} soundings of ${entry.file}, taken as ${placed.reading}`;
    return bed;
  });
