import { run, within, type Outcome, type Row } from '../case.js';
import { publishedMesh } from '../hulls.js';

/** The frequency, and the added mass over ρ, by WAMIT (Robertson et al. 2014). */
const PUBLISHED = [
  { frequency: 0.6, surge: 9124, heave: 14820 },
  { frequency: 0.8, surge: 8224, heave: 14410 },
];

/** Each run surges at one frequency and heaves at the other. */
export async function validate(): Promise<Outcome> {
  const [files, rows] = [publishedMesh('HullMesh.pnl'), [] as Row[]];
  if (!files) throw new Error('Set WAVE_MESHES to a folder that holds HullMesh.pnl, from the DeepCwind test of HAMS.');
  for (const pair of [PUBLISHED, PUBLISHED.toReversed()]) {
    const [surge, heave] = pair.map(({ frequency }) => ({ amplitude: 0.02, period: (2 * Math.PI) / frequency }));
    const bodies = [{ name: 'hull', mesh: 'HullMesh.pnl', motion: { surge, heave } }];
    const { summary } = await run(
      { tank: { radius: 250, depth: 200 }, bodies, time: { duration: 70 } },
      undefined,
      files,
    );
    (['surge', 'heave'] as const).forEach((mode, k) => {
      const value = (summary.bodies.hull.addedMass?.[mode]?.[mode] ?? NaN) / 1000;
      rows.push({
        quantity: `Added mass / ρ in ${mode} (m³), ω = ${pair[k].frequency}`,
        value,
        ...within(pair[k][mode], 0.06),
      });
    });
  }
  return { rows };
}
