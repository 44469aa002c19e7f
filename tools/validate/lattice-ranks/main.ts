/** What each rank runs for `compareOnRanks`. */
import { joinWorld } from '@wave/cluster/mpi';
import { compareCase, type Difference } from './compare.js';

const world = await joinWorld();
const waiting: (() => Promise<Difference>)[] = [];
for (const [name, text] of Object.entries(JSON.parse(process.argv[2]) as Record<string, string>))
  waiting.push(await compareCase(world, name, text));
world.leave();
if (world.rank === 0) for (const finish of waiting) console.log(JSON.stringify(await finish()));
