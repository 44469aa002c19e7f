/** Runs before each file of tests. */
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { afterAll, vi } from 'vitest';

// Each worker has one core. A kernel that took them all would spin while its other threads wait for theirs.
// Tests of threads ask for them by number.
os.availableParallelism = () => 1;
syncBuiltinESMExports();

afterAll(() => void vi.restoreAllMocks());
