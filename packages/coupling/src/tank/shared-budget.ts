import { depthAt, piecewiseFlow, type Budget, type Flow } from '@wave/fields';
import { gaussLegendre } from '@wave/numerics';
import { inLattice, type BasinProblem, type Split } from './split.js';

const [RULE, PANELS] = [gaussLegendre(4), 6];

const composite = (from: number, to: number, panels: number): { place: number; weight: number }[] =>
  Array.from({ length: panels }, (_, k) =>
    RULE.map(({ point, weight }) => ({
      place: from + ((to - from) * (k + point)) / panels,
      weight: (weight * Math.abs(to - from)) / panels,
    })),
  ).flat();

/** Columns of water over the stretch that both solvers compute. Each half is that of the solver that follows the other there. */
function sharedColumns({ tank: { width } }: BasinProblem, split: Split, [own, flow]: readonly Flow[], time: number) {
  const { outer, inner } = split;
  const across = width
    ? composite(-width / 2, width / 2, Math.ceil((PANELS * width) / Math.abs(outer - inner)))
    : [{ place: 0, weight: 1 }];
  const columns = across.flatMap((y) =>
    composite(outer, inner, PANELS).map((x) => ({ place: [x.place, y.place] as const, area: x.weight * y.weight })),
  );
  const elevation = new Float64Array(columns.length);
  piecewiseFlow([flow, own], ([x]) => Number(inLattice(split, x))).sampleSurface(
    time,
    Float64Array.from(columns.flatMap(({ place }) => place)),
    { elevation },
  );
  const moment = (power: number): number =>
    columns.reduce((total, { area }, n) => total + area * elevation[n] ** power, 0);
  return { columns, elevation, moment };
}

export const sharedVolume = (...given: Parameters<typeof sharedColumns>): number => sharedColumns(...given).moment(1);

/** Of that stretch, which both solvers count. The `flows` are the outer solver's and the lattice's. */
export function sharedBudget(problem: BasinProblem, split: Split, flows: readonly Flow[], time: number): Budget {
  const [{ bed, water }, { outer, inner }] = [problem, split];
  const { columns, elevation, moment } = sharedColumns(problem, split, flows, time);
  const cells = columns.flatMap(({ place, area }, n) =>
    composite(-Math.min(depthAt(bed, place), Math.abs(outer - inner) / 2), elevation[n], 2).map((z) => ({
      place: [...place, z.place],
      volume: area * z.weight,
    })),
  );
  // The lattice's velocity serves for both, as it costs far less.
  const velocity = new Float64Array(3 * cells.length);
  flows[1].sample(time, Float64Array.from(cells.flatMap(({ place }) => place)), { velocity });
  const kinetic = velocity.reduce((total, part, k) => total + (cells[Math.floor(k / 3)].volume * part ** 2) / 2, 0);
  return { volume: moment(1), energy: water.density * (kinetic + (water.gravity * moment(2)) / 2), area: moment(0) };
}
