import type { Outcome } from '../case.js';
import { massRow, TRACKERS } from '../lattice.js';
import { collapseFronts } from '../martin-moyce.js';

export const validate = (): Promise<Outcome> => collapseFronts(TRACKERS, massRow);
