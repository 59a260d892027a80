export interface Answer<Value> {
  value?: Value;
  fault?: string;
  /** The answer is to earlier arguments, and a new one is on its way. */
  stale?: boolean;
}

/** For an effect: asks after `delay`, and hands on the answer. The function that it returns drops the question. */
export function askAfter<Value>(
  delay: number,
  ask: (signal: AbortSignal) => Promise<Value>,
  settle: (answer: Answer<Value>) => void,
): () => void {
  const controller = new AbortController();
  const timer = setTimeout(async () => {
    const answer = await ask(controller.signal).then(
      (value) => ({ value }),
      (error: Error) => ({ fault: error.message }),
    );
    if (!controller.signal.aborted) settle(answer);
  }, delay);
  return () => {
    clearTimeout(timer);
    controller.abort();
  };
}
