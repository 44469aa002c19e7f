import type { Host } from './host.js';

export const host: Host = {
  cores: () => navigator.hardwareConcurrency || 1,
  // A page's main thread may not block.
  canUseThreads: () =>
    globalThis.crossOriginIsolated && typeof document === 'undefined' && typeof Worker !== 'undefined',
  gpu: () => Promise.resolve(navigator.gpu),
  async read(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`Could not fetch ${url.href}: status ${response.status}.`);
    return response.arrayBuffer();
  },
  startWorker(source, message) {
    const script = `onmessage = ({ data }) => (${source})(data, () => postMessage('ready'));`;
    const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const worker = new Worker(url);
    const ready = new Promise((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = (event) => reject(new Error(`A worker did not start: ${event.message}`));
    });
    worker.postMessage(message);
    return { ready: ready.finally(() => URL.revokeObjectURL(url)), stop: () => worker.terminate() };
  },
};
