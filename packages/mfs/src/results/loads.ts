import type { Body, Vector } from '@wave/fields';
import { add, cross, scale, subtract, vectorAt } from '@wave/fields/vector';
import { bodyBounds, hydrostatics } from '@wave/mesh';
import type { Engine } from '../laplace/engine.js';
import { firstUnknown, joined, type Sheet } from '../laplace/sheet.js';
import { centresOf, type Solid } from '../solids/solid.js';
import type { Layout } from '../tank/layout.js';
import type { SourceFlow } from './flow.js';
import type { Moment } from './moment.js';

type Force = readonly [at: Vector, force: Vector];

const pressing = ({ faces }: Pick<Solid, 'faces'>, pressures: Float64Array): Force[] =>
  faces.map(({ centre, normal, area }, i) => [centre, scale(normal, -pressures[i] * area)]);

/**
 * The part of the pressure that goes with the square of the speed (Wu and Tsay 2009, eq. 22), by Lagally's theorem: a
 * source q/r in the body is pushed by 4πρq times the velocity of all that lies outside it. A sum over the faces would
 * leave a drag where there is none, larger than the wave resistance of a deep body.
 */
function lagallyForces(
  body: Body,
  { sheet, stations, faces }: Solid,
  density: number,
  engine: Engine,
  moment: Moment,
): Force[] {
  const [{ field, incident, time, speed }, [low, high]] = [moment, bodyBounds(body)];
  const places = stations.map((_, k) => sheet.placeOf(k));
  const slack = 0.02 * Math.min(...subtract(high, low));
  const outside = (place: Vector): boolean =>
    place.some((at, axis) => at < low[axis] - slack || at > high[axis] + slack);
  const others = (own: Sheet) => (own === sheet ? own.termsWhere(outside) : own.terms);
  const [jets, velocity] = [engine.evaluate(field, joined(places), 4, others), new Float64Array(3 * places.length)];
  incident?.sample(time, joined(places), { velocity });
  const strengths = field.strengths.subarray(firstUnknown(field.sheets, sheet));
  const charges = places.map((_, k) => strengths[k] * (sheet.kind === 'panels' ? faces[k].area : 1));
  // A closed body has no net source, so what the sum leaves is taken off evenly.
  const mean = charges.reduce((a, b) => a + b) / charges.length;
  return places.map((place, k) => {
    const flow = add(add([speed, 0, 0], vectorAt(velocity, k)), [jets[4 * k + 1], jets[4 * k + 2], jets[4 * k + 3]]);
    return [place, scale(flow, 4 * Math.PI * density * (charges[k] - mean))];
  });
}

function resultant(forces: readonly Force[], about: Vector): number[] {
  const sum = (all: Vector[]): Vector => all.reduce(add, [0, 0, 0]);
  return [
    ...sum(forces.map(([, force]) => force)),
    ...sum(forces.map(([at, force]) => cross(subtract(at, about), force))),
  ];
}

const buoyancies = new WeakMap<Body, number[]>();

function buoyancyOf(body: Body, weight: number): number[] {
  const { volume, centreOfBuoyancy } = hydrostatics(body);
  return resultant([[centreOfBuoyancy, [0, 0, weight * volume]]], [0, 0, 0]);
}

/** fx, fy, fz, mx, my, mz on each body. */
export function findLoads({ problem, domain }: Layout, engine: Engine, moment: Moment, flow: SourceFlow): Float64Array {
  const { density, gravity } = problem.water;
  const whole = (loads: number[]): number[] =>
    loads.map((load, k) => (domain.part === 'whole' ? load : k % 2 ? 0 : 2 * load));
  return joined(
    problem.bodies.map((body, index) => {
      const solid = { ...moment.solids[index] };
      const [centres, pressure] = [centresOf(solid.faces), new Float64Array(solid.faces.length)];
      if (body.shape.kind === 'cylinder') {
        flow.sampleAnywhere(centres, { pressure });
        return whole(resultant(pressing(solid, pressure), body.reference));
      }
      const unsteady = pressing(
        solid,
        flow.potentialRates(centres).map((rate) => -density * rate),
      );
      const squared = moment.linear && !moment.speed ? [] : lagallyForces(body, solid, density, engine, moment);
      const buoyancy = buoyancies.get(body) ?? buoyancyOf(body, density * gravity);
      buoyancies.set(body, buoyancy);
      return whole(resultant([...unsteady, ...squared], body.reference)).map((load, k) => load + buoyancy[k]);
    }),
  );
}
