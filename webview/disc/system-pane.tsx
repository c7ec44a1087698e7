/** The system tracks: the configuration as a form, and the code of the other parts. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../src/common/wording';
import { describePart } from '../../src/disc/system-tracks';
import { ConfigurationForm } from './configuration-form';
import { Choice, Facts, PaneHeader } from './controls';
import { send, useDetail } from './host';
import { Listing } from './listing';
import type { CodeViewer, ImageModel, SystemPart, SystemSummary } from './protocol';

const TABS: [SystemPart, string][] = [
  ['configuration', 'Configuration'],
  ['boot', 'Boot Sector'],
  ['ccp', 'CCP'],
  ['bdos', 'BDOS'],
];
const VIEWERS: [CodeViewer, string][] = [
  ['disassembly', 'Disassembly'],
  ['hex', 'Hex'],
];

interface SystemPaneProps {
  image: ImageModel;
  system: SystemSummary;
  part: SystemPart;
  onPart(part: SystemPart): void;
}

export function SystemPane({ image, system, part, onPart }: SystemPaneProps): VNode {
  const [wanted, setViewer] = useState<CodeViewer>('disassembly');
  const [summary] = system.parts.filter((each) => each.part === part);
  const isCode = summary.address !== undefined;
  const viewer = isCode ? wanted : 'hex';
  const detail = useDetail({ kind: 'system', part, viewer }, image);
  const facts = {
    'CP/M 2.2': system.size === undefined ? 'none' : `size ${system.size}`,
    'This part': `${count(summary.length, 'byte')}, ${describePart(summary)}`,
  };
  const copyFrom = (
    <button class="link" onClick={() => send({ type: 'copySystem' })}>
      Copy From...
    </button>
  );
  return (
    <section class="detail" aria-label="System tracks">
      <PaneHeader title="System tracks" action={!image.readOnly && copyFrom}>
        <Choice label="Part" role="tab" options={TABS} value={part} onChange={onPart} />
      </PaneHeader>
      <Facts facts={facts} />
      {detail?.kind === 'configuration' ? (
        <ConfigurationForm sector={detail.sector} isLocked={image.readOnly !== undefined} />
      ) : (
        <div key={part} class="content" role="tabpanel" aria-label={summary.title} tabIndex={0}>
          {isCode && (
            <div class="options">
              <Choice
                label="Viewer"
                role="radio"
                options={VIEWERS}
                value={viewer}
                onChange={setViewer}
              />
            </div>
          )}
          <Listing {...{ detail, viewer }} />
        </div>
      )}
    </section>
  );
}
