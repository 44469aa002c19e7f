import { largest } from '../laplace/engine.js';
import type { Sampler } from '../surface/gaussian-fit.js';
import { lifted } from '../surface/nodes.js';
import { betweenNodes } from '../tank/between.js';
import type { Dynamics, Level } from './dynamics.js';

const known = new WeakMap<Dynamics, { places: Float64Array; sampler: Sampler }>();

function samplesOf(dynamics: Dynamics): { places: Float64Array; sampler: Sampler } {
  const places = known.get(dynamics)?.places ?? betweenNodes(dynamics.layout);
  const samples = known.get(dynamics) ?? { places, sampler: dynamics.fit.sampler(places) };
  known.set(dynamics, samples);
  return samples;
}

/** How far the sources' potential is, between the nodes, from the surface fitted through it; and its amplitude, or that of an open sea's waves. */
export function surfaceMiss(dynamics: Dynamics, { shape, field, state }: Level): { miss: number; potential: number } {
  const [{ places, sampler }, values] = [samplesOf(dynamics), state.subarray(shape.elevation.length)];
  const [heights, fitted] = [
    dynamics.withIncident(shape.time, places, sampler.values(shape.weights)),
    sampler.values(dynamics.fit.weights(values)),
  ];
  const own = dynamics.engine.evaluate(
    field,
    lifted(places, (i) => heights[i]),
    1,
  );
  const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const { height = 0, period = 0 } = dynamics.incident.waves ?? {};
  const incident = (dynamics.layout.problem.water.gravity * height * period) / (4 * Math.PI);
  return { miss: largest(own.map((value, i) => value - fitted[i])), potential: Math.max(range / 2, incident) };
}
