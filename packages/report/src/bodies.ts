import type { TankProblem } from '@wave/fields';
import { describeBody, type Results } from '@wave/tank';
import { capitalise, html, table, type Content } from './html.js';
import { hullFigure } from './hull-pressure.js';

/** The hulls of a larger crowd would make the page too heavy. */
const MOST_DRAWN = 4;

/** Each body's coefficients and responses, and the pressure on it. */
export function bodiesSection({ summary, hulls }: Results, problem: TankProblem): Content {
  const flume = problem.tank.kind === 'basin' && !problem.tank.width;
  return problem.bodies.map((body) => {
    const rows = describeBody(summary.bodies[body.name] ?? {}, body, problem).map(([what, text]) => [
      capitalise(what),
      text.replace(/(?<!e)-/g, '−'),
    ]);
    const hull = hulls.slice(0, MOST_DRAWN).find(({ name }) => name === body.name);
    return (
      (rows.length > 0 || hull) &&
      html`<h2>Hydrodynamics of ${body.name}</h2>
        ${rows.length > 0 && table(['Figure', 'Value'], rows)} ${hull && hullFigure(hull, flume)}`
    );
  });
}
