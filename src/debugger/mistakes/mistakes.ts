import { CpcError } from '../../common/errors';
import { BASIC_ERROR } from '../basic/targets';
import { unwatchAll, type Target } from '../breakpoints/target';
import type { MachineView } from '../view';
import { FAILED_CALL, NO_CPM, OVERRUN, OVERWRITE, TAPE } from './disc';
import type { Mistake } from './mistake';
import { ALTERNATE_BC, DEAD_HALT, RESET } from './system';

export const MISTAKES = [
  FAILED_CALL,
  OVERWRITE,
  TAPE,
  NO_CPM,
  ALTERNATE_BC,
  OVERRUN,
  DEAD_HALT,
  RESET,
  BASIC_ERROR,
];

/** One filter for all those that are on at first, for a client that has little room to list them. */
export const USUAL_MISTAKES = 'mistakes';

function mistakesOf(filter: string): Mistake[] {
  return MISTAKES.filter(({ id, isDefault }) =>
    filter === USUAL_MISTAKES ? isDefault : id === filter,
  );
}

export function mistakeTarget(view: MachineView, filter: string): Target {
  const mistakes = mistakesOf(filter);
  if (mistakes.length === 0) throw new CpcError(`there is no exception filter "${filter}"`);
  return {
    reason: 'exception',
    watch: (onHit) =>
      unwatchAll(
        mistakes.map(({ label: title, watch }) =>
          watch(view, (description, text, hit) =>
            onHit({ ...hit, description, explanation: { title, text } }),
          ),
        ),
      ),
  };
}
