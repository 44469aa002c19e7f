import { readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { drawChart, type Chart } from './chart.js';

const DOCS = new URL('../../docs/', import.meta.url);

/** Replaces what stands between the two markers of `name` in a page of the docs. */
export async function publish(file: string, name: string, markdown: string, chart?: Chart): Promise<void> {
  const page = new URL(file, DOCS);
  if (chart) writeFileSync(new URL(`plots/${name}.svg`, DOCS), drawChart(chart));
  const content = [markdown, ...(chart ? [`![${chart.y} against ${chart.x}](plots/${name}.svg)`] : [])].join('\n\n');
  const formatted = await format(content, { parser: 'markdown' });
  const [text, block] = [readFileSync(page, 'utf8'), new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`)];
  if (!block.test(text)) throw new Error(`docs/${file} has no place for ${name}.`);
  writeFileSync(
    page,
    text.replace(block, (_, start: string, end: string) => `${start}\n${formatted}\n${end}`),
  );
}
