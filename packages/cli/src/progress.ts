import { shortNumber } from '@wave/fields';
import { Presets, SingleBar } from 'cli-progress';
import { duration } from './describe.js';

/** A bar on stderr; where that is no terminal, a line every few seconds. */
export function startProgress(
  start: number,
  end: number,
  estimatedSeconds: number,
): { update(time: number): void; stop(): void } {
  const options = {
    format: '{bar} {percentage}%  t = {time} s  {left} left',
    stream: process.stderr,
    barsize: 30,
    noTTYOutput: true,
    notTTYSchedule: 5000,
  };
  const [bar, began] = [new SingleBar(options, Presets.shades_classic), performance.now()];
  const status = (time: number): object => {
    const pace = time > start ? (performance.now() - began) / 1000 / (time - start) : estimatedSeconds / end;
    return { time: shortNumber(time, 3), left: duration(pace * (end - time)) };
  };
  bar.start(end, start, status(start));
  return { update: (time) => bar.update(time, status(time)), stop: () => bar.stop() };
}
