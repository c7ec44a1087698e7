/** Scopes, variables and expressions. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { allCalls, symbolOf } from '../../calls/table';
import { CpcError } from '../../common/errors';
import { hexWord } from '../../common/numbers';
import { ramLocations } from '../../debugger/breakpoints/access';
import {
  evaluate,
  evaluateNumber,
  evaluateText,
  extentOf,
  nameContextAt,
} from '../../debugger/evaluate';
import { knownNames, type NameContext } from '../../debugger/expressions/names';
import { shownFrames, type ShownFrame } from '../../debugger/frames';
import type { Variable } from '../../debugger/scopes/scope';
import { scopesAt } from '../../debugger/scopes/scopes';
import { announceChange, haltOf, memoryReference, type Context, type Handlers } from '../context';
import { References } from '../references';

/** `target = value`, typed in the console. */
const ASSIGNMENT = /^([^="]*[^=!<>"])=(?![=<>])(.*)$/s;
/** The editor offers the shown value for editing, with its other spellings in brackets. */
const SHOWN_VALUE = /^(&\w+) \(-?\d+(, '.')?\)$/;

type Described = Omit<Dap.Variable, 'name'>;

export function variableHandlers(context: Context): Handlers {
  const references = new References(() => context.run.debugger.halt);

  function childNamed(variablesReference: number, name: string): Variable {
    const child = references.children(variablesReference).find((other) => other.name === name);
    if (!child) throw new CpcError(`there is no variable ${name} here`);
    return child;
  }

  function describe(variable: Variable): Described {
    const { value, type, address, elements } = variable;
    const { supportsVariableType, supportsMemoryReferences = true } = context.client.said;
    const variablesReference = references.add(variable);
    return {
      value,
      type: supportsVariableType ? type : undefined,
      variablesReference,
      indexedVariables: variablesReference ? elements?.count : undefined,
      memoryReference:
        supportsMemoryReferences && address !== undefined ? memoryReference(address) : undefined,
    };
  }

  /** A frame's id is its place in the stack, from 1. */
  function frameOf(frameId?: number): ShownFrame {
    const frames = shownFrames(context.run.debugger.view, haltOf(context));
    const frame = frames[(frameId || 1) - 1] as ShownFrame | undefined;
    if (!frame) throw new CpcError(`there is no frame ${frameId} at this stop`);
    return frame;
  }

  function names(frameId?: number): NameContext {
    const { view, halt } = context.run.debugger;
    const frame = halt && frameOf(frameId);
    const location = frame?.place?.location ?? view.cpc.location;
    const isBasic = frame?.basic !== undefined;
    return { ...nameContextAt(view, halt), location, call: frame?.call, isBasic };
  }

  function hintFor(name: string): string {
    const { code } = context.run.debugger.view;
    const isLabel = code.findSymbol(name, code.programs)?.symbol.kind === 'label';
    return isLabel ? `: it is an address, and "peek(${name}) = ..." changes the byte there` : '';
  }

  /** `find` is asked again afterwards, for the new value. */
  function assign(find: () => Variable, text: string, frameId?: number): Described {
    const target = context.run.live;
    const { name, set, setText, isBasic } = find();
    const where = { ...names(frameId), isBasic };
    if (setText) {
      // In the midst of a statement, BASIC may be moving its strings or using the free memory.
      if (!target.halt?.isBetweenStatements) {
        throw new CpcError(`${name} can be changed only between statements: step first`);
      }
      const value = evaluateText(target.view, text, where);
      target.change(() => setText(value));
    } else {
      if (!set) throw new CpcError(`${name} cannot be changed${hintFor(name)}`);
      const value = evaluateNumber(target.view, text.replace(SHOWN_VALUE, '$1'), where);
      target.change(() => set(value));
    }
    announceChange(context, /^(pc|sp|\$)$/i.test(name) ? 'stacks' : 'variables');
    return describe(find());
  }

  /** In the frame's language; or else, while there is a BASIC program, in the other. */
  function valueOf(expression: string, frameId?: number, isHover = false): Variable {
    const { view } = context.run.debugger;
    const text = expression.trim();
    const given = names(frameId);
    const isLabel = view.code.findSymbol(text, view.code.programs) !== undefined;
    // In the source, a name is the program's label even if a call has an argument of that name.
    const where = isHover && isLabel ? { ...given, arguments: undefined } : given;
    try {
      return evaluate(view, text, where);
    } catch (error) {
      const isWordOfListing = isHover && where.isBasic && !isLabel;
      if (!(error instanceof CpcError) || !view.basic?.place || isWordOfListing) throw error;
      try {
        return evaluate(view, text, { ...where, isBasic: !where.isBasic });
      } catch {
        throw error;
      }
    }
  }

  return {
    scopes: ({ frameId }: Dap.ScopesArguments): Dap.ScopesResponse['body'] => ({
      scopes: scopesAt(context.run.debugger, haltOf(context), frameOf(frameId)).map((scope) => ({
        name: scope.name,
        presentationHint: scope.hint,
        variablesReference: references.add({ children: scope.variables }),
        expensive: false,
      })),
    }),

    variables: (args: Dap.VariablesArguments): Dap.VariablesResponse['body'] => ({
      variables: references.children(args.variablesReference, args).map((variable) => ({
        name: variable.name,
        evaluateName: variable.expression,
        presentationHint:
          (variable.set ?? variable.setText) ? undefined : { attributes: ['readOnly'] },
        ...describe(variable),
      })),
    }),

    setVariable: (args: Dap.SetVariableArguments) =>
      assign(() => childNamed(args.variablesReference, args.name), args.value),

    setExpression: ({ expression, value, frameId }: Dap.SetExpressionArguments) =>
      assign(() => valueOf(expression, frameId), value, frameId),

    evaluate: (args: Dap.EvaluateArguments): Dap.EvaluateResponse['body'] => {
      const { expression, frameId } = args;
      const isCommand = args.context === 'repl' && !/^\s*(\?|print\b)/i.test(expression);
      const [, target, text] = (isCommand && ASSIGNMENT.exec(expression)) || [];
      const { value, ...rest } =
        target !== undefined
          ? assign(() => valueOf(target, frameId), text, frameId)
          : describe(valueOf(expression, frameId, args.context === 'hover'));
      return { result: value, ...rest };
    },

    completions: (args: Dap.CompletionsArguments): Dap.CompletionsResponse['body'] => {
      const { client } = context;
      const { column, line = client.toLine(1) } = args;
      const text = args.text.split('\n')[client.fromLine(line) - 1] ?? '';
      const [typed] = /[\w.@']*$/.exec(text.slice(0, column - client.toColumn(1))) ?? [''];
      const where = names(args.frameId);
      const entries = allCalls().filter(({ sites }) => sites.some((site) => 'address' in site));
      const all = [
        ...knownNames(context.run.debugger.view, where),
        ...(where.isBasic ? [] : ['peek', 'peekw', ...entries.map(({ name }) => symbolOf(name))]),
      ];
      const matching = all.filter((name) => name.toLowerCase().startsWith(typed.toLowerCase()));
      return {
        targets: [...new Set(matching)].map((label) => ({
          label,
          length: typed.length,
          start: column - typed.length,
        })),
      };
    },

    // A data id is `address:size`, and then `:location` for bytes in a page of their own.
    dataBreakpointInfo: (
      args: Dap.DataBreakpointInfoArguments,
    ): Dap.DataBreakpointInfoResponse['body'] => {
      const { view } = context.run.debugger;
      const { name, variablesReference, frameId } = args;
      try {
        const found: Pick<Variable, 'address' | 'size' | 'location'> = variablesReference
          ? childNamed(variablesReference, name)
          : args.asAddress
            ? { address: evaluateNumber(view, name, { ...names(frameId), isBasic: false }) }
            : extentOf(view, name, names(frameId));
        const { address, location } = found;
        const size = args.bytes ?? found.size ?? 1;
        if (address === undefined) throw new CpcError(`${name} is not in memory`);
        ramLocations(view, { address, size });
        return {
          dataId: [memoryReference(address), size, location ?? []].flat().join(':'),
          description: hexWord(address) + (size > 1 ? ` to ${hexWord(address + size - 1)}` : ''),
          accessTypes: ['read', 'write', 'readWrite'],
          // A variable of BASIC or C may be elsewhere in the next run.
          canPersist: !('type' in found),
        };
      } catch (error) {
        if (error instanceof CpcError) return { dataId: null, description: error.message };
        throw error;
      }
    },
  };
}
