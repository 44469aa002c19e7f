import { shortNumber } from '@wave/fields';
import { footprintOf } from './footprints.js';
import { thicknesses, type Layout } from './layout.js';
import { Locator } from './locator.js';

/** Of the depth: how far the grid's bed may pass from a corner of the given one. */
const BED_MISFIT = 0.05;
/** The Keulegan–Carpenter number from which drag matters. */
const SEPARATING = 5;

function* frictionWarnings(layout: Layout): Generator<string> {
  const { problem, friction, scales, options } = layout;
  const period = problem.waves?.period ?? (scales.period * scales.wavelength) / scales.detail;
  const layer = Math.sqrt((problem.water.viscosity * period) / Math.PI);
  for (const [key, cell, remedy] of [
    ['bed', thicknesses(layout)[0], 'more layers and a stretch below 1'],
    ['walls', options.wallSpacing ?? scales.spacing, 'a finer wallSpacing'],
  ] as const)
    if (friction[key] === 'noSlip' && cell > 2 * layer)
      yield `The boundary layer on the ${key} is about ${shortNumber(layer, 2)} m thick and the cells there ${shortNumber(cell, 2)} m, so its friction will be wrong. Give the solver ${remedy}.`;
  for (const body of friction.walls === 'slip' ? problem.bodies : []) {
    const { radius } = footprintOf(body);
    const number = radius ? (scales.speed * period) / (2 * radius) : 0;
    if (number > SEPARATING)
      yield `The Keulegan–Carpenter number of ${body.name} is ${shortNumber(number, 2)}, so the flow separates, which it cannot from walls that slip. Add drag to its loads.`;
  }
}

function* bedWarnings(layout: Layout): Generator<string> {
  const [{ bed, tank }, { plan }] = [layout.problem, layout];
  if (bed.kind === 'level' || bed.grid) return;
  const [locator, depths] = [
    new Locator(plan),
    Float64Array.from(plan.twins, (_, vertex) => layout.depthAt(plan.points[2 * vertex], 0)),
  ];
  const missed = bed.corners.find(([x]) => {
    const place = x > tank.start && x < tank.start + tank.length ? locator.find(x, 0) : undefined;
    return (
      place && Math.abs(locator.interpolate(place, depths, (vertex) => vertex) / layout.depthAt(x, 0) - 1) > BED_MISFIT
    );
  });
  if (missed) yield `The grid cuts off the corner of the bed at x = ${missed[0]} m. Choose a finer resolution.`;
}

export const warningsOf = (layout: Layout): string[] => [...frictionWarnings(layout), ...bedWarnings(layout)];
