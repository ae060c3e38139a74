import { setImmediate } from 'node:timers/promises';
import { invalidInput, RateLimitError } from '../../base/errors';
import { Semaphore } from '../../base/semaphore';
import { MIB, SECOND } from '../../base/units';
import type { Requester } from '../../base/worker-pool';
import type { Meter } from '../db/database';
import { MAX_READ_BYTES, MAX_READ_TIME, overLimit, readTooMuch, sizeOfRow, tookTooLong } from '../db/read-limits';
import type { Registry } from '../registry';

const MAX_STATEMENTS = 500;

/** For each quantity that is counted per request: its limit, and the error for exceeding that limit. */
const LIMITS = {
  time: { max: MAX_READ_TIME, refusal: tookTooLong },
  readBytes: { max: MAX_READ_BYTES, refusal: readTooMuch },
  statements: {
    max: MAX_STATEMENTS,
    refusal: () =>
      overLimit(`The request needs more than ${MAX_STATEMENTS} statements in the database, which is the limit`),
  },
  argumentBytes: {
    max: 2 * MIB,
    refusal: () => invalidInput('The arguments of all fields add up to more than the limit of 2 MiB.'),
  },
  fields: {
    max: 100_000,
    refusal: () => overLimit('The answer would hold more than 100000 fields, which is the limit'),
  },
  errors: { max: 2500, refusal: () => overLimit('The answer would hold more than 2500 errors, which is the limit') },
  answerBytes: {
    max: 16 * MIB,
    refusal: () => overLimit('The answer would hold more than 16 MiB, the limit on its size'),
  },
};

/** A request yields to other requests after this many milliseconds of work. */
const TURN = 20;
/** The estimated milliseconds that one field takes. Measuring each field would cost more than resolving it. */
const FIELD_TIME = 0.01;

/** A request counts as large once its estimated memory use exceeds this. */
const LARGE_BYTES = 4 * MIB;
const FIELD_BYTES = 400;

/** At most two large requests run at a time, which limits their total memory use. */
const createLargeRequestLimit = (): Semaphore =>
  new Semaphore({
    permits: 2,
    permitsPerOwner: 1,
    limit: 66,
    limitPerOwner: 33,
    refusal: () => new RateLimitError('The limit of waiting large requests is reached. Try again shortly.', 5 * SECOND),
  });

const clientLeft = (): Error => invalidInput('The client disconnected before the response was ready.');

/** Counts what one GraphQL request spends, aborts the request at a limit, and makes it yield to other requests. */
export class Budget {
  readonly spent = { time: 0, readBytes: 0, statements: 0, argumentBytes: 0, fields: 0, errors: 0, answerBytes: 0 };
  /** The response key of the last mutation that has run. Aborting the request does not undo that mutation. */
  lastMutation?: string;
  /** Why the request was aborted. */
  refusal?: Error;
  /** Resolves when the request is aborted. Its remaining work is then refused or never begun. */
  readonly aborted: Promise<void>;
  private resolveAborted!: () => void;
  private readonly work = new Semaphore({ permits: 1 });
  private turn?: Promise<void>;
  private turnStart = 0;
  private isClosed = false;
  private largePermit?: Promise<() => void>;

  constructor(
    private readonly registry: Registry,
    private readonly owner: string,
  ) {
    this.aborted = new Promise((resolve) => (this.resolveAborted = resolve));
  }

  count(what: keyof typeof LIMITS, amount: number): void {
    if ((this.spent[what] += amount) > LIMITS[what].max && !this.refusal) this.abort(LIMITS[what].refusal());
  }

  /**
   * Runs statements and computations one at a time, so that the limits are checked between them. A nested call would
   * deadlock.
   */
  run<T>(work: (requester: Requester) => Promise<T>): Promise<T> {
    return this.work.run('', async () => {
      await this.yieldIfDue();
      if (this.refusal) throw this.refusal;
      // The clock starts only when the work does, so that waiting behind other users costs nothing.
      let started: number | undefined;
      try {
        return await work({ owner: this.owner, onStart: () => (started = performance.now()) });
      } finally {
        if (started !== undefined) this.count('time', performance.now() - started);
      }
    });
  }

  readonly meter: Meter = (statement) =>
    this.run(async (requester) => {
      this.count('statements', 1);
      const rows = await statement(requester);
      for (const row of rows) this.count('readBytes', sizeOfRow(row));
      return rows;
    });

  /**
   * The only place where a request yields. Returns a promise to await before doing more work, or undefined if the work
   * can continue now.
   */
  yieldIfDue(): Promise<void> | undefined {
    const { time, fields, readBytes, answerBytes } = this.spent;
    const worked = time + fields * FIELD_TIME;
    const needsPermit = !this.largePermit && readBytes + answerBytes + fields * FIELD_BYTES > LARGE_BYTES;
    if (this.refusal || (worked - this.turnStart < TURN && !needsPermit)) return this.turn;
    this.turnStart = worked;
    if (needsPermit && this.isClosed) this.abort(clientLeft());
    else if (needsPermit) this.largePermit = this.registry.local(createLargeRequestLimit).acquire(this.owner);
    return (this.turn = Promise.all([this.turn, this.largePermit]).then(
      () => setImmediate(),
      (refusal: Error) => this.abort(refusal),
    ));
  }

  /** Call this once the response has been sent or the client has disconnected. */
  close(): void {
    this.isClosed = true;
    this.largePermit?.then(
      (release) => release(),
      () => undefined,
    );
    if (this.largePermit) this.abort(clientLeft());
  }

  private abort(refusal: Error): void {
    this.refusal ??= refusal;
    this.resolveAborted();
  }
}
