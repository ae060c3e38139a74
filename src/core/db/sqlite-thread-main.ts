// Runs the statements of `SqliteThread`. They take turns between rows, so that a long one delays no other.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { codeOf, messageOf } from '../../base/errors';
import { MAX_READ_BYTES, MAX_READ_TIME, readTooMuch, sizeOfRow, tookTooLong } from './read-limits';
import { loadSqlite } from './sqlite-driver';
import { readingsOf, type Reading } from './sqlite-statements';
import type { Answer, Question } from './sqlite-thread';

const Sqlite = loadSqlite();
const TURN = 5;
const MAX_IDLE_CONNECTIONS = 2;

interface Connection {
  readingOf: (text: string) => Reading;
  close: () => unknown;
}

// One for each statement under way, since statements that share a connection share its snapshot.
const idle: Connection[] = [];

function connect(): Connection {
  const connection = new Sqlite(workerData as string, { readonly: true });
  connection.pragma('cache_size = -4096');
  return { readingOf: readingsOf(connection), close: () => connection.close() };
}

async function read({ readingOf }: Connection, { text, values }: Question): Promise<object[]> {
  const [rows, started]: [object[], number] = [[], performance.now()];
  let [size, turnStarted] = [0, started];
  const { statement, toRow } = readingOf(text);
  for (const cells of statement.iterate(values)) {
    const row = toRow(cells);
    rows.push(row);
    if ((size += sizeOfRow(row)) > MAX_READ_BYTES) throw readTooMuch();
    if (performance.now() - turnStarted < TURN) continue;
    await nextTurn();
    turnStarted = performance.now();
    if (turnStarted - started > MAX_READ_TIME) throw tookTooLong();
  }
  return rows;
}

async function answer(question: Question): Promise<Answer> {
  let connection: Connection | undefined;
  try {
    connection = idle.pop() ?? connect();
    return { id: question.id, rows: await read(connection, question) };
  } catch (error) {
    return { id: question.id, failure: { code: codeOf(error), message: messageOf(error) } };
  } finally {
    if (connection && idle.length < MAX_IDLE_CONNECTIONS) idle.push(connection);
    else connection?.close();
  }
}

parentPort?.on('message', (question: Question) => void answer(question).then((each) => parentPort?.postMessage(each)));
