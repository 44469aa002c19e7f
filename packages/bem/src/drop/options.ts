import { InputError, requirePositive } from '@wave/fields';

const CHOICES = {
  geometry: ['drop', 'jet'],
  markers: ['radial', 'lagrangian'],
  basis: ['bspline', 'quadratic', 'hermite'],
  formulation: ['direct', 'indirect', 'indirectIterated', 'secondKind'],
  integrator: [
    'rk1',
    'rk2',
    'rk3',
    'rk4',
    'taylor1',
    'taylor2',
    'taylor3',
    'taylor4',
    'adams',
    'adamsIterated',
    'trapezoidal',
  ],
} as const;

type Choice<Key extends keyof typeof CHOICES> = (typeof CHOICES)[Key][number];
/** Amplitudes by the number n of the mode: Pₙ(cos θ) on a drop, cos nθ on a jet. θ is measured from +z. */
type Modes = Readonly<Record<number, number>>;

/** The radius, the density and the tension are 1 unless given. */
export interface DropOptions {
  /** A `drop` (default) is symmetric about the z axis. A `jet` is the plane section of a long column. */
  readonly geometry?: Choice<'geometry'>;
  /** At rest. */
  readonly radius?: number;
  readonly density?: number;
  readonly surfaceTension?: number;
  /** A uniform pull towards the centre, in m/s². Default 0. */
  readonly gravity?: number;
  /** At the start, as shares of the radius. A constant is added that keeps the volume. */
  readonly shape?: Modes;
  /** On the surface at the start, in m²/s. */
  readonly potential?: Modes;
  /** From pole to pole, or round a jet: 9 to 1001. By default 16 for each half wave of the highest mode. */
  readonly nodes?: number;
  /** Nodes keep their angles (default), or move with the liquid. */
  readonly markers?: Choice<'markers'>;
  /** B-splines (default), quadratic Lagrange elements, or Hermite cubics with three-point slopes. */
  readonly basis?: Choice<'basis'>;
  /** Of the B-splines: degree plus one, from 3 to 10. Default 6. */
  readonly order?: number;
  /** Green's identity (default); a sheet of dipoles, solved at once or by iteration; or the identity's normal derivative. */
  readonly formulation?: Choice<'formulation'>;
  /** Default `rk4`. Taylor series need Lagrangian markers, and `trapezoidal` radial ones. */
  readonly integrator?: Choice<'integrator'>;
  /** The share of its fourth difference that each step takes from the potential, up to 1/16. Default 0. */
  readonly filter?: number;
  /** Whether to linearise about rest. It needs radial markers. */
  readonly linear?: boolean;
  /** The longest step in seconds. It is used even if it is unstable. */
  readonly step?: number;
}

/** With lengths in radii and times in `units.time`. */
export interface DropSettings extends Required<Omit<DropOptions, 'radius' | 'density' | 'step'>> {
  /** Of the surface: 2 for a drop, 1 for a jet. */
  readonly dimension: number;
  /** Of the highest mode at the start. */
  readonly frequency: number;
  readonly step?: number;
  readonly units: Readonly<Record<'length' | 'time' | 'density', number>>;
}

const NODES = { least: 9, most: 1001, perHalfWave: 16 };

function fail(key: keyof DropOptions, fault: string): never {
  throw new InputError(`${key} ${fault}.`, [key]);
}

function requireWithin(
  key: keyof DropOptions,
  value: number | undefined,
  low: number,
  high: number,
  whole = false,
): void {
  if (
    value !== undefined &&
    !(value >= low && value <= high && Number.isFinite(value) && (!whole || Number.isInteger(value)))
  )
    fail(
      key,
      `is ${value}, but must be a ${whole ? 'whole ' : ''}number from ${low}${high < Infinity ? ` to ${high}` : ''}`,
    );
}

