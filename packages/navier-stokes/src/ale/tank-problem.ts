import type { Vector } from '@wave/fields';
import type { AleOptions } from '../options.js';
import { addStart, apparentGravity, Opening, zoneRate } from '../tank/forcing.js';
import type { Layout } from '../tank/layout.js';
import type { Locator, Place } from '../tank/locator.js';
import { SIDES } from '../tank/plan.js';
import { sourcesOf } from '../tank/scales.js';
import type { Polyhedra } from './mesh.js';
import { prismMesh } from './prisms.js';
import type { Boundary, MeshProblem } from './problem.js';
import { MODEL } from './turbulence.js';

const STIFFNESS = 100;
/** The ambient turbulence: its speed over the waves', with an eddy viscosity like the water's own. */
const AMBIENT_INTENSITY = 0.01;

function meshOf(layout: Layout): Polyhedra {
  const [{ points, cells, edges, twins }, { levels }] = [layout.plan, layout];
  const sides = new Map(edges.map(({ from, to, side }) => [from * twins.length + to, Math.min(side, SIDES)]));
  const mesh = prismMesh({
    ...{
      polygons: cells,
      layers: levels.length - 1,
      boundary: (from, to) => String(sides.get(from * twins.length + to)),
    },
    place(corner, level) {
      const [x, y] = [points[2 * corner], points[2 * corner + 1]];
      return [x, y, (levels[level] - 1) * layout.depthAt(x, y)];
    },
  });
  const twinOf = (_: unknown, vertex: number): number =>
    twins[Math.floor(vertex / levels.length)] * levels.length + (vertex % levels.length);
  return { ...mesh, twins: Int32Array.from({ length: mesh.points.length / 3 }, twinOf) };
}

function openSide(layout: Layout, side: number, locator: Locator, heightAt: (place: Place) => number): Boundary {
  let known: { opening: Opening; places: (Place | undefined)[]; heights: Float64Array } | undefined;
  return {
    kind: 'inlet',
    velocity(time, centres, velocity) {
      const heights = known?.heights ?? new Float64Array(centres.length / 3);
      known ??= {
        heights,
        opening: new Opening(layout, side, centres),
        places: Array.from(heights, (_, n) => locator.find(centres[3 * n], centres[3 * n + 1])),
      };
      known.places.forEach((place, n) => (heights[n] = place ? heightAt(place) : 0));
      known.opening.apply(time, centres, heights, velocity);
    },
  };
}

/** Under a pressure ρν ∂η/∂t a wave decays at the rate νω²/2g. */
function surfaceOf({ zones, problem, scales }: Layout): Boundary {
  const period = sourcesOf(problem)[0]?.period ?? scales.period;
  const beaches = zones.filter(({ kind }) => kind === 'pressure');
  const perRate = (2 * problem.water.gravity * period ** 2) / (2 * Math.PI) ** 2;
  return { kind: 'surface', damping: ([x]) => perRate * beaches.reduce((total, zone) => total + zoneRate(zone, x), 0) };
}

/** `heightAt` gives the elevation at the end of the present step. */
export function tankProblem(
  layout: Layout<AleOptions>,
  locator: Locator,
  heightAt: (place: Place) => number,
): MeshProblem {
  const { problem, options, friction, scales, plan } = layout;
  const [{ viscosity }, wall] = [problem.water, { kind: 'wall', friction: friction.walls } as const];
  const sides = layout.sides.map((kind, side): Boundary => {
    if (side > 1 && plan.flat) return { kind: 'empty' };
    return kind === 'wall' ? wall : openSide(layout, side, locator, heightAt);
  });
  const displacement = (time: number, [x, y]: Vector): Vector => [
    0,
    0,
    layout.depthAt(x, y) - layout.depthAt(x, y, time),
  ];
  const bottom: Boundary = {
    kind: 'wall',
    friction: friction.bed,
    motion: problem.tank.tilt ? { displacement } : 'fixed',
  };
  const tensor: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, options.stiffness ?? STIFFNESS],
  ];
  const energy = 1.5 * (AMBIENT_INTENSITY * (scales.speed || viscosity / scales.spacing)) ** 2;
  const start = (points: Float64Array, out: Float64Array): void => addStart(layout, points, out);
  return {
    ...{ ...options, viscosity, threads: layout.threads, mesh: meshOf(layout), stiffness: () => tensor },
    boundaries: { ...Object.fromEntries([...sides, wall].entries()), bottom, top: surfaceOf(layout) },
    gravity: (time) => apparentGravity(layout, time),
    turbulence:
      options.turbulence === 'kEpsilon'
        ? { energy, dissipation: (MODEL.viscosity * energy ** 2) / viscosity }
        : undefined,
    initial: { elevation: start, velocity: start },
  };
}
