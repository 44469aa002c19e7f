/** Runs the validation cases that are named, or all, and writes their tables and plots in docs/. */
import { chooseCases } from '../publish/choose.js';
import { publish } from '../publish/page.js';
import { markdownTable, meets, show, showRange, verdict } from '../publish/table.js';
import type { Outcome, Row } from './case.js';
import { publishPapers } from './papers.js';

/** One takes hours, and the other needs a file that is not ours. */
const ONLY_WHEN_NAMED = ['berkhoff', 'semi-submersible'];

const cells = ({ quantity, value, reference, range }: Row): string[] => [
  quantity,
  show(value),
  show(reference),
  range ? showRange(range) : '',
  range ? verdict(meets(value, range)) : '',
];

for (const name of chooseCases(new URL('cases', import.meta.url), process.argv.slice(2), ONLY_WHEN_NAMED)) {
  console.error(name);
  try {
    const { rows, chart } = await ((await import(`./cases/${name}.js`)) as { validate(): Promise<Outcome> }).validate();
    const table = markdownTable(['Quantity', 'Wave', 'Reference', 'Required', 'Result'], rows.map(cells));
    console.log(`${table}\n`);
    await publish(name, table, chart);
    if (!rows.every(({ value, range }) => meets(value, range))) process.exitCode = 1;
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
await publishPapers();