function checkValues(options: DropOptions): void {
  for (const [key, known] of Object.entries(CHOICES) as [keyof typeof CHOICES, readonly string[]][])
    if (!known.includes(options[key] ?? known[0]))
      fail(key, `is ${options[key]}, but must be one of ${known.join(', ')}`);
  for (const key of ['radius', 'density', 'step'] as const) requirePositive(key, options[key] ?? 1);
  for (const key of ['surfaceTension', 'gravity'] as const) requireWithin(key, options[key], 0, Infinity);
  if (options.surfaceTension === 0 && !options.gravity)
    fail('surfaceTension', 'is 0, and nothing holds the liquid. Give it a tension or gravity');
  requireWithin('nodes', options.nodes, NODES.least, NODES.most, true);
  requireWithin('order', options.order, 3, 10, true);
  requireWithin('filter', options.filter, 0, 1 / 16);
  for (const key of ['shape', 'potential'] as const) {
    for (const [mode, amplitude] of Object.entries(options[key] ?? {}))
      if (!/^[1-9]\d*$/.test(mode) || !Number.isFinite(amplitude))
        fail(key, `has ${amplitude} for mode ${mode}, but needs finite amplitudes for whole modes from 1`);
  }
}

function checkCombination(
  { markers, integrator, linear, basis, formulation, nodes, geometry }: DropSettings,
  given: DropOptions,
): void {
  if (markers === 'radial' && integrator.startsWith('taylor'))
    fail('integrator', `${integrator} needs lagrangian markers`);
  if (markers === 'lagrangian' && integrator === 'trapezoidal') fail('integrator', 'trapezoidal needs radial markers');
  if (markers === 'lagrangian' && linear) fail('linear', 'needs radial markers');
  if (basis !== 'bspline' && given.order !== undefined) fail('order', 'is for the basis bspline only. Leave it out');
  if (basis !== 'quadratic') return;
  if (markers !== 'radial' || formulation !== 'direct')
    fail('basis', 'quadratic has corners, and needs radial markers and the direct formulation');
  if (nodes % 2 !== Number(geometry === 'drop'))
    fail('nodes', `is ${nodes}, which does not make whole quadratic elements. Add one`);
}

export function dropSettings(given: DropOptions): DropSettings {
  checkValues(given);
  const {
    geometry = 'drop',
    radius = 1,
    density = 1,
    surfaceTension = 1,
    gravity = 0,
    shape = {},
    potential = {},
  } = given;
  const { integrator = 'rk4', basis = 'bspline', formulation = 'direct', filter = 0, linear = false } = given;
  const { markers = integrator.startsWith('taylor') ? 'lagrangian' : 'radial', order = basis === 'bspline' ? 6 : 4 } =
    given;
  const [dimension, mode] = [
    geometry === 'drop' ? 2 : 1,
    Math.max(2, ...Object.keys({ ...shape, ...potential }).map(Number)),
  ];
  const countFor = (perHalfWave: number): number =>
    geometry === 'drop' ? perHalfWave * mode + 1 : 2 * perHalfWave * mode;
  const { nodes = Math.min(NODES.most - 2 + dimension, countFor(NODES.perHalfWave)) } = given;
  if (nodes < countFor(3))
    fail('nodes', `is ${nodes}, but mode ${mode} needs ${countFor(3)} or more; ${NODES.most} is the most`);
  const [tension, pull] = [surfaceTension / (density * radius ** 3), gravity / radius];
  const time = 1 / Math.sqrt(tension + pull);
  const settings = {
    ...{ geometry, dimension, shape, nodes, markers, basis, order, formulation, integrator, filter, linear },
    surfaceTension: tension * time ** 2,
    gravity: pull * time ** 2,
    potential: Object.fromEntries(Object.entries(potential).map(([n, value]) => [n, (value * time) / radius ** 2])),
    // Rayleigh (1879).
    frequency: time * Math.sqrt(mode * (tension * (mode - 1) * (mode + dimension) + pull)),
    step: given.step && given.step / time,
    units: { length: radius, time, density },
  };
  checkCombination(settings, given);
  return settings;
}
