import { createField, depthAt, type PotentialFlow, type SurfaceMesh, type SurfaceSnapshot } from '@wave/fields';
import { shoreMarkers } from '../geometry/outline.js';
import type { Instant } from '../surface/dynamics.js';
import type { Forcing } from '../surface/forcing.js';
import { filmAt } from './film.js';
import type { Pressure } from './pressure.js';

/** A point this share of the finest spacing out of the water counts as on its edge. */
const ON_EDGE = 0.01;

/** The flow is the same at every y. */
export function createFlow(instant: Instant, forcing: Forcing, pressure: () => Pressure): PotentialFlow {
  const [{ outline, potential }, { density }] = [instant, instant.outline.layout.problem.water];
  const slack = ON_EDGE * outline.layout.spacing[0];
  const [{ start }, [{ period }]] = [outline.layout.problem.tank, outline.layout.pieces];
  const ground = (x: number): number => {
    const ashore = shoreMarkers(outline).some((marker) => (x - outline.state.x[marker]) * (marker === 0 ? -1 : 1) > 0);
    return ashore ? -depthAt(outline.layout.problem.bed, [x, 0]) : 0;
  };
  return {
    sampleSurface(_, points, { elevation, slope }) {
      for (let i = 0; 2 * i < points.length; i++) {
        const placed = outline.pieceAt(points[2 * i], slack);
        const at = placed?.locate(points[2 * i]) ?? 0;
        if (elevation) elevation[i] = placed?.evaluate(placed.z, at) ?? ground(points[2 * i]);
        slope?.set([placed ? placed.evaluate(placed.z, at, 1) / placed.evaluate(placed.x, at, 1) : 0, 0], 2 * i);
      }
    },
    sample(_, points, out) {
      const asked = [out.velocity, out.velocityGradient, out.pressure, out.potential];
      [...asked, out.fill].forEach((values) => values?.fill(0));
      for (let i = 0; 3 * i < points.length; i++) {
        const [given, z] = [points[3 * i], points[3 * i + 2]];
        const x = period ? given - period * Math.floor((given - start) / period) : given;
        if (outline.surfaceDistance(x, z) < -slack || outline.solidDistance(x, z) < -slack) continue;
        if (out.fill) out.fill[i] = 1;
        if (!asked.some(Boolean)) continue;
        const film = filmAt(instant, x);
        const [jet, [u, w], { spin, z: gravity }] = [
          film?.jet ?? potential.at(x, z),
          film ? [0, 0] : forcing.background(outline.time, x, z),
          forcing.frame(outline.time),
        ];
        if (out.potential) out.potential[i] = jet.value + forcing.current * given;
        out.velocity?.set([jet.x + u, 0, jet.z + w], 3 * i);
        out.velocityGradient?.set([jet.xx, 0, jet.xz - spin, 0, 0, 0, jet.xz + spin, 0, -jet.xx], 9 * i);
        if (out.pressure)
          out.pressure[i] = film ? density * gravity * Math.max(0, film.level - z) : pressure().inWater(x, z, jet);
      }
    },
  };
}

/** The surface and the bodies, as ribbons a twentieth as wide as the tank is long. */
export function takeSnapshot(
  { outline, surface, potential }: Instant,
  forcing: Forcing,
  pressure: Pressure,
): SurfaceSnapshot {
  const [{ state, time, layout }, [u, w]] = [outline, surface.velocity.map((part) => part.term(0))];
  const flux = forcing.flux(time);
  const lines = [
    ...layout.pieces.map(({ first, rest }) =>
      Array.from(rest, (_, k) => first + k).map((i) => ({
        x: state.x[i],
        z: state.z[i],
        value: state.potential[i] + forcing.current * state.x[i],
        u: u[i],
        w: w[i],
        p: 0,
      })),
    ),
    ...outline.stretches
      .filter(({ stretch }) => stretch.solid.kind === 'body')
      .map((placed) =>
        placed.stretch.nodes.map((share) => {
          const s = placed.from + share * (placed.to - placed.from);
          const [point, [value, slope]] = [placed.at(s), potential.onStretch(placed, s)];
          const [{ x, z, tangentX, tangentZ }, through, drift] = [
            point,
            flux(placed, point),
            forcing.background(time, point.x, point.z),
          ];
          return {
            x,
            z,
            value,
            u: drift[0] + slope * tangentX - through * tangentZ,
            w: drift[1] + slope * tangentZ + through * tangentX,
            p: pressure.onStretch(placed, s),
          };
        }),
      ),
  ];
  const [all, half] = [lines.flat(), layout.problem.tank.length / 40];
  const lasts = new Set(lines.map((line) => line.at(-1)));
  const twice = (values: (point: (typeof all)[0], side: number) => number[]): Float64Array =>
    Float64Array.from(all.flatMap((point) => [...values(point, -1), ...values(point, 1)]));
  const mesh: SurfaceMesh = {
    kind: 'surface',
    points: twice(({ x, z }, side) => [x, side * half, z]),
    cornersPerFace: 4,
    faces: Uint32Array.from(
      all.flatMap((point, i) => (lasts.has(point) ? [] : [2 * i, 2 * i + 2, 2 * i + 3, 2 * i + 1])),
    ),
  };
  const fields = [
    createField(
      'elevation',
      mesh,
      twice(({ z }) => [z]),
    ),
    createField(
      'potential',
      mesh,
      twice(({ value }) => [value]),
    ),
    createField(
      'pressure',
      mesh,
      twice(({ p }) => [p]),
    ),
    createField(
      'velocity',
      mesh,
      twice((point) => [point.u, 0, point.w]),
    ),
  ];
  return { mesh, fields };
}
