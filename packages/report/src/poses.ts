import { MODES, type Body, type Mode } from '@wave/fields';
import type { Results } from '@wave/tank';

/** A body's displacements at each frame of the film, in metres and radians. Undefined if it is fixed. */
export function framePoses({ frames, tables }: Results, body: Body): Record<Mode, number>[] | undefined {
  const [time, ...columns] = tables.find(({ name }) => name === 'motions')?.columns ?? [];
  const first = columns.findIndex(({ name }) => name === `${body.name}.surge`);
  if (first < 0) return undefined;
  return frames.times.map((at) => {
    const record = time.values.findLastIndex((own) => own <= at * (1 + 1e-9));
    const [surge, sway, heave, roll, pitch, yaw] = MODES.map(
      (_, k) => (columns[first + k].values[record] ?? 0) * (k < 3 ? 1 : Math.PI / 180),
    );
    return { surge, sway, heave, roll, pitch, yaw };
  });
}

/** From the side: the x and z of its reference point, and its pitch. */
export const sidePoses = (results: Results, body: Body): number[][] | undefined =>
  framePoses(results, body)?.map(({ surge, heave, pitch }) => [
    body.reference[0] + surge,
    body.reference[2] + heave,
    pitch,
  ]);
