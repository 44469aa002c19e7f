import { SimulationStopped, type Vector } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Domain } from '../src/ale/domain.js';
import { cellStiffness } from '../src/ale/hodge.js';
import { Mover } from '../src/ale/mover.js';
import { createMeshFlow, prismMesh, type Boundary, type MeshProblem } from '../src/index.js';
import { wallDrag } from '../src/common/friction.js';
import { largest, mixedCube, onSides } from './meshes.js';

const slip = { kind: 'wall', friction: 'slip' } as const;
const closed = { ...onSides(slip), bottom: slip, top: slip };
const seeds = fc.integer({ min: 0, max: 1e4 });
const quick = { seed: 1, numRuns: 5 };

/** Warps every face. */
const swirl = (time: number, [x, y, z]: Vector): Vector => {
  const bulge = 3 * Math.sin(time) * x * (1 - x) * y * (1 - y) * z * (1 - z);
  return [bulge, -bulge * z, bulge];
};

describe('on any polyhedra', () => {
  it.each([
    ['any', swirl],
    [
      'vertical',
      (time: number, place: Vector): Vector => [0, 0, swirl(time, place)[2] + 0.2 * time * place[0] * place[1]],
    ],
  ])('faces sweep what cells gain, in %s motion', (_, displacement) =>
    fc.assert(
      fc.asyncProperty(seeds, async (seed) => {
        const domain = new Domain({ mesh: mixedCube(4, 0.3, seed), boundaries: closed, viscosity: 0, displacement });
        const mover = await Mover.create(domain);
        for (const time of [0, 0.7]) {
          mover.begin();
          mover.move(time, 0.7);
        }
        const left = domain.geometry.volumes.map((own, cell) => own - mover.startVolumes[cell]);
        expect(largest(left)).toBeGreaterThan(1e-4);
        mover.swept.forEach((own, face) => (left[domain.mesh.owners[face]] -= own));
        domain.mesh.neighbours.forEach((cell, face) => (left[cell] += mover.swept[face]));
        expect(largest(left)).toBeLessThan(1e-16);
      }),
      quick,
    ),
  );

  it('the dual stiffness is exact for linear fields, with any tensor', () =>
    fc.assert(
      fc.property(seeds, (seed) => {
        const { mesh, points } = new Domain({ mesh: mixedCube(4, 0.3, seed), boundaries: closed, viscosity: 0 });
        const tensor: Vector[] = [
          [2, 0.5, 0],
          [0.5, 1, 0.3],
          [0, 0.3, 9],
        ];
        const field = (vertex: number): number =>
          points[3 * vertex] - 2 * points[3 * vertex + 1] + points[3 * vertex + 2];
        const forces = new Float64Array(mesh.twins.length);
        for (const shell of mesh.shells()) {
          const { vertices, matrix } = cellStiffness(shell, points, () => tensor);
          matrix.forEach(
            (own, n) =>
              (forces[vertices[Math.floor(n / vertices.length)]] += own * field(vertices[n % vertices.length])),
          );
        }
        expect(forces.reduce((total, own, vertex) => total + own * field(vertex), 0)).toBeCloseTo(11.8, 10);
        expect(
          largest(forces.filter((_, vertex) => vectorAt(points, vertex).every((at) => at % 1 !== 0))),
        ).toBeLessThan(1e-13);
      }),
      quick,
    ));

  it.each(['slopeTest', 'centred', 'linearUpwind', 'upwind'] as const)(
    'a uniform flow survives the motion: %s',
    async (convection) => {
      const uniform = (out: Float64Array): void => out.forEach((_, n) => (out[n] = [0.3, -0.2, 1][n % 3]));
      const inlet: Boundary = { kind: 'inlet', velocity: (_, __, out) => uniform(out) };
      const flow = await createMeshFlow({
        ...{ mesh: mixedCube(4), viscosity: 0.01, step: 0.1, displacement: swirl, convection },
        boundaries: { ...onSides(inlet), bottom: inlet, top: { kind: 'outlet' } },
        initial: { velocity: (_, out) => uniform(out) },
      });
      for (let step = 0; step < 15; step++) flow.advance(0.1);
      flow.dispose();
      expect(largest(flow.velocity.map((own, n) => own - [0.3, -0.2, 1][n % 3]))).toBeLessThan(1e-13);
    },
  );

  it.each(['vertex', 'cell'] as const)(
    'a slanting piston stretches the mesh evenly, and drives its own flux: %s',
    async (meshSolver) => {
      const turn = ([x, y, z]: Vector): Vector => [0.8 * x + 0.6 * z, y, 0.8 * z - 0.6 * x];
      const upright = mixedCube(4, 0);
      const mesh = {
        ...upright,
        points: upright.points.map((_, n) => turn(vectorAt(upright.points, Math.floor(n / 3)))[n % 3]),
      };
      const motion = { displacement: (time: number) => turn([0, 0, 0.1 * time * time]) };
      const flow = await createMeshFlow({
        ...{ mesh, meshSolver, viscosity: 0, step: 0.1 },
        boundaries: { ...onSides(slip), bottom: { ...slip, motion }, top: { kind: 'outlet' } },
      });
      for (let step = 0; step < 10; step++) flow.advance(0.1);
      flow.dispose();
      const expected = mesh.points.map(
        (own, n) => own + turn([0, 0, 0.1 * (1 - upright.points[n - (n % 3) + 2])])[n % 3],
      );
      expect(largest(flow.points.map((own, n) => own - expected[n]))).toBeLessThan(2e-4);
      expect(flow.outflow('top')).toBeCloseTo(0.2, 6);
      expect(largest(flow.velocity.map((own, n) => own - turn([0, 0, 0.2])[n % 3]))).toBeLessThan(1e-4);
    },
  );

  it('a standing wave has the linear period, and holds its volume', async () => {
    const k = Math.PI * Math.SQRT2;
    const period = (2 * Math.PI) / Math.sqrt(k * Math.tanh(k));
    const mesh = mixedCube(12, 0.2);
    const flow = await createMeshFlow({
      ...{
        viscosity: 0,
        step: period / 40,
        gravity: () => [0, 0, 1],
        boundaries: { ...closed, top: { kind: 'surface' } },
      },
      mesh: { ...mesh, points: mesh.points.map((own, n) => (n % 3 === 2 ? -((1 - own) ** 1.5) : own)) },
      initial: {
        elevation: (at, out) =>
          out.forEach((_, n) => (out[n] = 1e-3 * Math.cos(Math.PI * at[2 * n]) * Math.cos(Math.PI * at[2 * n + 1]))),
      },
    });
    const [volume, start] = [
      flow.volumes.reduce((a, b) => a + b),
      flow.points.map((own, n) => (n % 39 === 38 ? own : 0)),
    ];
    for (let step = 0; step < 30; step++) flow.advance(period / 40);
    flow.dispose();
    const share =
      start.reduce((total, own, n) => total + own * flow.points[n], 0) /
      start.reduce((total, own) => total + own * own, 0);
    expect(Math.abs(share / (1.5 * Math.PI))).toBeLessThan(0.01);
    expect(flow.volumes.reduce((a, b) => a + b)).toBeCloseTo(volume, 13);
  });
});

