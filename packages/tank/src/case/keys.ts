/** Keys that depend on one another. */
import { InputError } from '@wave/fields';

/** Refuses the first of some keys that is given. */
export function refuseKeys<Keys extends object>(
  entry: Keys,
  keys: readonly (keyof Keys & string)[],
  reason: string,
): void {
  const stray = keys.find((key) => entry[key] !== undefined);
  if (stray) throw new InputError(`${stray} ${reason}. Leave it out.`, [stray]);
}

export function requireKey<Keys extends object, Key extends keyof Keys & string>(
  entry: Keys,
  key: Key,
): NonNullable<Keys[Key]> {
  const value = entry[key];
  if (value === undefined || value === null) throw new InputError(`${key} is missing. Give it, or a file.`);
  return value;
}
