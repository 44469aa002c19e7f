import { spawn, type ChildProcess } from 'node:child_process';
import { lastWords } from './files.js';
import type { Reply, Request } from './serve.js';

const KEPT_CHARACTERS = 8000;
const STOPPING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

type Death = { readonly cause: string } | 'stopped';

/** A process that calls `serveTasks`, as its parent sees it. */
export class Worker {
  private readonly child: ChildProcess;
  private readonly death: Promise<Death>;

  constructor(nodeArguments: readonly string[]) {
    this.child = spawn(process.execPath, nodeArguments, { stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    let output = '';
    this.child.stderr
      ?.setEncoding('utf8')
      .on('data', (text: string) => (output = (output + text).slice(-KEPT_CHARACTERS)));
    this.death = new Promise((resolve) => {
      this.child.on('error', ({ message }) => resolve({ cause: `Its process could not start: ${message}` }));
      this.child.on('close', (status, signal) => {
        const hint = signal === 'SIGKILL' ? ', as happens when memory runs out' : '';
        const how = signal ? `was killed by ${signal}${hint}` : `ended with status ${status}`;
        const cause = `Its process ${how}. ${lastWords(output)}`.trim();
        resolve(STOPPING_SIGNALS.includes(signal ?? '') ? 'stopped' : { cause });
      });
    });
  }

  /** A failure to send shows as the worker's death. */
  send(request: Request): void {
    this.child.send(request, () => {});
  }

  ask(folder: string): Promise<Reply | Death> {
    const reply = new Promise<Reply>((resolve) => this.child.once('message', resolve));
    this.send({ folder });
    return Promise.race([reply, this.death]);
  }

  /** Only between tasks, when it holds nothing. */
  async end(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.death;
  }
}
