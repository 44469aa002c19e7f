/** The two formats that a sweep stores. */
import { InputError } from '@wave/fields';
import { z } from 'zod';

const VERSION = 1;

const parameter = z.object({
  name: z.string(),
  unit: z.string(),
  /** A label from the table, which sets nothing. */
  carried: z.boolean().optional(),
});

const values = z.array(z.union([z.number(), z.string()])).readonly();

const manifest = z.object({
  version: z.literal(VERSION),
  name: z.string(),
  parameters: z.array(parameter).readonly(),
  cases: z.array(
    z.union([
      /** `id` names its folder. The estimates are for one thread. */
      z.object({ values, id: z.string().regex(/^[\da-f]{12}$/), seconds: z.number(), bytes: z.number() }),
      z.object({ values, refusal: z.string() }),
    ]),
  ),
});

const outcome = z.object({
  version: z.literal(VERSION),
  status: z.enum(['finished', 'stopped']),
  reason: z.string().optional(),
  solver: z.string(),
  /** Of the command that ran it. */
  release: z.string().optional(),
  seconds: z.number(),
  warnings: z.array(z.string()).readonly(),
  figures: z.array(z.object({ name: z.string(), unit: z.string(), value: z.number() })),
});

export type SweepParameter = z.output<typeof parameter>;
/** The content of `sweep.json`. */
export type SweepManifest = z.output<typeof manifest>;
/** The content of a case's `outcome.json`. */
export type SweepOutcome = z.output<typeof outcome>;

function readStored<Content>(schema: z.ZodType<Content>, text: string, file: string, remedy: string): Content {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    data = undefined;
  }
  const [parsed, version] = [
    schema.safeParse(data),
    z.object({ version: z.number() }).safeParse(data).data?.version ?? 0,
  ];
  if (parsed.success) return parsed.data;
  throw new InputError(
    version > VERSION
      ? `${file} has format ${version}, from a later release of Wave; this one reads up to ${VERSION}.`
      : `${file} is damaged. ${remedy}`,
  );
}

/** From its JSON. `file` names it in errors. */
export const readSweepManifest = (text: string, file: string): SweepManifest =>
  readStored(manifest, text, file, 'Delete it, and start the sweep again from its case: finished cases are kept.');

/** That of one case, from its JSON. `file` names it in errors. */
export const readSweepOutcome = (text: string, file: string): SweepOutcome =>
  readStored(outcome, text, file, 'Delete it, and continue the sweep.');
