import { poiseuille, rayleighTaylor, wave } from '../../../packages/lbm-webgpu/test/two-fluids.js';
import { below, within, type Outcome, type Row } from '../case.js';

const CELLS = [32, 64, 128];

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const kind of ['gravity', 'capillary'] as const) {
    for (const cells of CELLS) {
      const [{ period, drift, iterations }, name] = [
        await wave(kind, cells),
        `${kind === 'gravity' ? 'Gravity' : 'Capillary'} wave of ${cells} cells`,
      ];
      rows.push({
        quantity: `${name}: period ÷ theory's`,
        value: period,
        reference: 1,
        ...(cells > 32 && within(1, 0.05)),
      });
      if (kind === 'gravity') rows.push({ quantity: `${name}: iterations in a step`, value: iterations, ...below(6) });
      if (cells === 64) rows.push({ quantity: `${name}: change of volume`, value: Math.abs(drift), ...below(1e-5) });
    }
  }
  const [lattice, stress] = [
    await wave('gravity', 64, { pressure: 'lattice' }),
    await wave('capillary', 64, { capillarity: 'stress' }),
  ];
  const [equal, real] = [await poiseuille(32, 1), await poiseuille(32, 15)];
  const curves = [equal, real].flatMap(({ layers, top }, k) =>
    [1, 2].map((column) => ({
      label: `${column === 1 ? 'Wave' : 'Exact'}, μ₁/μ₂ = ${k ? 67 : 1000}`,
      points: layers.map((layer) => [layer[0], layer[column] / top] as const),
      dots: column === 1,
    })),
  );
  rows.push(
    {
      quantity: "Gravity wave of 64 cells, by the Poisson lattice: period ÷ theory's",
      value: lattice.period,
      ...within(1, 0.05),
    },
    { quantity: 'The same: iterations in a step', value: lattice.iterations },
    { quantity: "Capillary wave of 64 cells, by stress: period ÷ theory's", value: stress.period, reference: 1 },
    { quantity: 'Layers with μ₁/μ₂ = 1000: largest error ÷ peak', value: equal.error, ...below(0.02) },
    { quantity: 'Layers with μ₁/μ₂ = 67: largest error ÷ peak', value: real.error, ...below(0.02) },
  );
  for (const cells of [64, 128, 256])
    rows.push({
      quantity: `Rayleigh–Taylor on ${cells} cells: growth ÷ √(Agk)`,
      value: await rayleighTaylor(cells),
      reference: 1,
      ...(cells === 256 && within(1, 0.03)),
    });
  return { rows, chart: { x: 'Cells above the interface', y: 'Speed ÷ exact peak', series: curves } };
}
