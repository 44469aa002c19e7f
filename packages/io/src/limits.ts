import { InputError } from '@wave/fields';

/** Of any text of data. They lie above the largest survey or mesh that a solver can use, and bound a reader's work. */
const MOST = { lines: 2_500_000, words: 10_000_000, lineLength: 2 ** 22, wordLength: 2000 };

const GAPS = new Uint8Array(128).map((_, code) => Number(/[\s,;|]/.test(String.fromCharCode(code))));
const LINE_FEED = 10;

function refuse(fault: string, limit: number, remedy: string): never {
  throw new InputError(`${fault}; ${limit.toLocaleString('en')} is the most. ${remedy}`);
}

/** One quick pass, before anything is built from the text. Empty lines do not count. */
export function checkTextSize(text: string): void {
  let [line, filled, words, lineStart, wordStart] = [1, 0, 0, 0, 0];
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : LINE_FEED;
    if (code > 127 || !GAPS[code]) continue;
    if (at - wordStart > MOST.wordLength)
      refuse(`Line ${line} has ${at - wordStart} characters without a gap`, MOST.wordLength, 'Is this the right file?');
    words += Number(at > wordStart);
    wordStart = at + 1;
    if (code !== LINE_FEED) continue;
    if (at - lineStart > MOST.lineLength)
      refuse(`Line ${line} has ${at - lineStart} characters`, MOST.lineLength, 'Save it with one row to a line.');
    filled += Number(at > lineStart);
    line++;
    lineStart = at + 1;
  }
  const thin = 'Cut out the part that you need, or export it more coarsely.';
  if (filled > MOST.lines) refuse(`It has ${filled} lines`, MOST.lines, thin);
  if (words > MOST.words) refuse(`It has ${words} numbers and words`, MOST.words, thin);
}

/** Replacing them takes memory for each. A line may end in two, and have an empty one after it. */
export function checkReturns(text: string): void {
  let count = 0;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) count++;
  if (count > 4 * MOST.lines) refuse(`It has ${count} line ends`, 4 * MOST.lines, 'Is this the right file?');
}

const MOST_COLUMNS = 10_000;

export function checkTableSize(rows: number, columns: number): void {
  const remedy = 'Keep the columns that you need.';
  if (columns > MOST_COLUMNS) refuse(`It has ${columns} columns`, MOST_COLUMNS, remedy);
  if (rows * columns > MOST.words) refuse(`It has ${rows} rows of ${columns} cells`, MOST.words, remedy);
}
