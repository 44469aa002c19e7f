import { depthAt, type Body, type Cylinder, type TankProblem, type Wave } from '@wave/fields';
import { groupSpeed, macCamyFuchs, wavenumber } from '@wave/theory';
import { entrance } from '../case/placement.js';

/** A series by linear theory: amplitude·cos(ωt + phase), with the phase in degrees. */
export interface LinearReference {
  readonly amplitude: number;
  /** Absent over an uneven bed. */
  readonly phase?: number;
  /** What the theory assumes, where the case differs from it. */
  readonly source: string;
}

const cylindersOf = ({ bodies }: TankProblem): Body<Cylinder>[] =>
  bodies.filter((body): body is Body<Cylinder> => body.shape.kind === 'cylinder');

function describe({ tank, bed, bodies }: TankProblem, { shape }: Body<Cylinder>): string {
  const notes = [
    ...(shape.draft === undefined ? [] : ['over the draft only']),
    ...(bodies.length > 1 || tank.kind === 'basin' ? ['for this cylinder alone in open sea'] : []),
    ...(bed.kind === 'level' ? [] : ['in the shoaled wave']),
  ];
  return ['MacCamy–Fuchs', ...notes].join(', ');
}

function bodyReferences(problem: TankProblem, waves: Wave, body: Body<Cylinder>): [string, LinearReference][] {
  const [{ water, bed }, { period }, [x, y, z]] = [problem, waves, body.reference];
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((waves.heading * Math.PI) / 180));
  const speedIn = (depth: number): number =>
    groupSpeed(wavenumber((2 * Math.PI) / period, depth, water.gravity), depth, water.gravity);
  const depth = depthAt(bed, [x, y]);
  const height =
    waves.height * Math.sqrt(speedIn(depthAt(bed, [entrance(problem, waves.heading), 0])) / speedIn(depth));
  const load = macCamyFuchs({ ...water, ...body.shape, height, period, depth });
  const [moment, phase] = [load.moment - z * load.force, load.phase - (360 * (x * cos + y * sin)) / waves.length];
  const parts = { fx: load.force * cos, fy: load.force * sin, mx: -moment * sin, my: moment * cos };
  return Object.entries(parts)
    .filter(([part]) => Math.abs(part === 'fx' || part === 'my' ? cos : sin) > 1e-9)
    .map(([part, value]) => {
      const turned = phase + (value < 0 ? 180 : 0);
      const timing = bed.kind === 'level' && { phase: turned - 360 * Math.round(turned / 360) };
      return [`${body.name}.${part}`, { amplitude: Math.abs(value), ...timing, source: describe(problem, body) }];
    });
}

/** The horizontal force and overturning moment on each cylinder in regular waves, by column name. */
export function linearReferences(problem: TankProblem): Map<string, LinearReference> {
  const { waves, bed } = problem;
  const wet = cylindersOf(problem).filter(({ reference }) => depthAt(bed, reference) > 0);
  return new Map(waves?.kind === 'regular' ? wet.flatMap((body) => bodyReferences(problem, waves, body)) : []);
}
