import { expect, it } from 'vitest';
import { formatNumber, html, scaledUnit } from '../src/html.js';
import { timeChart } from '../src/plot.js';

it('escapes text, however deeply it is nested, and keeps markup', () => {
  expect(html`<p title="${'"'}">${['<', [html`<b>${'&'}</b>`], false, 0]}</p>`.text).toBe(
    '<p title="&#34;">&#60;<b>&#38;</b>0</p>',
  );
});

it('chooses units and digits that suit the values', () => {
  expect(
    [scaledUnit('N', 5e6), scaledUnit('N·m', 1900), scaledUnit('m', 0.02), scaledUnit('m/s', 9000)].map(
      ({ unit }) => unit,
    ),
  ).toEqual(['MN', 'N·m', 'mm', 'm/s']);
  expect([0, -1234.56, 3.21e-7].map((value) => formatNumber(value))).toEqual(['0', '−1235', '3.21e−7']);
});

it('thins a long series without losing its peak', () => {
  const x = Array.from({ length: 200_000 }, (_, i) => i);
  const { text } = timeChart([{ label: 'spike', x, y: x.map((i) => (i === 77_777 ? 800 : 0)) }], 'Force', 'N');
  expect(text.length).toBeLessThan(50_000);
  expect(text).toMatch(/>800</);
});
