export { renderReport } from './page.js';
export { renderStandingReport } from './standing.js';
export { renderStudyReport } from './study.js';
export { renderSweepReport } from './sweep.js';
