/** The disc as a whole: what it is, and what a check of it finds. */
import type { VNode } from 'preact';
import { remembered } from '../../src/common/remembered';
import { count, sentence } from '../../src/common/wording';
import { Facts, Icon, PaneHeader } from './controls';
import type { DiscModel, Fault, FileRow } from './protocol';

const ICONS: Record<Fault['severity'], string> = {
  error: 'error',
  warning: 'warning',
  note: 'info',
};

const LONGEST_UNFOLDED = 3;

/** Faults of one kind share their explanation, which is given once. */
function byKind(faults: readonly Fault[]): Fault[][] {
  const kinds = new Map<string, Fault[]>();
  for (const fault of faults) {
    const kind = `${fault.severity} ${fault.explanation}`;
    remembered(kinds, kind, () => []).push(fault);
  }
  return [...kinds.values()];
}

function FaultsOfAKind({ faults }: { faults: Fault[] }): VNode {
  const [{ severity, explanation }] = faults;
  const lines = faults.map(({ message }, index) => <div key={index}>{sentence(message)}</div>);
  const shown = lines.length > LONGEST_UNFOLDED ? 1 : lines.length;
  return (
    <li>
      <Icon name={ICONS[severity]} label={severity} />
      <div>
        {lines.slice(0, shown)}
        {shown < lines.length && (
          <details>
            <summary>{lines.length - shown} more of this kind</summary>
            {lines.slice(shown)}
          </details>
        )}
        <div class="note">{explanation}</div>
      </div>
    </li>
  );
}

export function DiscPane({ name, disc }: { name: string; disc: DiscModel }): VNode {
  const { fileSystem, faults } = disc;
  const facts = {
    Format: fileSystem?.format ?? 'no directory',
    Tracks: disc.cylinders,
    Sides: disc.sides,
    Image: disc.container,
    'Free entries': fileSystem?.freeEntries,
  };
  return (
    <section class="detail" aria-label="Disc">
      <PaneHeader title={name} />
      <Facts facts={facts} />
      <ul class="faults content" aria-label="Faults" tabIndex={0}>
        {byKind(faults).map((kind, index) => (
          <FaultsOfAKind key={index} faults={kind} />
        ))}
        {faults.length === 0 && (
          <li>
            <Icon name="pass" /> The check finds no faults.
          </li>
        )}
      </ul>
    </section>
  );
}

export function SelectionPane({ files }: { files: FileRow[] }): VNode {
  const sum = (field: 'size' | 'kilobytes'): number =>
    files.reduce((total, file) => total + file[field], 0);
  return (
    <section class="detail" aria-label="Selection">
      <PaneHeader title={count(files.length, 'file')} />
      <Facts facts={{ Size: count(sum('size'), 'byte'), 'On the disc': `${sum('kilobytes')}K` }} />
    </section>
  );
}
