/** Keeps Ctrl-C and its kin from ending the process in the middle of a save. */

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM'];
if (process.platform !== 'win32') SIGNALS.push('SIGHUP');

/** A signal that would end the process now does so when the code that is running has returned. */
export function holdSignals(): void {
  const signals = SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  if (signals.length === 0) return;
  const release = (): void => signals.forEach((signal) => process.off(signal, raise));
  const raise = (signal: NodeJS.Signals): void => {
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of signals) process.on(signal, raise);
  // Node looks for signals between one round of immediates and the next.
  setImmediate(() => setImmediate(release));
}
