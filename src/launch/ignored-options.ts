import type { LaunchOptions } from './options';
import type { Program } from './program';

/** Warnings for the options that mean nothing to this kind of program. */
export function ignoredOptions(program: Program, { load, entry, start }: LaunchOptions): string[] {
  const isCode = program.kind === 'code';
  const isSource = isCode && program.debugInfo !== undefined;
  const startsItself = ['basic', 'tape', 'snapshot'].includes(program.kind);
  const reasons = [
    load !== undefined && isSource && 'the load address is ignored, since a source has its own org',
    load !== undefined && !isCode && 'the load address is ignored, since it is not a binary',
    entry !== undefined &&
      !isCode &&
      'the entry address is ignored, since it is no source or binary',
    start === 'cpm' && startsItself && 'start "cpm" is ignored, since it is not machine code',
  ];
  return reasons.flatMap((reason) => (reason ? `${program.path}: warning: ${reason}` : []));
}
