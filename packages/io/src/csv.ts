function cell(text: string): string {
  // A spreadsheet would run a cell that starts like a formula; an apostrophe marks it as text.
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;\r\n\t]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line of column names, quoted as RFC 4180 asks. */
export function csvHeader(names: readonly string[]): string {
  return `${names.map(cell).join(',')}\n`;
}

/** One line of numbers, to 12 significant digits. */
export function csvRow(values: ArrayLike<number>): string {
  return `${Array.from(values, (value) => Number(value.toPrecision(12))).join(',')}\n`;
}

/** One line of text and numbers. What is absent leaves its cell empty. */
export function csvLine(cells: readonly (string | number | null | undefined)[]): string {
  return `${cells.map((own) => (typeof own === 'number' ? Number(own.toPrecision(12)) : cell(own ?? ''))).join(',')}\n`;
}
