import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { drawChart, type Chart } from './chart.js';

const DOCS = new URL('../../docs/', import.meta.url);

/** Replaces what stands between the two markers of `name` in the page of the docs that has them. */
export async function publish(name: string, markdown: string, chart?: Chart): Promise<void> {
  const block = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
  const files = readdirSync(DOCS).filter((file) => file.endsWith('.md'));
  const page = files.map((file) => new URL(file, DOCS)).find((each) => block.test(readFileSync(each, 'utf8')));
  if (!page) throw new Error(`There is no place for ${name} in docs/.`);
  if (chart) writeFileSync(new URL(`plots/${name}.svg`, DOCS), drawChart(chart));
  const content = [markdown, ...(chart ? [`![${chart.y} against ${chart.x}](plots/${name}.svg)`] : [])].join('\n\n');
  const formatted = await format(content, { parser: 'markdown' });
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(block, (_, start: string, end: string) => `${start}\n${formatted}\n${end}`),
  );
}
