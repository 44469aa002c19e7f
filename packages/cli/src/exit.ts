export const EXIT = { finished: 0, other: 1, badInput: 2, stopped: 3 } as const;

/** A stack trace appears only with --debug. */
export function reportError(error: unknown, label = 'error'): void {
  console.error(process.argv.includes('--debug') || !(error instanceof Error) ? error : `${label}: ${error.message}`);
}
