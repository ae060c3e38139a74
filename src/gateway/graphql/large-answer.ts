import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { ownTurn } from '../../base/turns';
import { KIB, MINUTE, SECOND } from '../../base/units';
import { JsonText } from '../../core/schema/scalars';

/** From here on, an answer is not made into one string. */
export const LARGE_ANSWER = 512 * KIB;
const CHUNK = 64 * KIB;
/** A large request keeps others like it waiting until its answer is read. */
const MAX_SENDING_TIME = MINUTE;
const MAX_SILENCE = 10 * SECOND;

/** The result as JSON, written as fast as the client reads it, with turns for others in between. */
function streamOf(result: object): Readable {
  async function* chunks(): AsyncGenerator<string> {
    let chunk = '';
    for (const piece of piecesOf(result)) {
      if ((chunk += piece).length < CHUNK) continue;
      yield chunk;
      chunk = '';
      await ownTurn();
    }
    yield `${chunk}\n`;
  }
  return Readable.from(chunks(), { objectMode: false });
}

function* piecesOf(value: unknown): Generator<string, void, void> {
  if (value instanceof JsonText) return yield value.text;
  if (typeof value !== 'object' || value === null || value instanceof Date)
    return yield JSON.stringify(value) ?? 'null';
  const isList = Array.isArray(value);
  let separator = '';
  yield isList ? '[' : '{';
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined && !isList) continue;
    yield isList ? separator : `${separator}${JSON.stringify(key)}:`;
    yield* piecesOf(member);
    separator = ',';
  }
  yield isList ? ']' : '}';
}

export function sendLargeAnswer(reply: FastifyReply, result: object): FastifyReply {
  const cutOff = setTimeout(() => reply.raw.destroy(), MAX_SENDING_TIME).unref();
  reply.raw.setTimeout(MAX_SILENCE).once('close', () => clearTimeout(cutOff));
  return reply.send(streamOf(result));
}
