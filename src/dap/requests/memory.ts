/** Memory as the CPU sees it now, as bytes and as instructions. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { ADDRESS_SPACE } from '../../common/z80';
import { checkedAddress } from '../../debugger/breakpoints/address';
import { listBefore, listFrom, type ListedInstruction } from '../../debugger/disassembly';
import {
  addressOf,
  announceChange,
  memoryReference,
  seeingReference,
  type Context,
  type Handlers,
} from '../context';

/** More memory views than anyone has open. */
const REMEMBERED_REFERENCES = 16;

/** The client is owed exactly as many instructions as it asks for, even beyond memory's ends. */
function outside(count: number): Dap.DisassembledInstruction[] {
  const filler = { address: '-1', instruction: '', presentationHint: 'invalid' } as const;
  return Array.from({ length: count }, () => filler);
}

export function memoryHandlers(context: Context): Handlers {
  const describe = (listed: ListedInstruction): Dap.DisassembledInstruction => ({
    address: memoryReference(listed.address),
    instructionBytes: listed.bytes,
    // VS Code does not show `symbol`.
    instruction: listed.label ? `${listed.label}: ${listed.text}` : listed.text,
    symbol: listed.label,
    location: listed.line && context.client.sourceOf(listed.line.file),
    line: listed.line && context.client.toLine(listed.line.line),
  });

  return {
    readMemory: (args: Dap.ReadMemoryArguments): Dap.ReadMemoryResponse['body'] => {
      const { peek } = context.run.debugger.cpc.memory;
      const wanted = addressOf(args.memoryReference, args.offset);
      const others = context.readReferences.filter((other) => other !== args.memoryReference);
      context.readReferences = [...others, args.memoryReference].slice(-REMEMBERED_REFERENCES);
      const start = Math.min(Math.max(wanted, 0), ADDRESS_SPACE);
      const length = Math.max(0, Math.min(wanted + args.count, ADDRESS_SPACE) - start);
      const bytes = Uint8Array.from({ length }, (_, offset) => peek(start + offset));
      const data = Buffer.from(bytes).toString('base64');
      // With no bytes said to be unreadable, a short answer means that memory ends there.
      return { address: memoryReference(start), data };
    },

    writeMemory: (args: Dap.WriteMemoryArguments): Dap.WriteMemoryResponse['body'] => {
      const target = context.run.live;
      const start = checkedAddress(addressOf(args.memoryReference, args.offset));
      const all = Buffer.from(args.data, 'base64');
      const bytes = args.allowPartial ? all.subarray(0, ADDRESS_SPACE - start) : all;
      if (bytes.length > 0) checkedAddress(start + bytes.length - 1);
      target.change(() => target.cpc.memory.poke(start, bytes));
      announceChange(context, 'variables');
      return { bytesWritten: bytes.length };
    },

    disassemble: (args: Dap.DisassembleArguments): Dap.DisassembleResponse['body'] => {
      const { view } = context.run.debugger;
      const wanted = addressOf(args.memoryReference, args.offset);
      const address = Math.min(Math.max(wanted, 0), ADDRESS_SPACE);
      const first = args.instructionOffset ?? 0;
      const count = Math.min(args.instructionCount, ADDRESS_SPACE);
      const lead = Math.min(Math.max(-first, 0), ADDRESS_SPACE);
      const [before, after] = seeingReference(context, view, args.memoryReference, () => [
        listBefore(view, address, lead).map(describe),
        listFrom(view, address, first + count).map(describe),
      ]);
      const all = [...outside(lead - before.length), ...before, ...after];
      const instructions = all.slice(Math.max(first, 0)).slice(0, count);
      return { instructions: [...instructions, ...outside(count - instructions.length)] };
    },
  };
}
