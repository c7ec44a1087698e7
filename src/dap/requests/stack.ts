/** The call stack, and the sources that its frames point into. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CpcError } from '../../common/errors';
import { decodeHostText } from '../../common/host-text';
import { shownFrames, type ShownFrame } from '../../debugger/frames';
import { readFile } from '../../host/files';
import { fromClientPath } from '../client';
import { haltOf, memoryReference, type Context, type Handlers } from '../context';
import { basicSourceAt, knownFile } from '../sources';

function stackFrame(context: Context, frame: ShownFrame, index: number): Dap.StackFrame {
  const { name, place, line, isEntry, basic } = frame;
  const { client, listings } = context;
  const id = index + 1;
  if (basic) {
    const { listing, column = 1 } = basic;
    const source = listing.file
      ? client.sourceOf(listing.file)
      : listings.showBasic(context.run.debugger.launch, listing);
    return { id, name, source, line: client.toLine(basic.line), column: client.toColumn(column) };
  }
  if (!place) return { id, name, line: 0, column: 0, presentationHint: 'label' };
  context.frameLocations.set(place.address, place.location);
  const instructionPointerReference = memoryReference(place.address);
  // At a call's breakpoint the editor should open the caller's line, and it opens the first source.
  if (isEntry && index === 0 && haltOf(context).reason !== 'step') {
    return { id, name, line: 0, column: 0, instructionPointerReference };
  }
  const shown = line
    ? { source: client.sourceOf(line.file), line: line.line }
    : listings.show(context.run.debugger.view, place.address, place.location);
  return {
    id,
    name,
    source:
      isEntry && index > 0 ? { ...shown.source, presentationHint: 'deemphasize' } : shown.source,
    line: client.toLine(shown.line),
    column: client.toColumn(1),
    instructionPointerReference,
  };
}

export function stackHandlers(context: Context): Handlers {
  return {
    stackTrace: ({ startFrame = 0, levels }: Dap.StackTraceArguments) => {
      const frames = shownFrames(context.run.debugger.view, haltOf(context));
      const stackFrames = frames
        .slice(startFrame, levels ? startFrame + levels : undefined)
        .map((frame, index) => stackFrame(context, frame, startFrame + index));
      return { stackFrames, totalFrames: frames.length };
    },

    exceptionInfo: (): Dap.ExceptionInfoResponse['body'] => {
      const { description, explanation } = haltOf(context);
      if (!explanation) throw new CpcError('the CPC has not stopped on a mistake');
      const text = `${description}.\n${explanation.text}`;
      return { exceptionId: explanation.title, description: text, breakMode: 'always' };
    },

    source: ({ source, sourceReference }: Dap.SourceArguments) => {
      const reference = source?.sourceReference || sourceReference;
      if (reference) {
        const { text, mimeType } = context.listings.get(reference);
        return { content: text, mimeType };
      }
      const { view, launch } = context.run.debugger;
      const path = fromClientPath(source?.path);
      const listing = basicSourceAt(launch, path);
      return { content: listing?.text ?? decodeHostText(readFile(knownFile(view, path))) };
    },
  };
}
