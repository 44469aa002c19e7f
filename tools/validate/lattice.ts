import type { Row, Run } from './case.js';

export const TRACKERS = [
  { label: 'Mass exchange', solver: { method: 'lbm', backend: 'wasm', tracker: 'massExchange' } },
  { label: 'PLIC', solver: { method: 'lbm', backend: 'wasm', tracker: 'plic' } },
] as const;

export const massRow = (label: string, { summary }: Run): Row => ({
  quantity: `${label}: largest change of mass`,
  value: summary.cost.massDrift,
  reference: 0,
  range: [-Infinity, 1e-4],
});

/** The dam break of Kleefsman et al. (2005), with the coordinates of Issa and Violeau (2006). */
export const MARIN = {
  tank: { length: 3.22, width: 1, depth: 0, freeboard: 1 },
  initial: [{ type: 'block', x: [1.992, 3.22], z: [0, 0.55] }],
  bodies: [{ name: 'box', shape: 'box', size: [0.161, 0.403, 0.161], at: [0.744, 0, 0.0805] }],
  gauges: { far: 1.488, near: 0.992, reservoir: 2.638 },
  probes: { P1: [0.8245, 0.026, 0.021] },
};
