import { solveDense } from '@wave/numerics';
import { placeOn, type Boundary } from '../boundary/boundary.js';
import { I, J, RANK, RECORD, type Grid } from '../grid/grid.js';
import { ABSENT } from '../grid/table.js';
import { termAt, type FittedGhost, type Term } from './condition.js';

/** In spacings: how far the fit reaches, and over what distance its weights fall by e. */
const [REACH, WIDTH] = [3, 1.3];
/** The weight of one spacing of the boundary, beside that of a node. */
const BOUNDARY_WEIGHT = 10;
const DEGREE = 4;
/** Keeps the highest terms small in a sliver of water, which cannot tell them apart. */
const RIDGE = 1e-9;

interface Sample {
  readonly basis: number[];
  readonly weight: number;
}

/** The real and imaginary parts of (x + iz)ⁿ; or their derivatives along a `direction`. */
function basisAt(x: number, z: number, direction?: readonly [number, number]): number[] {
  const basis = [direction ? 0 : 1];
  for (let n = 1, [real, imaginary] = direction ?? [x, z]; n <= DEGREE; n++) {
    basis.push((direction ? n : 1) * real, (direction ? n : 1) * imaginary);
    [real, imaginary] = [real * x - imaginary * z, real * z + imaginary * x];
  }
  return basis;
}

const falloff = (x: number, z: number): number => Math.exp(-(x * x + z * z) / WIDTH ** 2);

function nodeSamples(grid: Grid, ghost: number): (Sample & { node: number })[] {
  const [i, j, rank] = [I, J, RANK].map((field) => grid.records[RECORD * ghost + field]);
  const samples = [];
  for (let a = -REACH; a <= REACH; a++) {
    for (let b = -REACH; b <= REACH; b++) {
      const [node, z] = [grid.wetAt(i + (a << rank), j + (b << rank)), b * grid.lattice.aspect];
      if (node !== ABSENT) samples.push({ node, basis: basisAt(a, z), weight: falloff(a, b) });
    }
  }
  return samples;
}

/** The share of a term is the factor that turns its datum into units of the spacing. */
function boundarySamples(
  boundary: Boundary,
  x: number,
  z: number,
  spacing: number,
  aspect: number,
): (Sample & { term: Term })[] {
  return boundary.near(x, z, REACH * spacing * Math.max(1, aspect)).flatMap((segment) => {
    const length = Math.hypot(segment.dx, segment.dz / aspect) / spacing;
    const count = Math.ceil(2 * length);
    return Array.from({ length: count }, (_, k) => {
      const { curve, s } = placeOn(segment, (k + 0.5) / count);
      const term = termAt(curve, s, curve.given === 'flux' ? spacing : 1);
      const [across, up, { tangentX, tangentZ }] = [
        (term.point.x - x) / spacing,
        (term.point.z - z) / spacing,
        term.point,
      ];
      const basis = basisAt(across, up, curve.given === 'flux' ? [-tangentZ, tangentX] : undefined);
      return { term, basis, weight: (BOUNDARY_WEIGHT * length * falloff(across, up / aspect)) / count };
    });
  });
}

/**
 * A ghost from the harmonic polynomial that best fits the wet nodes and the boundary data around it.
 * It rests on no other ghost, so it holds at corners of any angle, where the rows of cells may coincide.
 */
export function fitGhost(grid: Grid, boundary: Boundary, ghost: number): FittedGhost {
  const [i, j, rank] = [I, J, RANK].map((field) => grid.records[RECORD * ghost + field]);
  const { spacing, aspect } = grid.lattice;
  const [nodes, data] = [
    nodeSamples(grid, ghost),
    boundarySamples(boundary, grid.xOf(i), grid.zOf(j), spacing * 2 ** rank, aspect),
  ];
  const size = 2 * DEGREE + 1;
  const normal = Array.from({ length: size }, (_, k) =>
    new Float64Array(size).fill(k > size - 5 ? RIDGE : 0, k, k + 1),
  );
  for (const { basis, weight } of [...nodes, ...data])
    for (let a = 0; a < size; a++) for (let b = 0; b < size; b++) normal[a][b] += weight * basis[a] * basis[b];
  const first = solveDense(normal, new Float64Array(size).fill(1, 0, 1));
  if (!first) throw new RangeError('A part of the water is too thin for the grid.');
  const influence = ({ basis, weight }: Sample): number =>
    weight * basis.reduce((total, value, k) => total + value * first[k], 0);
  return {
    nodes: nodes.map(({ node }) => node),
    weights: nodes.map(influence),
    terms: data.map((sample) => ({ ...sample.term, share: -sample.term.share * influence(sample) })),
  };
}
