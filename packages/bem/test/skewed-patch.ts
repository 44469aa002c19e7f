/** A harmonic function on a curved patch whose grid lines cross at 55°; for the tests and the validation. */
import { Frames } from '../src/basin/kinematics.js';
import type { ElementFamily } from '../src/boundary/line.js';
import { Patch } from '../src/boundary/patch.js';
import { createCoordinates } from '../src/boundary/vector.js';

const Q = Math.sqrt(1.25);

/** φ = e^(qz) sin(x + y/2), with its gradient and its Hessian. */
function exact([x, y, z]: number[]) {
  const [sin, cos] = [Math.sin, Math.cos].map((wave) => Math.exp(Q * z) * wave(x + y / 2));
  const hessian = [
    [-sin, -sin / 2, Q * cos],
    [-sin / 2, -sin / 4, (Q * cos) / 2],
    [Q * cos, (Q * cos) / 2, Q * Q * sin],
  ];
  return { value: sin, velocity: [cos, cos / 2, Q * sin], hessian };
}

/** The largest errors of velocity and of acceleration, where ∂φ/∂t is half of φ. */
export function skewedPatchErrors(elements: number, family: ElementFamily): [number, number, skew: number] {
  const count = elements + 1;
  const rows = Array.from({ length: count }, (_, j) => Array.from({ length: count }, (__, i) => i + count * j));
  const place = createCoordinates(count ** 2);
  const flows = rows.flat().map((n) => {
    const [u, v] = [(2 * (n % count)) / elements, (2 * Math.floor(n / count)) / elements];
    const [x, y] = [u + 0.6 * v + 0.1 * Math.sin(v), 0.9 * v + 0.1 * Math.sin(u)];
    const [z, slopeX, slopeY] = [
      0.3 * Math.sin(x) * Math.cos(y),
      0.3 * Math.cos(x) * Math.cos(y),
      -0.3 * Math.sin(x) * Math.sin(y),
    ];
    [place[0][n], place[1][n], place[2][n]] = [x, y, z];
    const flow = exact([x, y, z]);
    const [a, b, c] = flow.velocity;
    return { ...flow, flux: (c - a * slopeX - b * slopeY) / Math.hypot(1, slopeX, slopeY) };
  });
  const frames = new Frames(new Patch({ part: 'surface', rows, periodic: false }, family, 0, 0), place);
  const [values, fluxes] = (['value', 'flux'] as const).map((key) => Float64Array.from(flows, (flow) => flow[key]));
  const velocity = frames.gradient(values, fluxes);
  const [rates, rateFluxes] = [values, fluxes].map((all) => all.map((value) => value / 2));
  const acceleration = frames.acceleration(velocity, rates, rateFluxes);
  const errors = flows.flatMap(({ velocity: u, hessian }, n) =>
    hessian.map((row, axis) => [
      Math.abs(velocity[axis][n] - u[axis]),
      Math.abs(acceleration[axis][n] - row.reduce((total, part, k) => total + part * u[k], u[axis] / 2)),
    ]),
  );
  return [Math.max(...errors.map(([own]) => own)), Math.max(...errors.map(([, own]) => own)), frames.skew];
}
