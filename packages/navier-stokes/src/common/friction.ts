import { muskerVelocity } from '@wave/theory';
import type { Friction } from '../options.js';

/** u⁺ from uy/ν = u⁺y⁺. The geometric mean makes the iteration contract in the sublayer too. */
function wallVelocity(reynolds: number): number {
  let distance = Math.sqrt(reynolds);
  for (let change = 2; Math.abs(change - 1) > 1e-4; distance *= change)
    change = Math.sqrt(reynolds / (distance * muskerVelocity(distance)));
  return reynolds / distance;
}

/** τ/(ρu), in m/s, of a wall that water passes at a speed and a distance. */
export function wallDrag(friction: Friction, speed: number, distance: number, viscosity: number): number {
  if (friction === 'slip' || viscosity === 0) return 0;
  const reynolds = (speed * distance) / viscosity;
  return friction === 'turbulent' && reynolds > 1 ? speed / wallVelocity(reynolds) ** 2 : viscosity / distance;
}
