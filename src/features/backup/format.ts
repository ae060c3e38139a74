import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { z } from 'zod';
import { conflict, invalidInput } from '../../base/errors';

export const FORMAT = 1;
/** The manifest is written last, so a folder without it is not a complete backup. */
export const MANIFEST_FILE = 'manifest.json';
export const FILE_LIST = 'files.jsonl';
export const tableFile = (table: string): string => `tables/${table}.jsonl`;

/** Names from a backup are validated, because they are used in SQL and in file paths. */
export const identifier = z.string().regex(/^\w+$/);
export const fileEntry = z.object({ key: z.string().regex(/^\w+\/\w[\w.-]*$/), sha256: z.string() });

const manifestShape = z.object({
  format: z.literal(FORMAT),
  pubgateVersion: z.string(),
  createdAt: z.string(),
  /** The applied migrations, which determine the columns of the tables. */
  migrations: z.array(z.string()),
  /** Each table is listed after the tables that it references. */
  tables: z.array(z.object({ name: identifier, rows: z.int(), sha256: z.string() })),
  files: z.object({ count: z.int(), sha256: z.string() }),
});

export type Manifest = z.output<typeof manifestShape>;

export async function readManifest(folder: string): Promise<Manifest> {
  const json = await readFile(join(folder, MANIFEST_FILE), 'utf8')
    .then((text): unknown => JSON.parse(text))
    .catch(() => null);
  const { format } = z.object({ format: z.int() }).safeParse(json).data ?? { format: 0 };
  if (format > FORMAT) throw conflict(`The backup is from a newer release (format ${format}). Upgrade Pubgate.`);
  const { data } = manifestShape.safeParse(json);
  if (!data) throw invalidInput(`${folder} is not a finished backup: it has no readable ${MANIFEST_FILE}.`);
  return data;
}

export async function* readLines(path: string): AsyncGenerator<unknown> {
  for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity }))
    yield JSON.parse(line);
}

/**
 * Escapes the Unicode line separators. JSON leaves them as they are, but newer versions of readline split lines at
 * them.
 */
export const toLine = (value: unknown): string =>
  `${JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`)}\n`;
