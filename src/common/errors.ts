/**
 * A failure that the user can mend: bad input, a missing file, a full disc. Its message is one
 * line that names the place and the cause. Any other exception is a bug of ours.
 */
export class CpcError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `action`, and puts `place` (usually a file name) in front of any CpcError's message. */
export function naming<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof CpcError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}

/** Undefined in place of a CpcError. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof CpcError) return undefined;
    throw error;
  }
}
