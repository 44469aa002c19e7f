import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Host } from './host.js';

export const host: Host = {
  cores: availableParallelism,
  canUseThreads: () => true,
  read: (url) => readFile(url),
  startWorker(source, message) {
    const script = `const { workerData, parentPort } = require('node:worker_threads');
      (${source})(workerData, () => parentPort.postMessage('ready'));`;
    // The parent's flags, such as --input-type=module, must not change how the script is read.
    const worker = new Worker(script, { eval: true, workerData: message, execArgv: [] });
    return {
      ready: once(worker, 'message').then(() => worker.unref()),
      stop: () => void worker.terminate(),
    };
  },
};
