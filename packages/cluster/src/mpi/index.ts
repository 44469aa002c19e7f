export { launchedRanks } from './launcher.js';
export { joinWorld } from './world.js';
export type { Traffic, World } from './world.js';
