import { MODES, shortNumber, type Body, type ByMode, type Mode, type TankProblem } from '@wave/fields';
import { planRadius } from '../../case/bodies.js';
import { isFlume } from '../../case/tank.js';
import type { BodyFigures, Transfer } from './figures.js';

/** Figures below this share of the largest of their kind are rounding. */
const NEGLIGIBLE = 2e-3;

const turns = (mode: Mode): boolean => MODES.indexOf(mode) >= 3;
const entriesOf = <Value>(values: ByMode<Value> = {}): [Mode, Value][] => Object.entries(values) as [Mode, Value][];

/** `lever` is the length through which a rotation's figure compares with a displacement's. */
function notable<Value>(
  values: ByMode<Value> | undefined,
  sizeOf: (value: Value) => number,
  lever: number,
): [Mode, Value][] {
  const sizes = entriesOf(values).map(([mode, value]) => Math.abs(sizeOf(value)) / (turns(mode) ? lever : 1));
  return entriesOf(values).filter((_, k) => sizes[k] > NEGLIGIBLE * Math.max(...sizes));
}

/** A body's figures for people: what each is, and its value with its unit. */
export function describeBody(figures: BodyFigures, body: Body, problem: TankProblem): [string, string][] {
  const [per, radius] = [isFlume(problem) ? '/m' : '', planRadius(body)];
  const value = (own: number, unit: string): string =>
    `${Math.abs(own) < 1e5 ? shortNumber(own) : own.toExponential(3).replace('+', '')} ${unit}`;
  const load = (mode: Mode): string => `${turns(mode) ? 'N·m' : 'N'}${per}`;
  const travel = (mode: Mode): string => (turns(mode) ? 'deg' : 'm');
  const transfer = ({ amplitude, phase }: Transfer, unit: string): string =>
    `${value(amplitude, unit)} per m of wave amplitude${phase === undefined ? '' : `, phase ${Math.round(phase) + 0}°`}`;
  const [amplitude, degree] = [(own: Transfer): number => own.amplitude, 180 / Math.PI / radius];
  const radiation = entriesOf(figures.addedMass).flatMap(([forced, masses]) =>
    notable(masses, Number, radius).flatMap(([mode, mass]): [string, string][] => {
      const where = mode === forced ? `in ${mode}` : `in ${mode} from ${forced}`;
      const unit = ['kg', 'kg·m', 'kg·m²'][Number(turns(mode)) + Number(turns(forced))];
      return [
        [`added mass ${where}`, value(mass, unit + per)],
        [`damping ${where}`, value(figures.damping?.[forced]?.[mode] ?? NaN, `${unit}/s${per}`)],
      ];
    }),
  );
  const rows = <Value>(label: string, entries: [Mode, Value][], text: (own: Value, mode: Mode) => string) =>
    entries.map(([mode, own]): [string, string] => [`${label} in ${mode}`, text(own, mode)]);
  const { absorbedPower, resistance, tensions = [] } = figures;
  const underWay: [string, string][] = resistance
    ? [
        [
          'wave resistance',
          `${value(resistance.force, 'N')} at Froude number ${shortNumber(resistance.froude, 3)}, or ${shortNumber(resistance.coefficient, 3)} of its buoyancy; friction is not included`,
        ],
        [
          'lift and pitching moment',
          `${value(resistance.lift, 'N')} and ${value(resistance.moment, 'N·m')}, beyond those at rest`,
        ],
      ]
    : [];
  return [
    ...underWay,
    ...radiation,
    ...rows('excitation', notable(figures.excitation, amplitude, radius), (own, mode) => transfer(own, load(mode))),
    ...rows('response', notable(figures.response, amplitude, degree), (own, mode) => transfer(own, travel(mode))),
    ...rows('standard deviation', notable(figures.deviation, Number, degree), (own, mode) => value(own, travel(mode))),
    ...rows('mean drift', notable(figures.meanDrift, Number, radius), (own, mode) => value(own, load(mode))),
    ...rows(
      'decay',
      entriesOf(figures.decay),
      (own) => `period ${value(own.period, 's')}, damping ratio ${shortNumber(own.dampingRatio, 3)}`,
    ),
    ...(absorbedPower === undefined ? [] : [['absorbed power', value(absorbedPower, `W${per}`)] as [string, string]]),
    ...tensions.map(({ min, max }, k): [string, string] => [
      `tension of line ${k + 1}`,
      [min, max].map((own) => value(own, `N${per}`)).join(' to '),
    ]),
  ];
}
