import { InputError, type TankProblem } from '@wave/fields';
import { isFlume, stillOutline, type FlumeMethod, type Layout, type MethodPlan } from '@wave/flume';
import { availableThreads, slowness } from '@wave/runtime';
import { countNodes, GalerkinEngine } from '../galerkin/engine.js';
import { defaultBemOptions, type BemOptions } from '../options.js';
import { Influence } from '../plane/integrals.js';
import { CauchyEngine } from './cauchy-engine.js';
import { periodicDerivative } from './derivatives.js';
import { PanelEngine } from './panel-engine.js';
import { FlumePanels } from './panels.js';

/** On one core of the reference processor: for an unknown, an entry of the matrix, and a product in its factors. */
const SECONDS = { unknown: 1e-5, entry: 4.5e-8, cauchyEntry: 2e-8, straightEntry: 6e-8, product: 3.5e-10 };
const BYTES = { fixed: 14e7, entry: 70 };

function* optionFaults(problem: TankProblem, options: BemOptions): Generator<[key: keyof BemOptions, fault: string]> {
  const { formulation, derivatives, collocation, gaussPoints } = options;
  const outside = (value: number, low: number, high: number): boolean =>
    !Number.isInteger(value) || value < low || value > high;
  for (const key of ['elements', 'products', 'preconditioner'] as const)
    if (options[key] !== undefined && options[key] !== defaultBemOptions[key])
      yield [key, 'is for three dimensions only. Leave it out, or give the tank a width'];
  if (options.linear)
    yield ['linear', 'is for quadratic elements in three dimensions. Leave it out, or give the tank a width'];
  if (outside(collocation ?? 1, 1, 6))
    yield ['collocation', `is ${collocation}, but must be a whole number from 1 to 6`];
  if (outside(gaussPoints ?? 4, 2, 16))
    yield ['gaussPoints', `is ${gaussPoints}, but must be a whole number from 2 to 16`];
  if (typeof derivatives === 'number' && outside((derivatives - 1) / 2, 1, 7))
    yield ['derivatives', `is ${derivatives}, but must be fourier, spline or an odd number from 3 to 15`];
  if (formulation !== 'velocity' && derivatives !== undefined)
    yield ['derivatives', 'is for the formulation velocity only. Leave it out'];
  if ((formulation ?? 'potential') !== 'potential' && collocation !== undefined)
    yield ['collocation', 'is for the formulation potential only. Leave it out'];
  if (formulation === 'velocity' && isFlume(problem) && problem.tank.ends[0] !== 'periodic')
    yield ['formulation', 'is velocity, which needs periodic ends. Use potential'];
  if (formulation === 'galerkin' && isFlume(problem) && problem.tank.ends[0] === 'periodic')
    yield ['formulation', 'is galerkin, which has no periodic ends. Use potential'];
}

/** The entries of the matrix, and the products that its factors take. */
function sizeOf(panels: FlumePanels): Record<'entries' | 'products', number> {
  const [{ curves, sites }, placement] = [panels, panels.place(stillOutline(panels.layout))];
  const rows = new Influence(
    placement.spans.of(curves.place(curves.targets(sites), placement.geometry)),
    new Float64Array(),
  );
  const widths = sites.map((_, i) => rows.row(i)[2] - rows.row(i)[1]);
  const [entries, squares] = [1, 2].map((power) => widths.reduce((total, width) => total + width ** power, 0));
  // Normal equations are built without SIMD, and are twice as wide.
  return { entries, products: squares * (sites.length > curves.size ? 6 : 0.4) };
}

function planGalerkin(layout: Layout, { gaussPoints = 2 }: BemOptions): MethodPlan {
  const unknowns = countNodes(layout);
  return {
    unknowns,
    bytes: BYTES.fixed + BYTES.entry * unknowns ** 2,
    seconds: slowness() * (SECONDS.straightEntry * gaussPoints + (SECONDS.product * unknowns) / 3) * unknowns ** 2,
    choices: { formulation: `galerkin, on ${unknowns} nodes of straight elements` },
    create: () => GalerkinEngine.create(gaussPoints),
  };
}

function plan(layout: Layout, options: BemOptions, threads?: number): MethodPlan {
  const { order } = layout.settings.options;
  const { tolerance = defaultBemOptions.tolerance, images = true, collocation = 1, derivatives = 'fourier' } = options;
  const { gaussPoints = order > 6 ? 8 : 4, formulation } = options;
  const panels = new FlumePanels(layout, { tolerance, images, collocation });
  const [{ entries, products }, velocity, unknowns] = [sizeOf(panels), formulation === 'velocity', panels.curves.size];
  const perEntry = velocity
    ? SECONDS.cauchyEntry
    : (SECONDS.entry * Math.ceil(gaussPoints / 4)) / availableThreads(threads) ** 0.8;
  return {
    unknowns,
    bytes: BYTES.fixed + BYTES.entry * entries,
    seconds: slowness() * (SECONDS.unknown * unknowns + perEntry * entries + SECONDS.product * products),
    choices: velocity
      ? {
          formulation: `velocity, with ${typeof derivatives === 'number' ? `${derivatives}-point` : derivatives} derivatives`,
        }
      : { panels: `${panels.curves.panelCount} of order ${order}` },
    create: () =>
      velocity
        ? CauchyEngine.create(panels, periodicDerivative(layout.pieces[0].line, derivatives), gaussPoints)
        : PanelEngine.create(panels, gaussPoints, threads),
  };
}

export const planeMethod = (options: BemOptions = {}): FlumeMethod => ({
  periodic: true,
  // Cauchy's integral is summed at the markers, which a thin jet defeats.
  overturns: options.formulation !== 'velocity',
  acceleration: 'difference',
  refusals: (problem) =>
    [...optionFaults(problem, options)].map(([key, fault]) => new InputError(`${key} ${fault}.`, ['solver', key])),
  plan: (layout, threads) =>
    options.formulation === 'galerkin' ? planGalerkin(layout, options) : plan(layout, options, threads),
});
