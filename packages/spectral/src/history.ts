import type { ModeHistory } from '@wave/fields';
import type { Grid, Spectrum } from './grid.js';

/** Lays the four `parts` of one time out as a history has them, with x and y measured from 0 and not from the box's corner. */
export function tabulateModes({ along, box, axes }: Grid, parts: readonly Spectrum[]): Omit<ModeHistory, 'step'> {
  const spacing = [0, 1].map((axis) => (axes.includes(axis) ? (2 * Math.PI) / box.lengths[axis] : 0));
  const numbers = [0, 1].map((axis) => along[axis].map((k) => Math.round(k / spacing[axis]) || 0));
  const [columns, rows] = numbers.map((all) => all.reduce((most, own) => Math.max(most, Math.abs(own)), 0));
  const size = 2 * (columns + 1) * (2 * rows + 1);
  const amplitudes = new Float32Array(parts.length * size);
  numbers[0].forEach((column, n) => {
    const phase = along[0][n] * box.origin[0] + along[1][n] * box.origin[1];
    const [cos, sin, at] = [Math.cos(phase), Math.sin(phase), 2 * (column * (2 * rows + 1) + numbers[1][n] + rows)];
    parts.forEach((part, k) => {
      amplitudes[k * size + at] = part[2 * n] * cos - part[2 * n + 1] * sin;
      amplitudes[k * size + at + 1] = part[2 * n] * sin + part[2 * n + 1] * cos;
    });
  });
  return { highest: [columns, rows], spacing: [spacing[0], spacing[1]], order: -1, amplitudes };
}
