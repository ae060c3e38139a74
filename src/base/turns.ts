const waiting: (() => void)[] = [];

/** Resolves in a later turn of the event loop, one caller a turn, so that many long tasks do not add up to one. */
export function ownTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) setImmediate(letOnePass);
  });
}

function letOnePass(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(letOnePass);
}
