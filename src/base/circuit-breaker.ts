import { setTimeout as sleep } from 'node:timers/promises';

/** Stops callers from waiting long for a service that has timed out, until that service answers again. */
export class CircuitBreaker {
  private isOpen = false;

  constructor(
    private readonly timeout: number,
    private readonly timeoutWhileOpen: number,
  ) {}

  /** Returns the answer, or undefined after a timeout. A timeout does not cancel the request. */
  async waitFor<T>(answer: Promise<T>): Promise<T | undefined> {
    const timeout = this.isOpen ? this.timeoutWhileOpen : this.timeout;
    const result = await Promise.race([answer, timeout > 0 ? sleep(timeout, undefined, { ref: false }) : undefined]);
    if (result === undefined) this.isOpen = true;
    return result;
  }

  close(): void {
    this.isOpen = false;
  }
}
