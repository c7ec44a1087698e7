/** What a client has said of itself in `initialize`: how it counts, names files, and what it takes. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CpcError } from '../common/errors';
import { baseName } from '../common/files';

/** A scheme has two letters or more, which tells it from a drive. */
const URI = /^[a-z][a-z\d+.-]+:/i;

/** A path, or a URI that is not a file's, stays as it is. */
export function fromClientPath(path = ''): string {
  if (!/^file:/i.test(path)) return path;
  try {
    return fileURLToPath(path);
  } catch {
    throw new CpcError(`${path}: is not a file on this computer`);
  }
}

export class Client {
  constructor(readonly said: Partial<Dap.InitializeRequestArguments> = {}) {
    const { pathFormat = 'path' } = said;
    if (pathFormat !== 'path' && pathFormat !== 'uri') {
      throw new CpcError(`"pathFormat" must be "path" or "uri", not ${JSON.stringify(pathFormat)}`);
    }
  }

  /** Ours count from 1. */
  toLine(line: number): number {
    return this.said.linesStartAt1 === false ? line - 1 : line;
  }

  fromLine(line: number): number {
    return this.said.linesStartAt1 === false ? line + 1 : line;
  }

  toColumn(column: number): number {
    return this.said.columnsStartAt1 === false ? column - 1 : column;
  }

  sourceOf(file: string): Dap.Source {
    if (URI.test(file)) return { name: baseName(file.split('?')[0]), path: file };
    const path = this.said.pathFormat === 'uri' ? pathToFileURL(file).href : file;
    return { name: baseName(file), path };
  }
}
