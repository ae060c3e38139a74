import { z } from 'zod';

type Enum = Record<string, string>;

/** Converts an operation's result to the shape that the OpenAPI file documents. */
export const reshape = <In, Out>(
  from: z.ZodType<In>,
  convert: (value: In) => unknown,
  to: z.ZodType<Out>,
): z.ZodType<Out> => from.transform(convert).pipe(to);

export const ok = reshape(z.unknown(), () => ({ status: 'ok' }), z.object({ status: z.literal('ok') }));

export const time = z.iso.datetime();

/** GraphQL uses an enum's names, while REST uses its values. */
export const enumAnswer = (values: Enum): z.ZodType<string> =>
  reshape(z.string(), (name) => values[name] ?? name, z.enum(values));

export const enumInput = (values: Enum): z.ZodType<string | undefined> =>
  z.enum(values).transform((value) => Object.keys(values).find((name) => values[name] === value));

export function numberInQuery(min: number, max: number): z.ZodType<number | undefined> {
  const error = `expected a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d*$/, error)
    .transform((text) => (text === '' ? undefined : Number(text)))
    .pipe(z.number(error).min(min, error).max(max, error).optional())
    .optional();
}

/** Copies the properties of one nested object to the top level. */
export const flattened = (member: string, shape: z.ZodObject): z.ZodType =>
  reshape(z.record(z.string(), z.unknown()), (result) => ({ ...result, ...(result[member] as object) }), shape);
