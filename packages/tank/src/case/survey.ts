/** A survey in the tank's coordinates. */
import { InputError, shortNumber, type Basin, type OpenSea } from '@wave/fields';
import type { Survey } from '@wave/io';
import type { Case } from './schema.js';

export type SurveyEntry = Exclude<Case['tank']['bed'], unknown[] | undefined>;

export interface PlacedSurvey {
  /** x and y of each sounding. */
  readonly points: Float64Array;
  /** NaN where missing. */
  readonly depths: Float64Array;
  /** How the file was understood. */
  readonly reading: string;
}

/** Of WGS 84: the radius of the equator, and the square of the eccentricity. */
const [RADIUS, ECCENTRIC] = [6_378_137, 0.00669437999014];
const RADIAN = Math.PI / 180;

export const rangeOf = (values: Float64Array): [number, number] => [
  values.reduce((least, value) => (value < least ? value : least), Infinity),
  values.reduce((most, value) => (value > most ? value : most), -Infinity),
];

function senseOf({ values, sense }: Survey, entry: SurveyEntry): 'depth' | 'elevation' {
  const [low, high] = rangeOf(values);
  if (low > high) throw new InputError('It has no soundings: all its values are missing.');
  // A heading of "depth" is often put over negative numbers.
  const found = entry.values ?? (low >= 0 ? 'depth' : high <= 0 ? 'elevation' : undefined);
  if (found && (entry.values || !(entry.level && sense && sense !== found))) return found;
  if (sense) return sense;
  throw new InputError(
    `Its values run from ${shortNumber(low)} to ${shortNumber(high)}, so either sign may be the water. Set values to elevation if that is negative, or to depth if it is positive.`,
  );
}

/** No survey in metres is narrower than it is deep. */
function looksAngular({ x, y, values }: Survey): boolean {
  if (!y) return false;
  const [[west, east], [south, north], [low, high]] = [x, y, values].map(rangeOf);
  return (
    west >= -360 &&
    east <= 360 &&
    south >= -90 &&
    north <= 90 &&
    Math.hypot(east - west, north - south) < Math.max(high, -low)
  );
}

/** Longitude and latitude on the plane that touches the ellipsoid at the origin. */
function projection([longitude, latitude]: readonly number[]): (x: number, y: number) => number[] {
  const inSpace = (x: number, y: number): number[] => {
    const [east, north] = [(x - longitude) * RADIAN, y * RADIAN];
    const normal = RADIUS / Math.sqrt(1 - ECCENTRIC * Math.sin(north) ** 2);
    return [
      normal * Math.cos(north) * Math.cos(east),
      normal * Math.cos(north) * Math.sin(east),
      normal * (1 - ECCENTRIC) * Math.sin(north),
    ];
  };
  const [centre, sin, cos] = [inSpace(longitude, latitude), Math.sin(latitude * RADIAN), Math.cos(latitude * RADIAN)];
  return (x, y) => {
    const [out, east, up] = inSpace(x, y);
    return [east, cos * (up - centre[2]) - sin * (out - centre[0])];
  };
}

export function placeSurvey(survey: Survey, entry: SurveyEntry, tank: Basin | OpenSea): PlacedSurvey {
  const [sense, { x, y = x.map(() => 0) }] = [senseOf(survey, entry), survey];
  const angular =
    (entry.coordinates ?? survey.coordinates ?? (looksAngular(survey) ? 'degrees' : 'metres')) === 'degrees';
  const [[west, east], [south, north]] = [x, y].map(rangeOf);
  if (angular && (!survey.y || south < -90 || north > 90))
    throw new InputError('Its second column is no latitude. Put longitude first, or set coordinates to metres.');
  const middle = [tank.kind === 'basin' ? west : (west + east) / 2, (south + north) / 2];
  const { origin = angular ? middle : [0, 0], angle = 0, level = 0 } = entry;
  const flat = angular ? projection(origin) : (a: number, b: number) => [a - origin[0], b - origin[1]];
  const [cos, sin, points] = [Math.cos(angle * RADIAN), Math.sin(angle * RADIAN), new Float64Array(2 * x.length)];
  x.forEach((own, n) => {
    const [a, b] = flat(own, y[n]);
    points.set([a * cos + b * sin, b * cos - a * sin], 2 * n);
  });
  const where = angular
    ? `longitude and latitude, with x = y = 0 at ${origin.map((part) => part.toFixed(5)).join('°, ')}°`
    : 'metres';
  return {
    points,
    depths: survey.values.map((value) =>
      Math.max(entry.leastDepth ?? -Infinity, level + (sense === 'depth' ? value : -value)),
    ),
    reading: `${sense === 'depth' ? 'positive' : 'negative'} under water, in ${where}`,
  };
}
