import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { MISTAKES, USUAL_MISTAKES } from '../debugger/mistakes/mistakes';
import type { AdapterHost } from './host';

const SUPPORTED: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsFunctionBreakpoints: true,
  supportsInstructionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsDataBreakpointBytes: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsDelayedStackTraceLoading: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsGotoTargetsRequest: true,
  supportsEvaluateForHovers: true,
  supportsCompletionsRequest: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsReadMemoryRequest: true,
  supportsWriteMemoryRequest: true,
  supportsDisassembleRequest: true,
  supportsExceptionInfoRequest: true,
};

function exceptionFilters(areFolded: boolean): Dap.ExceptionBreakpointsFilter[] {
  const filters = MISTAKES.map(({ id, label, description, isDefault }) => ({
    filter: id,
    label,
    description,
    default: isDefault,
  }));
  if (!areFolded) return filters;
  const labels = filters.flatMap((each) => (each.default ? each.label : [])).join('; ');
  const description = `${labels}. The setting cpc.debug.listEachMistake gives each a row.`;
  return [
    { filter: USUAL_MISTAKES, label: 'Classic mistakes', description, default: true },
    ...filters.filter((each) => !each.default),
  ];
}

export function capabilitiesOf({ foldsMistakes = false }: AdapterHost): Dap.Capabilities {
  return { ...SUPPORTED, exceptionBreakpointFilters: exceptionFilters(foldsMistakes) };
}
