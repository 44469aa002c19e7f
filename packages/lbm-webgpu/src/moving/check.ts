import { InputError } from '@wave/fields';
import { hasTurbulentWall, type LatticeOptions, type MovingSolid, type Solid } from '../lattice/options.js';

export const isMoving = (solid: Solid): solid is MovingSolid => solid.moves !== undefined;

export function checkMoving(options: LatticeOptions): void {
  const { solids = [], surface, background, nested = [], forcing, counts } = options;
  solids.forEach(({ moves, reference, bounds, panels, velocity }, index) => {
    if (!moves) return;
    const refuse = (cause: string): never => {
      throw new InputError(`${moves.name} moves, ${cause}`, ['solids', index]);
    };
    const finite = bounds?.every((corner) => corner.every((part, axis) => Number.isFinite(part) || counts[axis] === 1));
    if (!reference || !panels || !finite)
      refuse('so it needs a reference, panels and finite bounds. bodySolid gives them.');
    const others = {
      'a background': background,
      'a nested grid': nested[0],
      'the tracker plic': surface?.tracker === 'plic',
      'a turbulent wall': hasTurbulentWall(options),
      'a velocity of its own surface': velocity,
      'a forcing': moves.free && forcing,
    };
    for (const [name, given] of Object.entries(others))
      if (given) refuse(`which a lattice cannot combine with ${name}. Leave out one of them.`);
  });
}
