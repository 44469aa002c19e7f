import type { CaseText, RunnerMessage, RunnerOrder } from '../messages.js';
import { byId, element, offer } from './dom.js';
import type { Stage } from './stage.js';

type State = 'idle' | 'running' | 'paused' | 'stopping';

/** One run at a time, each in a new worker, with its buttons. */
export class Runs {
  private worker?: Worker;
  private state: State = 'idle';
  private readonly progress = byId<HTMLProgressElement>('progress');

  constructor(
    private readonly stage: Stage,
    private readonly on: { opened(given: CaseText): void },
  ) {
    byId('pause').onclick = () => this.order(this.state === 'paused' ? 'continue' : 'pause');
    // A step may take minutes, so a second press does not wait for it.
    byId('stop').onclick = () => (this.state === 'stopping' ? this.end('Ended without results') : this.order('stop'));
  }

  get busy(): boolean {
    return this.state !== 'idle';
  }

  private enter(state: State, status: string, notes?: readonly string[]): void {
    const focused = document.activeElement;
    this.state = state;
    byId('status').textContent = status;
    if (notes) byId('notes').replaceChildren(...notes.map((note) => element('li', {}, note)));
    byId('run').disabled = this.busy;
    Object.assign(byId('pause'), {
      disabled: !this.busy || state === 'stopping',
      textContent: state === 'paused' ? 'Continue' : 'Pause',
    });
    Object.assign(byId('stop'), { disabled: !this.busy, textContent: state === 'stopping' ? 'End now' : 'Stop' });
    if (focused instanceof HTMLButtonElement && focused.disabled)
      byId(state === 'running' ? 'pause' : this.busy ? 'stop' : 'run').focus();
  }

  private order(kind: 'pause' | 'continue' | 'stop'): void {
    this.worker?.postMessage({ kind } satisfies RunnerOrder);
    if (kind === 'stop') this.enter('stopping', 'Stopping after this step');
    else this.enter(kind === 'pause' ? 'paused' : 'running', kind === 'pause' ? 'Paused' : 'Running');
  }

  private end(status: string, notes: readonly string[] = []): void {
    this.worker?.terminate();
    this.enter('idle', status, notes);
  }

  private hear(message: RunnerMessage): void {
    const { stage, progress } = this;
    switch (message.kind) {
      case 'opened':
        return this.on.opened(message);
      case 'started':
        stage.show(message.scene);
        stage.plots.reset((progress.max = message.duration));
        return this.state === 'running' ? this.enter('running', `Running: ${message.facts}`) : undefined;
      case 'records':
        return stage.addRecords(message.series, message.values);
      case 'surface':
        return stage.showSurface((progress.value = message.time), message.surface);
      case 'ended':
        stage.replay(message.frames);
        progress.value = message.outcome.startsWith('Finished') ? progress.max : progress.value;
        offer(byId('report'), new Blob([message.report], { type: 'text/html' }));
        offer(byId('download'), new Blob([message.archive], { type: 'application/zip' }));
        this.end(message.outcome, message.notes);
        return byId('notes').append(...message.figures.map((text) => element('li', { className: 'facts' }, text)));
      case 'failed':
        return this.end('The run failed', [message.message]);
    }
  }

  start(order: RunnerOrder): void {
    this.worker?.terminate();
    const worker = (this.worker = new Worker(new URL('../workers/runner.ts', import.meta.url), { type: 'module' }));
    worker.onmessage = ({ data }: MessageEvent<RunnerMessage>) => worker === this.worker && this.hear(data);
    worker.onerror = ({ message }) => this.end('The run failed', [message || 'Its worker could not start.']);
    worker.postMessage(order);
    for (const id of ['report', 'download']) offer(byId(id));
    this.progress.value = 0;
    this.stage.replay(undefined);
    this.enter('running', 'Starting', []);
  }
}