it('levels a sawtooth in one step, which without the filter stays', async () => {
  const left = async (filter: boolean): Promise<number> => {
    const polygons = Array.from({ length: 8 }, (_, i) => [2 * i, 2 * i + 2, 2 * i + 3, 2 * i + 1]);
    const flow = await createMeshFlow({
      mesh: prismMesh({
        polygons,
        layers: 3,
        place: (corner, level) => [corner >> 1, corner & 1, level - 3],
        boundary: (from, to) => ((from ^ to) & 1 ? 'end' : 'side'),
      }),
      boundaries: { end: slip, bottom: slip, side: { kind: 'empty' }, top: { kind: 'surface' } },
      ...{ viscosity: 0, step: 0.1, filter, gravity: () => [0, 0, 1] },
      initial: { elevation: (at, out) => out.forEach((_, n) => (out[n] = 0.1 * Math.cos(Math.PI * at[2 * n]))) },
    });
    flow.advance(0.1);
    flow.dispose();
    return largest(flow.points.filter((_, n) => n % 12 === 11));
  };
  expect([await left(true), await left(false)]).toEqual([expect.closeTo(0, 12), expect.closeTo(0.1, 12)]);
});

it('lets turbulence at rest decay as k–ε has it', async () => {
  const flow = await createMeshFlow({
    mesh: mixedCube(2),
    boundaries: closed,
    viscosity: 1e-6,
    step: 0.01,
    turbulence: { energy: 1, dissipation: 1 },
  });
  for (let step = 0; step < 200; step++) flow.advance(0.01);
  flow.dispose();
  expect((flow.turbulentEnergy?.[0] ?? 0) / (1 + 0.92 * 2) ** (-1 / 0.92)).toBeCloseTo(1, 1.7);
});

it('has the viscous sublayer and the logarithmic law', () => {
  expect(wallDrag('turbulent', 0.002, 1e-3, 1e-6)).toBeCloseTo(1e-3, 5);
  const friction = Math.sqrt(wallDrag('turbulent', 1, 0.02, 1e-6));
  expect(friction * (Math.log((0.02 * friction) / 1e-6) / 0.41 + 5)).toBeCloseTo(1, 1.7);
});

it('refuses a faulty problem by name, and stops a mesh that folds', async () => {
  const mesh = mixedCube(2);
  const create = (change: Partial<MeshProblem>) =>
    createMeshFlow({ mesh, boundaries: closed, viscosity: 0, step: 0.1, ...change });
  await expect(create({ boundaries: onSides(slip) })).rejects.toThrow('"bottom"');
  await expect(create({ viscosity: -1 })).rejects.toThrow('viscosity is -1');
  await expect(create({ mesh: { ...mesh, points: mesh.points.map((own) => -own) } })).rejects.toThrow('folds');
  await expect(create({ boundaries: { ...closed, bottom: { kind: 'surface' } } })).rejects.toThrow('face up');
  const flow = await create({ displacement: (time, place) => [0, 0, place[2] === 0.5 ? time : 0] });
  expect(() => flow.advance(2)).toThrow(SimulationStopped);
  flow.dispose();
});
