import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { drawChart, type Chart } from './chart.js';

const DOCS = new URL('../../docs/', import.meta.url);

const blockOf = (name: string): RegExp => new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);

/** The page of the docs that has the two markers of `name`, and those with what stands between them. */
export function published(name: string): { page: string; text: string } {
  for (const page of readdirSync(DOCS).filter((file) => file.endsWith('.md'))) {
    const [text] = blockOf(name).exec(readFileSync(new URL(page, DOCS), 'utf8')) ?? [];
    if (text) return { page, text };
  }
  throw new Error(`There is no place for ${name} in docs/.`);
}

/** Replaces what stands between them. */
export async function publish(name: string, markdown: string, chart?: Chart): Promise<void> {
  const [block, page] = [blockOf(name), new URL(published(name).page, DOCS)];
  if (chart) writeFileSync(new URL(`plots/${name}.svg`, DOCS), drawChart(chart));
  const content = [markdown, ...(chart ? [`![${chart.y} against ${chart.x}](plots/${name}.svg)`] : [])].join('\n\n');
  const formatted = await format(content, { parser: 'markdown' });
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(block, (_, start: string, end: string) => `${start}\n${formatted}\n${end}`),
  );
}
