/** Solvers from outside, which a program hands over. A case can name one, but never loads one. */
import { InputError, type Solver } from '@wave/fields';
import { registry } from '../registry.js';
import { caseSchema, type Case } from './schema.js';

export interface Plugins {
  readonly plugins?: readonly Solver[];
}

export function checkPlugins(plugins: readonly Solver[]): void {
  const taken = ['auto', ...registry.map(({ solver }) => solver.name)];
  for (const { name } of plugins) {
    if (!/^[a-z][a-z\d-]{0,39}$/.test(name))
      throw new InputError(
        `A plugin's solver is named ${JSON.stringify(name)}. Use up to 40 small letters, digits and dashes, and start with a letter.`,
      );
    if (taken.includes(name)) throw new InputError(`A plugin's solver is named ${name}, which is taken. Rename it.`);
    taken.push(name);
  }
}

/** The schema knows only our own solvers. A plugin's options pass as they are, for it to check in its `refusals`. */
export function parseCase(data: unknown, plugins: readonly Solver[] = []): ReturnType<typeof caseSchema.safeParse> {
  checkPlugins(plugins);
  const { solver } = (data ?? {}) as { solver?: string | { method?: unknown } | null };
  const given = typeof solver === 'string' ? { method: solver } : solver;
  if (!plugins.some(({ name }) => name === given?.method)) return caseSchema.safeParse(data);
  const parsed = caseSchema.safeParse({ ...(data as object), solver: 'auto' });
  return parsed.success ? { ...parsed, data: { ...parsed.data, solver: given as Case['solver'] } } : parsed;
}
