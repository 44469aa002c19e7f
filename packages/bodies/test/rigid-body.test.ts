import { MODES, SimulationStopped, type Body, type Freedom, type Vector } from '@wave/fields';
import { add, addScaled, cross, distance, scale, transform, vectorAt } from '@wave/fields/vector';
import { RungeKutta, solveDense } from '@wave/numerics';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { placePoint, RigidBody, velocityAt, type Pose } from '../src/index.js';

const ball: Body = { name: 'buoy', reference: [1, 2, -1], shape: { kind: 'sphere', radius: 1 } };
const freedom: Freedom = {
  mass: 3,
  centreOfMass: [0.2, -0.1, -0.4],
  inertia: [
    [2, 0.3, -0.1],
    [0.3, 3, 0.2],
    [-0.1, 0.2, 4],
  ],
  modes: MODES,
};
const create = (changes: Partial<Freedom>, gravity = 9.81): RigidBody =>
  new RigidBody({ ...ball, free: { ...freedom, ...changes } }, { gravity, ramp: 0 });
const numbers = (length: number, most: number) =>
  fc.array(
    fc.integer({ min: -1000, max: 1000 }).map((n) => (n * most) / 1000),
    { minLength: length, maxLength: length },
  );

function run(body: RigidBody, start: ArrayLike<number>, duration: number, water?: Vector): Pose {
  const [state, rates, steps] = [Float64Array.from(start), new Float64Array(start.length), 200];
  const rate = (time: number, now: Float64Array, into: Float64Array): void => {
    const { mass, force } = body.equations(body.pose(time, now), water);
    into.set([...now.subarray(body.freeCount), ...(solveDense(mass, force) ?? [NaN])]);
  };
  const scheme = new RungeKutta('rk4', state.length);
  for (let step = 0; step < steps; step++) {
    rate(0, state, rates);
    scheme.advance(rate, 0, duration / steps, state, rates);
  }
  return body.pose(duration, state);
}

it('turns by yaw first and roll last', () => {
  const body = create({ start: { heave: 2, roll: 90, pitch: 90, yaw: 90 }, modes: ['pitch'] });
  const pose = body.pose(0, body.start());
  expect(distance(placePoint(pose, [1, 2, 3]), [1 + 3, 2 - 2, 1 + 1])).toBeLessThan(1e-12);
  expect(body.motions(pose)).toEqual([0, 0, 2, 90, 90, 90, 0, 0, 0, 0, 0, 0]);
});

it('a forced body has the velocity and acceleration of its points', () => {
  const motion = Object.fromEntries(
    MODES.map((mode, k) => [mode, { amplitude: 1 + k * k, period: 2 + k, phase: 40 * k }]),
  );
  const body = new RigidBody({ ...ball, motion }, { gravity: 9.81, ramp: 3 });
  const [before, now, after] = [-1e-5, 0, 1e-5].map((shift) => body.pose(1.7 + shift, []));
  const rate = (of: (pose: Pose) => Vector): Vector => scale(addScaled(of(after), of(before), -1), 1 / 2e-5);
  const place = (pose: Pose): Vector => placePoint(pose, [1, -2, 3]);
  expect(distance(rate(place), velocityAt(now, place(now)))).toBeLessThan(1e-8);
  expect(
    distance(
      rate((pose) => pose.velocity),
      vectorAt(now.bias, 0),
    ),
  ).toBeLessThan(1e-8);
  expect(
    distance(
      rate((pose) => pose.spin),
      vectorAt(now.bias, 1),
    ),
  ).toBeLessThan(1e-8);
  expect([body.freeCount, body.energy(now)]).toEqual([0, 0]);
});

it('a tumbling body keeps its energy, momentum and angular momentum', () => {
  const body = create({}, 0);
  const momenta = (pose: Pose): Vector[] => {
    const [centre, [x, y, z], [p, q, r]] = [placePoint(pose, freedom.centreOfMass), pose.rotation, pose.spin];
    const own = transform(freedom.inertia, addScaled(addScaled(scale(x, p), y, q), z, r));
    const linear = scale(velocityAt(pose, centre), freedom.mass);
    return [linear, add(transform(pose.rotation, own), cross(centre, linear)), [body.energy(pose), 0, 0]];
  };
  const property = fc.property(numbers(12, 0.5), (state) => {
    const [before, after] = [momenta(body.pose(0, state)), momenta(run(body, state, 1))];
    before.forEach((value, k) => {
      expect(distance(value, after[k])).toBeLessThan(1e-8);
    });
  });
  fc.assert(property, { seed: 2, numRuns: 8 });
});

it('at rest the force is minus the gradient of the energy, whichever modes are locked', () => {
  const line = { anchor: [9, 3, -6], fairlead: [0.5, 0.2, -0.3], length: 10, weight: 2, stiffness: 900 } as const;
  const property = fc.property(fc.subarray([...MODES]), numbers(6, 1), (modes, place) => {
    const body = create({ modes, moorings: [line], springs: { sway: 5, pitch: 7 }, start: { roll: 20, surge: 0.3 } });
    const state = [...place.slice(0, modes.length), ...modes.map(() => 0)];
    body.equations(body.pose(0, state)).force.forEach((force, k) => {
      const [less, more] = [-1e-5, 1e-5].map((shift) => body.energy(body.pose(0, state.with(k, state[k] + shift))));
      expect(force).toBeCloseTo((less - more) / 2e-5, 5);
    });
  });
  fc.assert(property, { seed: 3, numRuns: 50 });
  const moored = create({ moorings: [line] });
  expect(moored.energy(moored.pose(0, moored.start()))).toBe(0);
});

it('a compound pendulum, a damped spring and a dragged mass follow their closed forms', () => {
  const pendulum = create({ modes: ['pitch'], centreOfMass: [0, 0, -2], start: { pitch: 60 } });
  // The complete elliptic integral K(sin 30°) is 1.68575035.
  const quarter = 1.68575035 * Math.sqrt((3 + 3 * 2 ** 2) / (3 * 9.81 * 2));
  expect(run(pendulum, pendulum.start(), quarter).displacement[4]).toBeCloseTo(0, 7);
  const sprung = create({ modes: ['surge'], springs: { surge: 15 }, dampers: { surge: 6 }, start: { surge: 1 } });
  expect(run(sprung, sprung.start(), 1).displacement[0]).toBeCloseTo((Math.cos(2) + Math.sin(2) / 2) / Math.E, 7);
  const dragged = create({ modes: ['sway'], drag: { sway: 6 } });
  expect(run(dragged, dragged.start(), 1, [5, -2, 0]).rates[1]).toBeCloseTo(-2 + 2 / (1 + 4), 7);
});

it('names a line that is too short, and stops where its angles fail', () => {
  const line = { anchor: [9, 2, -7], fairlead: [0, 0, 0], length: 10.5, weight: 2, stiffness: Infinity } as const;
  expect(() => create({ moorings: [line], start: { surge: -1 } })).toThrow(/^Line 1 of buoy: .* cannot stretch/);
  const body = create({ moorings: [line] });
  expect(() => body.equations(body.pose(4, body.start().with(0, -1)))).toThrow(SimulationStopped);
  expect(() => body.equations(body.pose(4, body.start().with(4, 1.57)))).toThrow(/t = 4 s.*pitched to 90°/);
});
