import { CpcError } from '../common/errors';

export type RefusalReason = 'read-only' | 'name-taken' | 'unknown-format' | 'unformatted';

/** An error that the user can get round, in a way that depends on the command that was used. */
export class Refusal extends CpcError {
  constructor(
    readonly reason: RefusalReason,
    message: string,
  ) {
    super(message);
  }
}
