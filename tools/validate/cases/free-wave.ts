import { createLaplaceSolver, sourceHeight, type LaplaceSolver, type PanelPart, type SourcePart } from '@wave/mfs';
import { around, observedOrder, threads, type Outcome, type Row } from '../case.js';

type Point = readonly [x: number, y: number];
type Layout = 'plain' | 'staggered' | 'stretched' | 'panels';

const COUNTS = [6, 8, 10, 12, 15];
/** The largest spacing of a stretched grid over its least. */
const STRETCH = 2.5;

const at = (points: readonly Point[], z: number): Float64Array =>
  Float64Array.from(points.flatMap(([x, y]) => [x, y, z]));

/** Over two wavelengths each way, with `count` spacings to each. */
function gridOf(count: number, layout: Layout): Point[] {
  const line = Array.from({ length: 2 * count + 1 }, (_, k) => k / count - 1);
  const stretch = (s: number): number =>
    layout === 'stretched' ? (3 * s + (STRETCH - 1) * s ** 3) / (2 + STRETCH) : s;
  return line.flatMap((y, row) =>
    line.map((x): Point => [stretch(x) + (layout === 'staggered' ? ((row % 2) - 0.5) / (2 * count) : 0), stretch(y)]),
  );
}

function partOf(
  grid: readonly Point[],
  potential: Float64Array,
  count: number,
  layout: Layout,
  height?: number,
): SourcePart | PanelPart {
  const corners = ([x, y]: Point): Point[] =>
    [
      [-1, -1],
      [-1, 1],
      [1, 1],
      [1, -1],
    ].map(([a, b]) => [x + a / (2 * count), y + b / (2 * count)]);
  if (layout === 'panels') return { panels: at(grid.flatMap(corners), 0), potential };
  const calibrated = sourceHeight({
    wavelength: 1,
    spacing: [1 / count, 1 / count],
    staggered: layout === 'staggered',
  });
  return {
    points: at(grid, 0),
    normals: at(
      grid.map(() => [0, 0]),
      -1,
    ),
    potential,
    sources: at(grid, height ?? calibrated),
  };
}

const rootMeanSquare = (values: number[]): number => Math.hypot(...values) / Math.sqrt(values.length);

/** The error of η = −φₓ/2π, from φ = sin 2πx (Lalli 1997, eqs. 25–27). */
function freeWave(laplace: LaplaceSolver, count: number, layout: Layout): { error: number; condition: number } {
  const grid = gridOf(count, layout);
  const solution = laplace.solve({
    boundary: [
      partOf(
        grid,
        Float64Array.from(grid, ([x]) => Math.sin(2 * Math.PI * x)),
        count,
        layout,
      ),
    ],
  });
  const { gradient } = solution.evaluate(at(grid, 0));
  return {
    ...solution,
    error: rootMeanSquare(grid.map(([x], i) => gradient[3 * i] / (2 * Math.PI) - Math.cos(2 * Math.PI * x))),
  };
}

/** The height at which sources best give ∂φ/∂z of a dipole that stands `height` out of the water (§4). */
function bestHeight(laplace: LaplaceSolver, count: number, height: number): number {
  const grid = gridOf(count, 'plain');
  const [ranges, heights] = [
    grid.map(([x, y]) => Math.hypot(x, y, height)),
    Array.from({ length: 25 }, (_, k) => 0.1 + k / 50),
  ];
  const potential = Float64Array.from(grid, ([x], i) => x / ranges[i] ** 3);
  const errors = heights.map((own) => {
    const { gradient } = laplace
      .solve({ boundary: [partOf(grid, potential, count, 'plain', own)] })
      .evaluate(at(grid, 0));
    return rootMeanSquare(
      grid.flatMap(([x, y], i) =>
        Math.hypot(x, y) < 0.5 ? [gradient[3 * i + 2] - (3 * x * height) / ranges[i] ** 5] : [],
      ),
    );
  });
  return heights[errors.indexOf(Math.min(...errors))];
}

export async function validate(): Promise<Outcome> {
  const laplace = await createLaplaceSolver({ threads });
  const study = (layout: Layout, counts = COUNTS) =>
    counts.map((count) => ({ count, ...freeWave(laplace, count, layout) }));
  // Finer staggered and stretched grids are refused as singular.
  const studies = {
    plain: study('plain'),
    staggered: study('staggered', COUNTS.slice(0, 4)),
    stretched: study('stretched', COUNTS.slice(0, 3)),
    panels: study('panels'),
  };
  const series = Object.entries(studies).map(([label, all]) => ({
    label,
    points: all.map(({ count, error }): [number, number] => [count, error]),
  }));
  const rows: Row[] = [
    { quantity: 'Order on the plain grid', value: observedOrder(series[0].points), ...around(4, 0.5) },
    { quantity: 'Order on the staggered grid', value: observedOrder(series[1].points), reference: 'nearly 4' },
    { quantity: 'Order of panels', value: observedOrder(series[3].points), reference: 0.6 },
    { quantity: 'Error at 12 to a wavelength, plain', value: studies.plain[3].error },
    { quantity: 'Its condition number', value: studies.plain[3].condition },
    {
      quantity: 'Error at 10 to a wavelength: stretched over plain',
      value: studies.stretched[2].error / studies.plain[2].error,
    },
    {
      quantity: 'Its condition number: stretched over plain',
      value: studies.stretched[2].condition / studies.plain[2].condition,
    },
    { quantity: 'Best height for a dipole at 0.3 λ, over λ', value: bestHeight(laplace, 12, 0.3), reference: 0.3 },
  ];
  laplace.dispose();
  return { rows, chart: { x: 'Points to a wavelength', y: 'Error of η', series, logarithmic: true } };
}
