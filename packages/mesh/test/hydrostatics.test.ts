import type { Body, Box, Cylinder, Shape, Sphere, Vector } from '@wave/fields';
import { expect, it } from 'vitest';
import { bodyMesh, circleSection, hydrostatics, hydrostaticStiffness } from '../src/index.js';

const placed = <S extends Shape>(shape: S, z = 0): Body<S> => ({ name: '', shape, reference: [5, 0, z] as Vector });
const near = (values: number[], digits = 9): unknown[] => values.map((value) => expect.closeTo(value, digits));

it('gives the closed forms of a hemisphere', () => {
  const { volume, centreOfBuoyancy, waterplane, metacentres, inertia } = hydrostatics(
    placed({ kind: 'sphere', radius: 2 }),
  );
  expect([volume, centreOfBuoyancy[2], waterplane.area, metacentres.roll]).toEqual(
    near([(16 * Math.PI) / 3, -0.75, 4 * Math.PI, 0]),
  );
  expect([inertia[0][0] / volume, inertia[2][2] / volume]).toEqual(near([(83 / 320) * 4, 0.4 * 4]));
});

it('gives those of a half-immersed circle, and of a box in a flume', () => {
  const circle = hydrostatics(placed(circleSection(1)));
  expect([circle.volume, circle.centreOfBuoyancy[2], circle.metacentres.pitch]).toEqual(
    near([Math.PI / 2, -4 / (3 * Math.PI), 0], 6),
  );
  const box = hydrostatics(placed({ kind: 'box', size: [4, 9, 2] }, 0.5), { flume: true });
  expect([box.volume, box.waterplane.moments[0], box.inertia[1][1]]).toEqual(near([2, 64 / 12, (2 * 16.25) / 12]));
});

it.each<Body<Box | Cylinder | Sphere>>([
  placed({ kind: 'sphere', radius: 1 }, -0.4),
  placed({ kind: 'sphere', radius: 1 }, -3),
  placed({ kind: 'cylinder', radius: 1, draft: 0.7 }, -0.2),
])('agrees between a shape and its mesh %#', (body) => {
  const figures = (own: Body): number[] => {
    const afloat = hydrostatics(own);
    return [
      afloat.volume,
      ...afloat.inertia.flat(),
      ...hydrostaticStiffness(afloat, { density: 1, gravity: 1 }).flat(),
    ];
  };
  expect(figures({ ...body, shape: { kind: 'mesh', ...bodyMesh(body, [-9, 1]) } })).toEqual(near(figures(body), 2));
});

it('has the stiffness with which the buoyancy of a turned hull changes', () => {
  const { points, triangles } = bodyMesh(placed({ kind: 'box', size: [4, 2, 2] }), [0, 0]);
  const loads = (mode: number, by: number): number[] => {
    const moved = points.map((_, i) => {
      const [x, y, z] = [1, 0.5, 0.2].map((shift, k) => points[i - (i % 3) + k] + shift);
      const place = [x + 0.3 * y, y, z];
      const [axis, next, last] = [i % 3, (i + 1) % 3, (i + 2) % 3];
      return place[axis] + by * (mode - 3 === next ? place[last] : mode - 3 === last ? -place[next] : 0);
    });
    const body = placed({ kind: 'mesh', points: moved, triangles }, mode === 2 ? by : 0);
    const {
      volume,
      centreOfBuoyancy: [x, y],
    } = hydrostatics(body);
    return by === 0
      ? hydrostaticStiffness(hydrostatics(body), { density: 1, gravity: 1 }).map((row) => row[mode])
      : [0, 0, volume, volume * y, -volume * x, 0];
  };
  for (const mode of [2, 3, 4, 5]) {
    const [before, after] = [loads(mode, -1e-4), loads(mode, 1e-4)];
    expect(loads(mode, 0)).toEqual(
      near(
        before.map((load, k) => (load - after[k]) / 2e-4),
        5,
      ),
    );
  }
});
