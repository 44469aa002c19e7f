import { below, type Outcome } from '../case.js';
import { collapseFronts } from '../martin-moyce.js';

export const validate = (): Promise<Outcome> =>
  collapseFronts([{ label: 'Two phases', solver: { method: 'two-phase', backend: 'wasm' } }], (label, { summary }) => ({
    quantity: `${label}: largest change of volume`,
    value: summary.volumeDrift ?? NaN,
    ...below(1e-4),
  }));
