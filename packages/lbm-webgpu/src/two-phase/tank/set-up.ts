import type { Domain } from '../../tank/domain.js';
import { tankForcing } from '../../tank/motion.js';
import type { BasinProblem } from '../../tank/scales.js';
import { findZones } from '../../tank/set-up.js';
import { findSolids } from '../../tank/solids.js';
import { summedFlow } from '../../tank/water.js';
import type { TwoPhaseLatticeOptions, Wall } from '../options.js';
import type { TwoPhaseSettings } from './options.js';
import { waterDistance } from './water.js';

/** In the shortest period. Waves then run 0.03% fast. */
const LEAST_STEPS = 80;

/** All that sets the size of a lattice and of its steps. Its lid and the far ends of its zones let the fluids slip. */
export function physicsOf(problem: BasinProblem, { options, step, threads }: TwoPhaseSettings, domain: Domain) {
  const [{ tank, water, bed }, { counts, spacing, origin, scales }] = [problem, domain];
  const [side, floor] = [domain.walls.sides, domain.walls.bed].map((wall): Wall =>
    wall === 'slip' ? 'slip' : 'noSlip',
  );
  const end = (index: number): Wall => (tank.ends[index] === 'wall' ? side : 'slip');
  const periods = [...scales.waves, ...Object.values(tank.motion ?? {})].map(({ period }) => period);
  const sides: TwoPhaseLatticeOptions['sides'] = {
    x: tank.ends[0] === 'periodic' ? 'periodic' : [end(0), end(1)],
    y: [side, side],
    z: [bed.kind === 'level' && bed.depth === Infinity ? 'slip' : floor, 'slip'],
  };
  return {
    ...options,
    ...{ counts, spacing, origin, water, sides, threads },
    gravity: water.gravity,
    surfaceTension: water.surfaceTension,
    step: step ?? (periods.length > 0 ? Math.min(...periods) / LEAST_STEPS : undefined),
  };
}

export function latticeOptions(
  problem: BasinProblem,
  settings: TwoPhaseSettings,
  domain: Domain,
): TwoPhaseLatticeOptions {
  const [{ tank, water, initial, waves, ramp }, zones] = [problem, findZones(problem, domain)];
  const { flow, x, every } = zones?.target ?? {};
  return {
    ...physicsOf(problem, settings, domain),
    distance: waterDistance(problem, domain),
    // The tail of the interface holds water well above the surface.
    start:
      initial.length > 0
        ? summedFlow(problem, initial, { ...domain, spacing: (domain.spacing * settings.options.width) / 2 })
        : undefined,
    solids: findSolids(problem, domain),
    forcing: tank.motion && tankForcing(tank, tank.motion, water.gravity, ramp),
    zones: zones && {
      rate: (place) => zones.rate(place),
      target: flow && x && every ? { flow, x, every, ramp: waves && initial.includes(waves) ? 0 : ramp } : undefined,
    },
  };
}
