import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { invalidInput, messageOf, RateLimitError } from '../../base/errors';
import { PROJECT_ROOT } from '../../base/project';
import { Slots } from '../../base/slots';
import { SECOND } from '../../base/units';

const MAIN = join(PROJECT_ROOT, 'dist', 'core', 'db', 'sqlite-thread-main.js');
const MAX_UNDER_WAY = 8;
const MAX_WAITING = 2000;

export interface Question {
  id: number;
  text: string;
  values: unknown[];
}

export type Answer = { id: number; rows: object[] } | { id: number; failure: { code: string; message: string } };

/** Reads SQLite on another thread: a statement holds the thread that it runs on until it is done. */
export class SqliteThread {
  private worker?: Worker;
  private lastId = 0;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private readonly slots = new Slots(
    MAX_UNDER_WAY,
    () => new RateLimitError(`The limit of ${MAX_WAITING} waiting searches and counts is reached.`, SECOND),
    MAX_WAITING,
  );

  constructor(private readonly file: string) {}

  async query(text: string, values: unknown[]): Promise<object[]> {
    const release = await this.slots.take();
    const id = ++this.lastId;
    const answer = await new Promise<Answer>((resolve) => {
      (this.worker ??= this.start()).postMessage({ id, text, values } satisfies Question);
      this.waiting.set(id, resolve);
    }).finally(release);
    this.waiting.delete(id);
    if ('rows' in answer) return answer.rows;
    const { code, message } = answer.failure;
    throw code === 'InvalidInput' ? invalidInput(message) : Object.assign(new Error(message), { code });
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private start(): Worker {
    let message = 'The reading thread ended.';
    return new Worker(MAIN, { workerData: this.file, resourceLimits: { maxYoungGenerationSizeMb: 4 } })
      .on('message', (answer: Answer) => this.waiting.get(answer.id)?.(answer))
      .on('error', (error) => (message = messageOf(error)))
      .on('exit', () => {
        this.worker = undefined;
        for (const [id, resolve] of this.waiting) resolve({ id, failure: { code: '', message } });
      });
  }
}
