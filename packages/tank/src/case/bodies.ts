import { InputError, type Body, type KeyPath, type Motion, type Section, type Shape, type Vector } from '@wave/fields';
import {
  bargeSection,
  bodyBounds,
  circleSection,
  lewisSection,
  polygonSection,
  spheroidHull,
  streamlinedHull,
} from '@wave/mesh';
import { pathText, under } from './explain.js';
import type { Context } from './files.js';
import { buildFreedom, FREE_KEYS, type Surroundings } from './freedom.js';
import { buildHull } from './hulls.js';
import { refuseKeys } from './keys.js';
import type { Case } from './schema.js';

type Entry = Case['bodies'][0];

export const MODE_UNITS = { surge: 'm', sway: 'm', heave: 'm', roll: 'deg', pitch: 'deg', yaw: 'deg' } as const;

export function checkMotion(motion: Motion | undefined, path: KeyPath): void {
  if (motion && Object.keys(motion).length === 0)
    throw new InputError(`${pathText(path)} is empty. Give it a mode such as surge, or leave it out.`, path);
}

/** A hull's draft is measured from still water, wherever its reference point is. */
const aboutHeight = (height: number, { kind, corners }: Section): Section => ({
  kind,
  corners: corners.map(([x, z, radius]) => [x, z - height, radius]),
});

function buildShape(entry: Entry, reference: Vector, { bed }: Surroundings, context: Context): Shape {
  switch (entry.shape) {
    case 'mesh':
      return buildHull(entry, reference, bed, context);
    case 'cylinder':
      return { kind: 'cylinder', radius: entry.radius, draft: entry.draft };
    case 'box':
      return { kind: 'box', size: entry.size };
    case 'sphere':
      return { kind: 'sphere', radius: entry.radius };
    case 'spheroid':
      return spheroidHull(entry);
    case 'streamlined':
      return streamlinedHull(entry);
    case 'circle':
      return circleSection(entry.radius);
    case 'barge':
      return aboutHeight(entry.at[2] ?? 0, bargeSection(entry));
    case 'lewis':
      return aboutHeight(entry.at[2] ?? 0, lewisSection(entry));
    case 'polygon':
      return polygonSection(entry.corners);
  }
}

export function buildBody(entry: Entry, index: number, setting: Surroundings, context: Context): Body {
  const [x, y, z = 0] = entry.at;
  const shape = under(['bodies', index], () => buildShape(entry, [x, y, z], setting, context));
  const body: Body = { name: entry.name, reference: [x, y, z], shape };
  if (shape.kind === 'section' && y !== 0)
    throw new InputError(
      `bodies[${index}].at is [${entry.at.join(', ')}], but a ${entry.shape} spans the flume, so its y must be 0. To raise or lower it, write [x, 0, z].`,
      ['bodies', index, 'at'],
    );
  if (entry.motion === 'free')
    return { ...body, free: under(['bodies', index], () => buildFreedom(entry, body, setting)) };
  under(['bodies', index], () => refuseKeys(entry, FREE_KEYS, 'is for a body with motion: free'));
  if (entry.motion === 'fixed') return body;
  checkMotion(entry.motion, ['bodies', index, 'motion']);
  return { ...body, motion: entry.motion };
}

/** Of the circle around a body's reference point that holds it, seen from above. A section counts along x only. */
export function planRadius(body: Body): number {
  const { shape, reference } = body;
  if (shape.kind === 'section') return Math.max(...bodyBounds(body).map(([x]) => Math.abs(x - reference[0])));
  if (shape.kind === 'mesh')
    return shape.points.reduce(
      (most, x, i) => (i % 3 === 0 ? Math.max(most, Math.hypot(x, shape.points[i + 1])) : most),
      0,
    );
  return shape.kind === 'box' ? Math.hypot(shape.size[0], shape.size[1]) / 2 : shape.radius;
}
