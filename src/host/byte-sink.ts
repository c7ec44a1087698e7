import { closeSync, writeFileSync } from 'node:fs';
import { onFile, openToWrite } from './files';

/** Collects bytes one at a time, and hands them on in batches. */
export class ByteSink {
  private pending: number[] = [];

  constructor(
    private readonly write: (bytes: Uint8Array) => void,
    private readonly onClose?: () => void,
  ) {}

  /** Opens the file at once, so that a bad path is an error before the machine starts. */
  static toFile(file: string): ByteSink {
    const descriptor = onFile(file, () => openToWrite(file));
    return new ByteSink(
      (bytes) => onFile(file, () => writeFileSync(descriptor, bytes)),
      () => closeSync(descriptor),
    );
  }

  add(byte: number): void {
    this.pending.push(byte);
  }

  flush(): void {
    if (this.pending.length === 0) return;
    const bytes = Uint8Array.from(this.pending);
    this.pending = [];
    this.write(bytes);
  }

  close(): void {
    try {
      this.flush();
    } finally {
      this.onClose?.();
    }
  }
}
