import { shortNumber } from '@wave/fields';
import { escapeMarkup } from '@wave/io';

/** Markup that is safe to place in a page. Everything else is escaped on its way in. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === 'string' || typeof content === 'number') return escapeMarkup(String(content));
  return content ? content.map(render).join('') : '';
}

export function html(strings: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(strings.reduce((text, piece, i) => text + render(contents[i - 1]) + piece));
}

export function table(headings: readonly Content[], rows: readonly (readonly Content[])[]): Html {
  const head =
    headings.length > 0 &&
    html`<tr>
      ${headings.map((heading) => html`<th>${heading}</th>`)}
    </tr>`;
  const body = rows.map(
    (row) =>
      html`<tr>
        ${row.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  return html`<table class="${head ? 'figures' : 'facts'}">
    ${head}${body}
  </table>`;
}

export const capitalise = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  return (
    size !== 0 && (size < 1e-4 || size >= 1e7)
      ? value.toExponential(Math.min(2, digits - 1))
      : shortNumber(value, digits)
  ).replaceAll('-', '−');
}

export const quantity = (value: number, unit: string): string => `${formatNumber(value)} ${unit}`;

/** A unit with the prefix that suits values up to `largest`, and what to divide them by. */
export function scaledUnit(unit: string, largest: number): { unit: string; divisor: number } {
  const prefixes: [string, number][] = unit.startsWith('m')
    ? []
    : [
        ['G', 1e9],
        ['M', 1e6],
        ['k', 1e3],
      ];
  if (unit === 'm' && largest < 0.1) return { unit: 'mm', divisor: 1e-3 };
  const [prefix, divisor] = prefixes.find(([, size]) => largest >= 2 * size) ?? ['', 1];
  return { unit: prefix + unit, divisor };
}
