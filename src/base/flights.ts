/** Lets many callers share one piece of work while it is under way. */
export class Flights {
  private readonly underWay = new Map<string, unknown>();

  /** `start` makes whatever the callers share, which includes the work's `result`. */
  join<Flight extends { result: Promise<unknown> }>(key: string, start: () => Flight): Flight {
    const known = this.underWay.get(key) as Flight | undefined;
    if (known) return known;
    const flight = start();
    const land = (): boolean => this.underWay.delete(key);
    this.underWay.set(key, flight);
    flight.result.then(land, land);
    return flight;
  }
}
