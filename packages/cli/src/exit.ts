export const EXIT = { finished: 0, other: 1, badInput: 2, stopped: 3 } as const;
