import { InputError, requirePositive } from '@wave/fields';
import { countCells } from '@wave/vof';
import { checkMoving } from '../moving/check.js';
import { hasEddyViscosity, hasTurbulentWall, sidesOf, type LatticeOptions } from './options.js';

function requireChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.some((choice) => choice === value)) return;
  throw new InputError(`${name} is ${JSON.stringify(value)}, but must be ${choices.join(' or ')}.`, [name]);
}

function checkSides(options: LatticeOptions): void {
  const sides = sidesOf(options);
  sides.forEach((side, index) => {
    const name = `sides.${'xyz'[index >> 1]}`;
    if (typeof side === 'string')
      requireChoice(name, side, ['slip', 'noSlip', 'turbulent', 'periodic', 'outflow', 'open']);
    if (side === 'periodic' && sides[index ^ 1] !== side)
      throw new InputError(`${name} is periodic on one side. It must be on both or neither.`, ['sides']);
    if (typeof side === 'object' && 'moving' in side && side.moving[index >> 1] !== 0)
      throw new InputError(`A wall of ${name} moves out of its own plane. Use inflow for that.`, ['sides']);
    if (typeof side === 'object' && 'below' in side && (index >> 1 === 2 || !options.surface))
      throw new InputError(`An inflow of ${name} has below, which needs an upright side and a surface.`, ['sides']);
    if (options.counts[1] === 1 && index >> 1 === 1 && side !== 'slip' && side !== 'periodic')
      throw new InputError('A grid of one cell along y has no side walls. Leave out sides.y.', ['sides']);
  });
}

function checkAdditions(options: LatticeOptions): void {
  const { surface, background, nested = [], solids = [], zones, viscosity } = options;
  for (const [name, given] of Object.entries({ background, nested: nested[0] }))
    if (given && surface)
      throw new InputError(`A lattice with a surface takes no ${name}. Leave out one of them.`, [name]);
  requireChoice('background.form', background?.form, ['equilibrium', 'force']);
  for (const [name, every = 1] of Object.entries({ background: background?.every, zones: zones?.target?.every }))
    if (!(every > 0)) throw new InputError(`The every of ${name} is ${every} s, but must be above 0.`, [name]);
  nested.forEach(({ ratio = 2 }, index) => {
    if (![2, 3, 4].includes(ratio))
      throw new InputError(`nested[${index}].ratio is ${ratio}, but must be 2, 3 or 4.`, ['nested', index, 'ratio']);
  });
  solids.forEach(({ wall }, index) => requireChoice(`solids[${index}].wall`, wall, ['slip', 'noSlip', 'turbulent']));
  if (viscosity === 0 && hasTurbulentWall(options))
    throw new InputError('A turbulent wall needs a viscosity above 0. Give one, or let the wall slip.', ['viscosity']);
}

export function checkOptions(options: LatticeOptions): void {
  const {
    step,
    viscosity,
    density = 1000,
    smagorinsky = 0,
    ramp = 0,
    smoothing = 0,
    collision,
    backend,
    surface,
  } = options;
  countCells(options);
  Object.entries({ step, density }).forEach(([name, value]) => requirePositive(name, value));
  for (const [name, value] of Object.entries({
    viscosity,
    smagorinsky,
    ramp,
    smoothing,
    gravity: surface?.gravity ?? 0,
  })) {
    if (!(value >= 0 && Number.isFinite(value)))
      throw new InputError(`${name} is ${value}, but must be a finite number from 0 up.`, [name]);
  }
  requireChoice('collision', collision, ['mrt', 'recursive', 'trt', 'srt']);
  requireChoice('backend', backend, ['auto', 'wasm', 'webgpu']);
  requireChoice('tracker', surface?.tracker, ['massExchange', 'plic']);
  if (smagorinsky > 0 && !hasEddyViscosity(collision))
    throw new InputError(`The collision ${collision} has no eddy viscosity. Use mrt, or leave out smagorinsky.`, [
      'smagorinsky',
    ]);
  checkSides(options);
  checkAdditions(options);
  checkMoving(options);
}
