import { InputError } from '@wave/fields';
import { checkReturns } from './limits.js';

/** By the byte-order mark, else by the zero bytes that UTF-16 gives Latin letters. */
function detectEncoding([first, second, third, fourth]: Uint8Array): string {
  const utf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (utf32) throw new InputError('This is not text in UTF-8 or UTF-16. Save it as UTF-8.');
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** A file that was converted twice has several returns before each line feed. */
export function withLineFeeds(text: string): string {
  checkReturns(text);
  return text.replace(/(?<!\r)\r+\n|\r/g, '\n');
}

/** The text of a file in UTF-8 or UTF-16, with line feeds for line ends. A code page is refused, not guessed. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  try {
    return withLineFeeds(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    const line = withLineFeeds(new TextDecoder(encoding).decode(bytes)).split('\ufffd')[0].split('\n').length;
    throw new InputError(
      `Line ${line} is not valid ${encoding.toUpperCase()}; the file may use an older code page. Save it as UTF-8.`,
    );
  }
}
