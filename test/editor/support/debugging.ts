/** The debugging parts of the window, and the CPC's screen panel. */
import assert from 'node:assert/strict';
import { freeRom } from '../../support/free-roms';
import { eventually } from './wait';
import { exactly, type Workbench } from './workbench';

/** Where a mode 1 screen lies in the 768 by 272 picture, and where the firmware keeps its font. */
const SCREEN = { left: 64, top: 37, columns: 40, rows: 25 };
const FONT = 0x3800;

export class Debugging {
  constructor(readonly code: Workbench) {}

  get page() {
    return this.code.page;
  }

  get toolbar() {
    return this.page.locator('.debug-toolbar');
  }

  breakpoint(name: string) {
    return this.page.locator('.debug-breakpoints .monaco-list-row', { hasText: name });
  }

  async showView() {
    const view = this.page.locator('.debug-viewlet');
    if (!(await view.isVisible())) await this.code.runCommand('View: Show Run and Debug');
  }

  async addFunctionBreakpoint(name: string) {
    await this.showView();
    const header = this.page.locator('.pane-header', { hasText: 'Breakpoints' });
    await header.hover();
    await header.getByRole('button', { name: 'Add Function Breakpoint' }).click();
    const input = this.page.locator('.debug-breakpoints input[type=text]');
    await input.fill(name);
    await input.press('Enter');
    await this.breakpoint(name).waitFor();
  }

  /** Toggles a breakpoint on a line of the active editor. */
  async toggleBreakpoint(line: number) {
    await this.page.keyboard.press('ControlOrMeta+g');
    await this.code.quickInput.fill(`:${line}`);
    await this.code.quickInput.press('Enter');
    await this.page.keyboard.press('F9');
    await this.page.locator('.glyph-margin-widgets .codicon-debug-breakpoint').waitFor();
  }

  /** Waits until the Call Stack's header gives this reason for the stop. */
  async expectStop(description: string | RegExp) {
    await this.showView();
    await this.page.locator('.call-stack-state-message', { hasText: description }).waitFor();
    // Until it has chosen a frame, VS Code ignores the keys that move the machine.
    await this.toolbar.getByRole('button', { name: /^Continue/ }).waitFor();
    await this.page.locator('.debug-variables .monaco-list-row').first().waitFor();
  }

  /** Waits until the call stack begins with these frames. */
  async expectFrames(names: string[]) {
    const labels = this.page.locator('.debug-call-stack .stack-frame .label.expression');
    await eventually(async () =>
      assert.deepEqual((await labels.allTextContents()).slice(0, names.length), names),
    );
  }

  /** Waits until the editor's tab is `file`, and its highlighted line matches. */
  async expectLine(file: string, text: RegExp) {
    await this.code.tab(file, '.active').waitFor();
    const marks = '.debug-top-stack-frame-line, .debug-focused-stack-frame-line';
    await eventually(async () => {
      const line = await this.page
        .locator(marks)
        .first()
        .evaluate((mark) => {
          const lines = mark.closest('.monaco-editor').querySelectorAll('.view-line');
          const { top } = mark.parentElement.style;
          return [...lines].find((each) => each.style.top === top).textContent;
        });
      assert.match(line.replaceAll('\u00a0', ' '), text);
    });
  }

  /** Opens a scope of the Variables view, and closes the others. */
  async openScope(name: string) {
    const scopes = this.page.locator('.debug-variables .monaco-list-row[aria-level="1"]');
    await eventually(async () => {
      const other = scopes
        .filter({ hasNotText: exactly(name) })
        .and(this.page.locator('[aria-expanded=true]'));
      if ((await other.count()) > 0) await other.first().click();
      const wanted = scopes.filter({ hasText: exactly(name) });
      // It is not drawn while another open scope pushes it out of view.
      assert.ok(await wanted.isVisible());
      if ((await wanted.getAttribute('aria-expanded')) !== 'true') await wanted.click();
      assert.equal(await other.count(), 0);
      assert.equal(await wanted.getAttribute('aria-expanded'), 'true');
    });
  }

  async expectVariables(values: Record<string, string>) {
    const rows = this.page.locator('.debug-variables .monaco-list-row .expression');
    await eventually(async () => {
      const shown = Object.fromEntries(
        (await rows.allTextContents()).map((row) => row.split(/ ?[=:] ?/, 2)),
      );
      assert.deepEqual(
        Object.fromEntries(Object.keys(values).map((name) => [name, shown[name]])),
        values,
      );
    });
  }

  async expectEnded() {
    await this.toolbar.waitFor({ state: 'hidden' });
  }

  async screen() {
    return (await this.code.webview('canvas[role=application]')).locator('canvas');
  }

  async expectText(text: RegExp) {
    await eventually(async () => assert.match(await this.screenText(freeRom('os').image), text));
  }

  /** The text in the panel's pixels, read with the font of a lower ROM. */
  async screenText(lowerRom: Uint8Array) {
    const cells = await (
      await this.screen()
    ).evaluate((canvas, { left, top, columns, rows }) => {
      const { data, width, height } = canvas
        .getContext('2d')
        .getImageData(0, 0, canvas.width, canvas.height);
      const pixels = new Uint32Array(data.buffer);
      return Array.from({ length: rows * columns }, (_, cell) => {
        const matrix = new Uint8Array(8);
        for (let bit = 0; bit < 64; bit++) {
          const x = left + 2 * (8 * (cell % columns) + (bit & 7));
          const y = top + 8 * Math.floor(cell / columns) + (bit >> 3);
          const isInk = pixels[y * (height / 272) * width + x * (width / 768)] !== pixels[0];
          if (isInk) matrix[bit >> 3] |= 0x80 >> (bit & 7);
        }
        return matrix.join();
      });
    }, SCREEN);
    const font = Array.from({ length: 0x7f }, (_, code) =>
      lowerRom.slice(FONT + 8 * code, FONT + 8 * code + 8).join(),
    );
    const text = cells
      .map((cell) => String.fromCharCode(Math.max(font.lastIndexOf(cell), 0x20)))
      .join('');
    return text
      .match(/.{40}/g)
      .map((row) => row.trimEnd())
      .join('\n')
      .trimEnd();
  }
}
