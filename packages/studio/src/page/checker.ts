import type { CaseText, Checked, PlannerMessage } from '../messages.js';

/** In milliseconds: the pause in typing before a check, and the wait for an outdated one before its worker is replaced. */
const WAITS = { typing: 250, outdated: 3000 };

/** Checks the case in a worker. Only the answer for its latest version is passed on. */
export class Checker {
  private worker = this.create();
  /** When each question that is still open was asked. */
  private asked: number[] = [];
  private timer?: number;

  constructor(private readonly on: { checked(outcome: Checked): void; schema(schema: object): void }) {}

  private create(): Worker {
    const worker = new Worker(new URL('../workers/planner.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<PlannerMessage>) => {
      if (worker !== this.worker) return;
      if (data.kind === 'schema') return this.on.schema(data.schema);
      this.asked.shift();
      if (this.asked.length === 0 && this.timer === undefined) this.on.checked(data);
    };
    return worker;
  }

  check(given: () => CaseText): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (performance.now() - this.asked[0] > WAITS.outdated) {
        this.worker.terminate();
        [this.worker, this.asked] = [this.create(), []];
      }
      this.timer = undefined;
      this.asked.push(performance.now());
      this.worker.postMessage(given());
    }, WAITS.typing);
  }
}
