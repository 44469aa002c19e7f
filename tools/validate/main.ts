/** Runs the validation cases that are named, or all, and writes their tables and plots in docs/. */
import { readdirSync } from 'node:fs';
import type { Outcome } from './case.js';
import { markdownTable, passes, publish } from './publish.js';

const known = readdirSync(new URL('cases', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no case ${unknown.join(', ')}. The cases are ${known.join(', ')}.`);
  process.exit(2);
}

for (const name of chosen) {
  console.error(name);
  try {
    const outcome = await ((await import(`./cases/${name}.js`)) as { validate(): Promise<Outcome> }).validate();
    console.log(`${markdownTable(outcome.rows)}\n`);
    await publish(name, outcome);
    if (!outcome.rows.every(passes)) process.exitCode = 1;
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
