import { InputError, shortNumber, type Body, type TankProblem } from '@wave/fields';
import { bodyDistance } from '@wave/mesh';
import { oscillationAt } from '@wave/theory';
import { planRadius } from './bodies.js';
import { drivingPeriods } from './periods.js';
import { gaugePlace, ON_WALL } from './placement.js';
import type { Case } from './schema.js';
import { entrance } from './placement.js';

const POSES_PER_PERIOD = 48;

/** Whether a body covers the still surface at an x, anywhere in its motion. */
function covers(body: Body): (x: number) => boolean {
  const [{ reference, motion = {} }, periods] = [body, drivingPeriods({ bodies: [body] })];
  const [distance, slack] = [bodyDistance(body), ON_WALL * planRadius(body)];
  const poses = Array.from({ length: POSES_PER_PERIOD * periods.length ** 2 || 1 }, (_, k) => {
    const time = (k * Math.max(0, ...periods)) / POSES_PER_PERIOD;
    return [motion.surge, motion.heave, motion.pitch].map((mode) => oscillationAt(mode, time, 0)[0]);
  });
  return (x) =>
    poses.some(([surge, heave, pitch]) => {
      const [along, up, angle] = [x - reference[0] - surge, -reference[2] - heave, (pitch * Math.PI) / 180];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const atRest = [reference[0] + cos * along - sin * up, reference[2] + sin * along + cos * up];
      return distance(atRest[0], reference[1], atRest[1]) < -slack;
    });
}

/** In a flume of potential flow no water passes over a body or behind a paddle, so a gauge there would read nothing. */
export function checkWetGauges({ gauges }: Case, problem: TankProblem): void {
  const { bodies, paddle, waves } = problem;
  const obstacles = bodies.map((body) => ({
    fault: `${body.motion ? 'in the path of' : 'inside'} the body ${body.name}`,
    covers: covers(body),
  }));
  if (paddle && waves) {
    // A flap reaches farther at the height of a crest.
    const reach = paddle.amplitude * (1 + waves.height / (paddle.hingeDepth ?? Infinity));
    obstacles.push({
      fault: `in the path of the paddle, which reaches ${shortNumber(reach, 3)} m into the tank`,
      covers: (x) => Math.abs(x - entrance(problem, waves.heading)) < reach,
    });
  }
  for (const [name, place] of Object.entries(gauges)) {
    const [x] = gaugePlace(place);
    const obstacle = obstacles.find(({ covers }) => covers(x));
    if (obstacle)
      throw new InputError(`gauges.${name} at x = ${x} m is ${obstacle.fault}. Move it into open water.`, [
        'gauges',
        name,
      ]);
  }
}
