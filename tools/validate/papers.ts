/** The table of papers, from the tables of their cases as the docs now have them. */
import { published, publish } from '../publish/page.js';
import { markdownTable } from '../publish/table.js';

/** The start of the row that stands for each, which is in the first of its cases. */
const PAPERS: [paper: string, quantity: string, cases: string][] = [
  [
    'Banari et al. 2014',
    'Cylinder of R = 16: period',
    'two-phase-drops two-phase-layers two-phase-breaker two-phase-tank',
  ],
  ['Janßen et al. 2013', 'PLIC: largest error of the front', 'martin-moyce plic weir overfall'],
  ['Janßen et al. 2010', 'Profile at t = 20', 'breaker surf ridge-break'],
  ["O'Reilly et al. 2022", 'Whole flow, 8°: lift', 'foil perturbation viscous-patch channel'],
  ['Janßen and Krafczyk 2011', 'Mass exchange: peak at P1', 'marin poiseuille cavity'],
  [
    'Harris et al. 2022',
    'First harmonic, normal',
    'monopile static-box periodic-wave solitary-wave truncated-cylinder',
  ],
  ['Fochesato et al. 2005', 'Skewed patch, bspline: order of velocity', 'ridge'],
  ['Dombre et al. 2019', 'Added mass / m, kR = 0.4', 'sway torus triangle-pile tri-floater'],
  ['Grilli et al. 2010', '1.7 m/s: resistance', 'cushion focusing landslide'],
  ['Ferrand and Harris 2021', '400 × 10: crest', 'ale-solitary ale-standing ale-monopile moving-mesh'],
  ['Tong et al. 2021', 'ω²B/2g = 0.5, hpc: damping', 'lewis barge cell-modes cell-cylinder'],
  ['Wu and Tsay 2009', 'Run-up / h, against the paper', 'source-run-up source-solitary'],
  ['Garzon et al. 2005', 'Order in z', 'level-set'],
  ['Rycroft and Wilkening 2013', 'α = 0.02: 10⁴ α₂₂', 'standing-deep standing-shallow standing-operator'],
  ['Colicchio and Landrini 2003', 'RK4: largest stable', 'surface-stability'],
  ['Lalli 1997', 'Dipole: −η/L in the trough', 'wakes resistance free-wave parabolic-shoal'],
  ['Ning and Teng 2007', 'Two components, quadrilaterals: sum wave', 'quadratic'],
  ['Pelekasis et al. 1992', 'Defaults: radius at 0°', 'drops'],
  ['Machane and Canot 1997', 'Wave, taylor4: order', 'taylor'],
  ['Lin and Li 2002', 'Period of the first mode', 'sigma-sloshing sigma-solitary oblique-solitary volume-bar'],
  ['Fructus et al. 2005', 'Stokes, 256 × 128: error of period', 'spectral horseshoe'],
];

const rowsOf = (name: string): string[][] =>
  (published(name).text.match(/^\|.*\|$/gm) ?? []).slice(2).map((line) =>
    line
      .slice(1, -1)
      .split(' | ')
      .map((cell) => cell.trim()),
  );

export function papersTable(): string {
  const lines = PAPERS.map(([paper, quantity, list]) => {
    const cases = list.split(' ');
    const [shown, verdicts] = [
      rowsOf(cases[0]).find(([own]) => own.startsWith(quantity)),
      cases.flatMap(rowsOf).map((row) => row[4]),
    ];
    if (!shown) throw new Error(`The case ${cases[0]} has no row "${quantity}".`);
    const [checked, missed] = [verdicts.filter(Boolean), verdicts.filter((verdict) => verdict.includes('miss'))];
    const links = cases.map((name) => `[${name}](${published(name).page})`).join(', ');
    return [paper, links, ...shown, `${missed.length} of ${checked.length}`];
  });
  return markdownTable(
    ['Paper', 'Cases', 'A quantity of the first', 'Wave', 'Reference', 'Required', 'Result', 'Misses in all'],
    lines,
  );
}

export const publishPapers = (): Promise<void> => publish('papers', papersTable());
