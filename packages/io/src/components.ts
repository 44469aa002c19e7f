import { InputError, type WaveComponent } from '@wave/fields';
import { readTable, requireWhole } from './table.js';
import { inSi } from './units.js';

const HEADINGS = {
  period: /^(t|period)$/,
  frequency: /^(f|freq(uency)?)$/,
  omega: /^(omega|ω)$/,
  amplitude: /^(a|amp(litude)?)$/,
  height: /^(h|height)$/,
  phase: /^phase$/,
  heading: /^(heading|dir(ection)?)$/,
};

/** From a table whose columns are headed `amplitude` or `height`, `period` or `frequency`, and if wanted `phase` and `heading`. */
export function readComponents(content: Uint8Array | string): WaveComponent[] {
  const table = readTable(content);
  const column = (
    key: keyof typeof HEADINGS,
    kind: Parameters<typeof inSi>[1],
    unit?: string,
  ): Float64Array | undefined => {
    const found = table.columns.find(({ name }) => HEADINGS[key].test(name));
    if (found) requireWhole(table, found, key);
    return found && inSi({ ...found, unit: found.unit ?? unit }, kind);
  };
  const amplitudes = column('amplitude', 'length') ?? column('height', 'length')?.map((height) => height / 2);
  const periods =
    column('period', 'time') ??
    (column('frequency', 'frequency') ?? column('omega', 'frequency', 'rad/s'))?.map((own) => 1 / own);
  const stray = table.columns.find(({ name }) => !Object.values(HEADINGS).some((pattern) => pattern.test(name)));
  if (!amplitudes || !periods || stray)
    throw new InputError(
      'Head its columns amplitude or height, period or frequency, and if wanted phase and heading; and keep no others.',
    );
  const [phases, headings] = [column('phase', 'angle'), column('heading', 'angle')];
  return table.lines.map((line, n) => {
    if (!(amplitudes[n] >= 0 && periods[n] > 0 && periods[n] < Infinity))
      throw new InputError(`Line ${line} needs a positive period, and an amplitude that is not negative.`);
    return { amplitude: amplitudes[n], period: periods[n], phase: phases?.[n], heading: headings?.[n] };
  });
}
