/** Run by every rank, or alone. Prints the series of small cases for the forms of bem whose names match a pattern. */
import { joinWorld, launchedRanks } from '@wave/cluster/mpi';
import { planRun, readCase, runCase } from '@wave/tank';

const PILE = `
tank: { radius: 1.2, depth: 0.6 }
waves: { type: regular, height: 0.0245, period: 0.702 }
initial: [{ type: waves }]
bodies: [{ name: pile, shape: cylinder, radius: 0.05 }]
gauges: { upwave: [-0.1, 0] }
probes: { a: [-0.1, 0, -0.1], b: [0.2, 0.1, -0.05], c: [0, 0.3, -0.2] }
time: { duration: 0.06 }`;
const FLOATER = `
tank: { radius: 5, depth: 2 }
waves: { type: regular, height: 0.05, period: 1.6 }
initial: [{ type: waves }]
bodies: [{ name: buoy, shape: cylinder, radius: 0.5, draft: 0.4, motion: free, modes: [surge, heave] }]
probes: { under: [0.2, 0, -0.8] }
time: { duration: 0.04 }`;
const BASIN = `
tank: { length: 8, width: 1, depth: 1, bed: [[4, 1], [8, 0.6]] }
initial: [{ type: solitary, height: 0.2, crest: 3 }]
gauges: { front: 4 }
time: { duration: 0.15 }`;

const cases: Record<string, [text: string, options: string]> = {
  'splines, dense': [PILE, 'products: dense'],
  'splines, multipole': [PILE, 'products: multipole'],
  'triangles, dense': [FLOATER, 'products: dense'],
  'triangles, multipole': [FLOATER, 'products: multipole'],
  'markers, multipole': [BASIN, 'products: multipole, markers: lagrangian'],
};

const communicator = launchedRanks() > 1 ? await joinWorld() : undefined;
const found: Record<string, { series: Record<string, number[]>; iterations: number }> = {};
for (const [name, [text, options]] of Object.entries(cases)) {
  if (!new RegExp(process.argv[2]).test(name)) continue;
  const rest = `\nresolution: coarse\nsolver: { method: bem, ${options} }\noutput: { every: 0.02 }`;
  const { tables, summary } = await runCase(planRun(readCase(text + rest).case, { threads: 1, communicator }));
  const columns = tables.flatMap((table) => table.columns.slice(1));
  found[name] = {
    series: Object.fromEntries(columns.map((column) => [`${column.name} ${column.unit}`, column.values])),
    iterations: summary.cost.iterationsPerSolve,
  };
}
if (!communicator?.rank) console.log(JSON.stringify(found));
communicator?.leave();
