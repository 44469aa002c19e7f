import { findDomain, type Domain } from '../../tank/domain.js';
import { withDefaults } from '../../tank/options.js';
import { findScales, type BasinProblem } from '../../tank/scales.js';
import { chooseSpacing } from '../../tank/spacing.js';
import type { TwoPhaseSettings } from './options.js';

/** Widths of the interface under the lid, over which its tail falls to the density of air. */
const CLEARANCE = 3;
/** Cells for each of `lbm`, in a flume and in a basin: the surface is diffuse, but steps are far longer. */
const FINER = [1.5, 1];

/** That of `lbm`, with finer cells in a flume and room for the air. */
export function twoPhaseDomain(problem: BasinProblem, { resolution, options }: TwoPhaseSettings): Domain {
  const { tank } = problem;
  const finer = typeof resolution === 'object' ? 1 : FINER[Number(tank.width !== undefined)];
  const wanted = chooseSpacing(problem, findScales(problem), resolution, finer);
  const domain = findDomain(
    problem,
    withDefaults({ resolution: { spacing: wanted }, options: { walls: options.walls } }),
  );
  const { counts, spacing, scales } = domain;
  const least = Math.ceil((scales.level - scales.floor) / spacing + CLEARANCE * options.width);
  return { ...domain, counts: [counts[0], counts[1], Math.max(counts[2], least)] };
}
