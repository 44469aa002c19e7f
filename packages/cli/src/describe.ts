import { shortNumber } from '@wave/fields';
import { describeBody, type GaugeSeparation, type RunPlan, type SeriesFigures, type Summary } from '@wave/tank';

export function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${shortNumber(seconds / 3600, 2)} h`;
}

export function aligned(rows: string[][]): string[] {
  const width = Math.max(0, ...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`);
}

export const warningLines = (warnings: readonly string[]): string[] => warnings.map((warning) => `warning: ${warning}`);

export function describePlan({
  case: definition,
  problem: { waves, paddle },
  solver,
  reason,
  estimate,
}: RunPlan): string {
  const rows = [
    ['solver', `${solver.name}: ${reason}`],
    ...(waves?.kind === 'regular'
      ? [
          [
            'waves',
            `${paddle ? `height ${shortNumber(waves.height)} m by linear theory, ` : ''}period ${shortNumber(waves.period)} s, length ${shortNumber(waves.length)} m`,
          ],
        ]
      : []),
    ...Object.entries(estimate.choices),
    ...(estimate.steady
      ? []
      : [
          [
            'time step',
            `about ${shortNumber(estimate.step, 2)} s; a record every ${shortNumber(definition.output.every, 3)} s`,
          ],
        ]),
    ['memory', `about ${Math.round(estimate.bytes / 2 ** 20)} MiB`],
    ['run time', `about ${duration(estimate.seconds)}`],
  ];
  return [definition.name, ...aligned(rows), ...warningLines(estimate.warnings)].join('\n');
}

const [MOST_SERIES, MOST_BODIES] = [16, 4];

function describeSeries({ min, max, unit, harmonics, linear, spectrum }: SeriesFigures): string {
  if (spectrum) {
    const [own, target] = [spectrum, spectrum.target].map(
      ({ significantHeight, peakPeriod }) => `${shortNumber(significantHeight, 3)} m, ${shortNumber(peakPeriod, 3)} s`,
    );
    return `${shortNumber(min)} to ${shortNumber(max)} ${unit}; Hm0 and Tp ${own} (target ${target})`;
  }
  const amplitudes = harmonics
    ? `; harmonics ${harmonics.map(({ amplitude }) => shortNumber(amplitude, 3)).join(', ')}`
    : '';
  return `${shortNumber(min)} to ${shortNumber(max)} ${unit}${amplitudes}${linear ? `; linear theory ${shortNumber(linear.amplitude, 3)}` : ''}`;
}

function describeSeparation(group: GaugeSeparation): string[] {
  const label = `${group.gauges[0]} to ${group.gauges.at(-1)}`;
  if ('reason' in group) return [label, group.reason];
  const [incident, reflected] = [group.incidentHeight, group.reflectedHeight].map((height) => shortNumber(height, 3));
  return [label, `incident height ${incident} m, reflected ${reflected} m; reflection ${group.reflection.toFixed(3)}`];
}

export function describeSummary(summary: Summary, { problem, estimate }: RunPlan): string {
  const { status, time, cost, series, separations, volumeDrift, energyDrift, warnings } = summary;
  const loads = Object.entries(series.loads ?? {});
  const swing = ({ min, max }: SeriesFigures): number => max - min;
  const largest = (unit: string): number =>
    Math.max(...loads.map(([, figures]) => (figures.unit === unit ? swing(figures) : 0)));
  const rounding = 1e-7 * Math.max(...loads.map(([, figures]) => swing(figures)));
  const floating = problem.bodies.flatMap(({ name, free }) => free?.modes.map((mode) => `${name}.${mode}`) ?? []);
  const main = [
    ...Object.entries(series.motions ?? {}).filter(
      ([name, figures]) => floating.includes(name) && swing(figures) > 1e-9,
    ),
    ...loads.filter(([, figures]) => swing(figures) > Math.max(1e-3 * largest(figures.unit), rounding)),
    ...Object.entries(series.gauges ?? {}),
  ];
  const rows = main
    .slice(0, MOST_SERIES)
    .map(([name, figures]) => [
      name,
      estimate.steady ? `${shortNumber(figures.max)} ${figures.unit}` : describeSeries(figures),
    ]);
  for (const body of problem.bodies.slice(0, MOST_BODIES))
    for (const [what, text] of describeBody(summary.bodies[body.name] ?? {}, body, problem))
      rows.push([`${body.name}: ${what}`, text]);
  rows.push(...separations.map(describeSeparation));
  for (const [kind, event] of Object.entries(summary.breaking)) {
    const [at, x, z] = [event.time, event.x, event.z].map((value) => shortNumber(value));
    rows.push([kind === 'onset' ? 'onset of breaking' : kind, `t = ${at} s, x = ${x} m, z = ${z} m`]);
  }
  if (summary.handOver) {
    const [at, from, to, spacing] = Object.values(summary.handOver).map((value: number) => shortNumber(value));
    rows.push(['hand-over', `t = ${at} s, to cells of ${spacing} m from x = ${from} to ${to} m`]);
  }
  if (summary.runUp !== undefined) rows.push(['run-up', `${shortNumber(summary.runUp)} m`]);
  if (energyDrift !== null)
    rows.push(['drift', `volume ${volumeDrift?.toExponential(1)}, energy ${energyDrift.toExponential(1)}`]);
  return [
    `The run ${status === 'interrupted' ? 'was interrupted' : status}${estimate.steady ? '' : ` at t = ${shortNumber(time)} s,`} after ${duration(cost.seconds)}.`,
    ...aligned(rows),
    ...warningLines(warnings),
  ].join('\n');
}
