/** Run by every rank. Prints the worst error of each sum over its tolerance, and the faults that each rank saw. */
import { joinWorld } from '@wave/cluster/mpi';
import { bisect, createFmm } from '@wave/fmm';
import { cloud, errors, seededRandom, shapes, strengths } from '../../../packages/fmm/test/clouds.js';

const world = await joinWorld();
const { rank, size } = world;
const pick = (values: Float64Array, width: number, members: number[]): Float64Array =>
  Float64Array.from(members.flatMap((member) => [...values.subarray(width * member, width * (member + 1))]));

const dealings: Record<string, (points: Float64Array) => number[]> = {
  bisected: (points) => bisect(points, size)[rank],
  mixed: (points) => [...Array(points.length / 3).keys()].filter((index) => index % size === rank),
  'none on rank 0': (points) => (rank === 0 ? [] : bisect(points, size - 1)[rank - 1]),
};

const [random, count] = [seededRandom(Number(process.argv[2])), Number(process.argv[3])];
const ratios: Record<string, number> = {};
const sent: Record<string, number> = {};
for (const tolerance of [1e-4, 1e-8]) {
  const fmm = await createFmm({ tolerance, threads: 1, communicator: world });
  const trials = [
    ...Object.keys(shapes).map((shape) => [shape, 'bisected']),
    ['sphere', 'mixed'],
    ['cube', 'none on rank 0'],
  ];
  for (const [index, [shape, dealing]] of trials.entries()) {
    const [sources, { charges, dipoles }] = [cloud(shape, count, random), strengths(count, random)];
    const separate = index % 2 === 0 ? cloud('sphere', count / 2, random) : undefined;
    const [own, targets] = [dealings[dealing](sources), separate && pick(separate, 3, dealings[dealing](separate))];
    const plan = fmm.plan({ sources: pick(sources, 3, own), targets });
    // The ranks' strengths differ in size and in kind.
    const [left, before] = [new Set(world.gather(Float64Array.from(own))[size - 1]), world.traffic.messageBytes];
    left.forEach((member) => dipoles.fill(0, 3 * member, 3 * member + 3));
    const found = plan.evaluate({ charges: pick(charges, 1, own), dipoles: pick(dipoles, 3, own), gradient: true });
    const sum = { sources, targets: targets ?? pick(sources, 3, own), charges, dipoles };
    const name = `${shape}, ${dealing}, ${tolerance}`;
    ratios[name] =
      Math.max(...world.gather(Float64Array.from(errors(sum, found, 40))).flatMap((part) => [...part])) / tolerance;
    sent[name] = world.traffic.messageBytes - before;
    plan.dispose();
  }
  fmm.dispose();
}

const fmm = await createFmm({ threads: 1, communicator: world });
const faultOf = (action: () => unknown): string => {
  try {
    action();
    return 'none';
  } catch (error) {
    return (error as Error).message;
  }
};
const plan = fmm.plan({ sources: Float64Array.of(rank, 0, 0) });
const faults = [
  faultOf(() => fmm.plan({ sources: Float64Array.of(rank === 1 ? NaN : 0, 0, 0) })),
  faultOf(() => plan.evaluate({ charges: new Float64Array(rank === 0 ? 2 : 1) })),
  faultOf(() => plan.evaluate({ charges: new Float64Array(1), gradient: rank === 0 })),
];
const [potential] = plan.evaluate({ charges: Float64Array.of(4 * Math.PI) }).potential;
if (rank === 0) console.log(JSON.stringify({ ratios, sent, faults, potential }));
fmm.dispose();
world.leave();
