/** CP/M's configuration sector as a form. The disc is changed only when all of it is right. */
import type { VNode } from 'preact';
import { count, sentence } from '../../src/common/wording';
import { parseConfiguration } from '../../src/disc/configuration';
import type { Review, Settings } from '../../src/disc/configuration-edit';
import { reviewChanges } from '../../src/disc/configuration-edit';
import type { FieldDescription } from '../../src/disc/configuration-fields';
import { FIELD_GROUPS } from '../../src/disc/configuration-fields';
import { Icon } from './controls';
import { send, useKeptState } from './host';

const MOST_ROWS = 8;

interface RowProps {
  field: FieldDescription;
  value: string;
  review: Review;
  onChange(value: string): void;
}

function Row({ field, value, review, onChange }: RowProps): VNode {
  const { name, label, help, kind, choices = [] } = field;
  const error = review.errors.find((each) => each.field === name);
  const objection = error ?? review.warnings.find((each) => each.field === name);
  const common = {
    ...{ id: name, value, class: kind, spellcheck: false },
    'aria-invalid': error !== undefined,
    'aria-describedby': `${name}-note`,
    onInput: (event: Event) => onChange((event.currentTarget as HTMLInputElement).value),
  };
  return (
    <div class="field">
      <label for={name}>{label}</label>
      {kind === 'choice' ? (
        <select {...common}>
          {[...new Set([...choices, value])].map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </select>
      ) : kind === 'lines' ? (
        <textarea {...common} rows={Math.min(MOST_ROWS, value.split('\n').length + 1)} />
      ) : (
        <input {...common} autocomplete="off" />
      )}
      <span id={`${name}-note`} class={objection ? 'objection' : 'note'} aria-live="polite">
        {objection && <Icon name={error ? 'error' : 'warning'} />}
        {objection ? sentence(objection.message) : help}
      </span>
    </div>
  );
}

function statusOf({ errors, bytesFree }: Review, isChanged: boolean): string {
  const general = errors.find(({ field }) => field === undefined);
  if (general) return sentence(general.message);
  if (errors.length > 0) return `${count(errors.length, 'value')} to put right.`;
  return `${isChanged ? 'Not applied yet. ' : ''}${count(bytesFree, 'byte')} free.`;
}

export function ConfigurationForm(props: { sector: Uint8Array; isLocked: boolean }): VNode {
  const { sector, isLocked } = props;
  const [drafts, setDrafts] = useKeptState<Settings>('configuration', {});
  const stored = reviewChanges(sector, {}).settings;
  const changes = Object.fromEntries(
    Object.entries(drafts).filter(([name, value]) => value !== stored[name]),
  );
  const review = reviewChanges(sector, changes);
  const isValid = parseConfiguration(sector) !== undefined;
  const isChanged = Object.keys(changes).length > 0;
  const canApply = review.sector !== undefined && (isChanged || !isValid) && !isLocked;

  function apply(): void {
    if (!canApply) return;
    send({ type: 'configure', changes });
    setDrafts({});
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.target instanceof HTMLInputElement) apply();
    // While there is typing to take back, Undo is the field's, and not the disc's.
    const isUndo = (event.ctrlKey || event.metaKey) && /^[yz]$/i.test(event.key);
    if (isUndo && isChanged) event.stopPropagation();
  }

  return (
    <>
      {!isValid && (
        <p class="caution">
          <Icon name="info" /> The disc has no valid configuration. These are the defaults.
        </p>
      )}
      <div
        class="content form"
        role="tabpanel"
        aria-label="Configuration"
        data-vscode-context='{"preventDefaultContextMenuItems": false, "cpcItem": "preview"}'
        onKeyDown={onKeyDown}
      >
        {FIELD_GROUPS.map(({ title, fields }) => (
          <fieldset key={title} disabled={isLocked}>
            <legend>{title}</legend>
            {fields.map((field) => (
              <Row
                key={field.name}
                {...{ field, review }}
                value={changes[field.name] ?? stored[field.name]}
                onChange={(value) => setDrafts({ ...changes, [field.name]: value })}
              />
            ))}
          </fieldset>
        ))}
      </div>
      <div class="form-actions">
        <vscode-button disabled={!canApply} onClick={apply}>
          Apply
        </vscode-button>
        <vscode-button secondary disabled={!isChanged} onClick={() => setDrafts({})}>
          Discard
        </vscode-button>
        <span role="status" class={review.sector ? 'note' : 'objection'}>
          {!review.sector && <Icon name="error" />}
          {statusOf(review, isChanged)}
        </span>
      </div>
    </>
  );
}
