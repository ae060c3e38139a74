import { enterHeavyLane } from './heavy-lane';
import { ownTurn } from '../../base/turns';
import { invalidInput } from '../../base/errors';
import { MIB } from '../../base/units';
import { Database } from '../db/database';
import type { Reader } from '../db/database';
import { withQuery } from '../db/database';
import { overLimit } from '../db/read-limits';
import { sizeOfRow } from '../db/read-limits';
import { MAX_READ_BYTES } from '../db/read-limits';
import { readTooMuch } from '../db/read-limits';
import { MAX_READ_TIME } from '../db/read-limits';
import { tookTooLong } from '../db/read-limits';
import { formatSize } from '../../base/units';

const MAX_STATEMENTS = 500;
const MAX_ARGUMENT_BYTES = 2 * MIB;
const MAX_FIELDS = 100_000;
const MAX_ERRORS = 2500;
const MAX_ANSWER_BYTES = 16 * MIB;

/** How long, and for how many fields, a request keeps the thread before others get a turn. */
const TURN_TIME = 10;
const TURN_FIELDS = 1500;
/** Making an error takes about as long as this many fields. */
const ERROR_WEIGHT = 10;

/** Beyond this much memory, a request needs a place in the heavy lane. */
const HEAVY_BYTES = 4 * MIB;
const BYTES_A_FIELD = 400;

/**
 * What one GraphQL request really spends, which its estimated cost can only guess. Past a limit,
 * `exhausted` resolves and all further work for the request is refused or never begun.
 */
export class Budget {
  readonly exhausted: Promise<Error>;
  /** The keys of the mutations that have run. A refusal does not undo them. */
  readonly mutationsDone: string[] = [];
  answerBytes = 0;
  private argumentBytes = 0;
  private fields = 0;
  private errors = 0;
  private statements = 0;
  private readBytes = 0;
  private time = 0;
  private turn = { fields: 0, time: 0 };
  private readonly pending: (() => unknown)[] = [];
  private isDraining = false;
  private heavySlot?: Promise<(() => void) | undefined>;
  private refusal?: Error;
  private isClosed = false;
  private announce!: (refusal: Error) => void;

  constructor(private readonly caller: string) {
    this.exhausted = new Promise((resolve) => (this.announce = resolve));
  }

  /** The database as this request reads it. Writes are not held up. */
  meter(db: Database): Database {
    const metered = (reader: Reader): Reader =>
      withQuery(reader, (text, values) =>
        this.inTurn(async () => {
          if (++this.statements > MAX_STATEMENTS)
            throw this.end(overLimit(`The request needs more than ${MAX_STATEMENTS} statements, which is the limit`));
          const rows = await reader.query<object[]>(text, values);
          for (const row of rows) this.readBytes += sizeOfRow(row);
          if (this.readBytes > MAX_READ_BYTES) throw this.end(readTooMuch());
          return rows;
        }),
      );
    return Object.assign(Object.create(db) as Database, { write: db.write.bind(db), flushJournal: db.flushJournal.bind(db), reader: metered(db.reader), slowReader: metered(db.slowReader) });
  }

  /** Runs a statement or a computation when none other of this request runs, and counts its time. Never nest it. */
  inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.schedule(() => this.timed(work).then(resolve, reject));
    });
  }

  /** Counts an object of the answer, and gives it back once its fields may be resolved. */
  admit<T>(object: T, fields: number, bytes: number): T | Promise<T> {
    if ((this.fields += fields) > MAX_FIELDS)
      this.end(overLimit(`The answer would hold more than ${MAX_FIELDS} fields, which is the limit`));
    this.write(bytes);
    if (this.refusal) return this.never();
    if (!this.mustWait) {
      this.turn.fields += fields;
      return object;
    }
    return new Promise((resolve) =>
      this.schedule(() => {
        this.turn.fields += fields;
        if (!this.refusal) resolve(object);
      }),
    );
  }

  write(bytes: number): void {
    if ((this.answerBytes += bytes) > MAX_ANSWER_BYTES && !this.refusal)
      this.end(overLimit(`The answer would hold more than ${formatSize(MAX_ANSWER_BYTES)}, the limit on its size`));
  }

  /** One long variable can be passed to many fields, and from there into their statements. */
  countArguments(bytes: number): void {
    if ((this.argumentBytes += bytes) > MAX_ARGUMENT_BYTES)
      this.end(invalidInput(`The arguments of all fields add up to more than the limit of ${formatSize(MAX_ARGUMENT_BYTES)}.`));
  }

  /** Each mutation's answer is read afresh, and so has its own statements. */
  noteMutation(key: string): void {
    this.mutationsDone.push(key);
    this.statements = 0;
  }

  countError(): void {
    this.turn.fields += ERROR_WEIGHT;
    if (++this.errors === MAX_ERRORS + 1)
      this.end(overLimit(`The answer would hold more than ${MAX_ERRORS} errors, which is the limit`));
  }

  get isOver(): boolean {
    return this.refusal !== undefined;
  }

  /** Leaving the rest of an execution pending is far cheaper than failing each of its fields. */
  never(): Promise<never> {
    return new Promise(() => undefined);
  }

  /** Once the answer is sent, or its client has left. */
  close(): void {
    void this.heavySlot?.then((release) => release?.());
    this.heavySlot = undefined;
    this.isClosed = true;
  }

  private get isHeavy(): boolean {
    return this.readBytes + this.answerBytes + this.fields * BYTES_A_FIELD > HEAVY_BYTES;
  }

  private get mustWait(): boolean {
    return this.turn.fields >= TURN_FIELDS || (this.isHeavy && !this.heavySlot);
  }

  private async timed<T>(work: () => T | Promise<T>): Promise<T> {
    if (this.time > MAX_READ_TIME && !this.refusal) this.end(tookTooLong());
    if (this.refusal) throw this.refusal;
    const started = performance.now();
    const result = await work();
    const time = performance.now() - started;
    this.time += time;
    // Before the result is handed on, so that what follows from it still shares its statements.
    if ((this.turn.time += time) >= TURN_TIME) await this.wait();
    return result;
  }

  private schedule(step: () => unknown): void {
    this.pending.push(step);
    if (!this.isDraining) void this.drain();
  }

  /** The newest first, which finishes one part of the answer before the next begins, and so keeps little in hand. */
  private async drain(): Promise<void> {
    this.isDraining = true;
    while (this.pending.length > 0) {
      if (this.mustWait) await this.wait();
      await this.pending.pop()?.();
    }
    this.isDraining = false;
  }

  private async wait(): Promise<void> {
    if (this.refusal) return;
    if (this.isHeavy && !this.heavySlot) {
      if (this.isClosed) return void this.end(invalidInput('The client left before its answer was ready.'));
      // Nothing may pass while it waits for its slot.
      this.turn.fields = TURN_FIELDS;
      await (this.heavySlot = enterHeavyLane(this.caller).catch((refusal: Error) => void this.end(refusal)));
    }
    await ownTurn();
    this.turn = { fields: 0, time: 0 };
  }

  private end(refusal: Error): Error {
    this.announce((this.refusal ??= refusal));
    return this.refusal;
  }
}
