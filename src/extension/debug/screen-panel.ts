/** The panel that shows a machine's screen. It stays when the run ends, and the next run reuses it. */
import * as vscode from 'vscode';
import {
  OPTIONS,
  type Frame,
  type ScreenInput,
  type ScreenOptions,
  type ScreenUpdate,
} from '../../../webview/screen/protocol';
import { screenshotOf } from '../../launch/screenshot';
import { answered } from '../prompts';
import { reporting } from '../report';
import { writeUri } from '../storage';
import { loadWebviewPage } from '../webview-page';
import { isScreenInput, type ToWorker } from './messages';

const VIEW_TYPE = 'cpc.screen';

const SETTINGS = 'cpc.screen';

/** Takes messages to the machine that the panel is showing. */
type ScreenOwner = (message: ToWorker) => void;

export function screenOptions(turbo: boolean): ScreenOptions {
  const settings = vscode.workspace.getConfiguration(SETTINGS);
  const entries = OPTIONS.map((name) => [
    name,
    name === 'turbo' ? turbo : settings.get(name) === true,
  ]);
  return Object.fromEntries(entries);
}

async function saveScreenshot({ picture }: Frame): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri;
  const defaultUri = folder && vscode.Uri.joinPath(folder, 'screenshot.png');
  const options = { title: 'Save the screenshot', defaultUri, filters: { Images: ['png'] } };
  await writeUri(await answered(vscode.window.showSaveDialog(options)), screenshotOf(picture));
}

export class ScreenPanel {
  /** As many as have ever been in use at once. */
  private static readonly all: ScreenPanel[] = [];

  private panel: vscode.WebviewPanel | undefined;
  private owner: ScreenOwner | undefined;
  private title = '';
  private isLoaded = false;
  private isTurbo = false;
  private lastFrame: Frame | undefined;
  /** Where the user was when the run began. */
  private editor: vscode.TextEditor | undefined;

  private constructor(private readonly extensionUri: vscode.Uri) {}

  static take(extensionUri: vscode.Uri, owner: ScreenOwner): ScreenPanel {
    const idle = ScreenPanel.all.filter((each) => !each.owner);
    const screen = idle.find(({ panel }) => panel) ?? idle[0] ?? new ScreenPanel(extensionUri);
    if (idle.length === 0) ScreenPanel.all.push(screen);
    screen.owner = owner;
    screen.isTurbo = false;
    screen.sendOptions();
    return screen;
  }

  /** The run's name tells it from others that are going on. */
  open(machine: string, run: string): void {
    const isAlone = ScreenPanel.all.every((each) => each === this || !each.owner);
    this.title = isAlone ? machine : `${machine}: ${run}`;
    this.editor = vscode.window.activeTextEditor ?? this.editor;
    this.reveal();
  }

  /** Shows it and gives it the keyboard, opening it again if the user has closed it. */
  reveal(): void {
    this.panel ??= this.create();
    this.panel.title = this.title;
    this.panel.reveal(this.panel.viewColumn ?? vscode.ViewColumn.Beside);
  }

  update(update: ScreenUpdate): void {
    if (update.type === 'frame') this.lastFrame = update;
    if (this.isLoaded) void this.panel?.webview.postMessage(update);
  }

  /** The run is over. The keyboard goes back to the source, where F5 starts the next. */
  release(): void {
    const { editor, lastFrame } = this;
    this.owner = undefined;
    // A machine that has crashed sends no last frame.
    if (lastFrame && lastFrame.state !== 'ended') {
      this.update({ ...lastFrame, state: 'ended', beam: undefined });
    }
    if (this.panel?.active && editor && !editor.document.isClosed) {
      void vscode.window.showTextDocument(editor.document, editor.viewColumn);
    }
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      VIEW_TYPE,
      this.title,
      vscode.ViewColumn.Beside,
      {
        retainContextWhenHidden: true,
      },
    );
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'docs', 'images', 'icon.png');
    panel.webview.onDidReceiveMessage((message: unknown) => {
      if (isScreenInput(message)) this.receive(message);
    });
    const settings = vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(SETTINGS)) this.sendOptions();
    });
    panel.onDidDispose(() => {
      settings.dispose();
      this.panel = undefined;
      this.isLoaded = false;
      this.receive({ type: 'release' });
    });
    loadWebviewPage(panel.webview, this.extensionUri, 'screen');
    return panel;
  }

  private receive(input: ScreenInput): unknown {
    const { lastFrame } = this;
    switch (input.type) {
      case 'loaded':
        this.isLoaded = true;
        this.sendOptions();
        return lastFrame && this.update(lastFrame);
      case 'screenshot':
        return lastFrame && reporting('No screenshot was saved.', () => saveScreenshot(lastFrame));
      case 'toggle':
        return this.toggle(input.option);
      default:
        return this.owner?.({ type: 'screen', input });
    }
  }

  private async toggle(option: keyof ScreenOptions): Promise<void> {
    const value = !screenOptions(this.isTurbo)[option];
    if (option === 'turbo') {
      this.isTurbo = value;
      return this.sendOptions();
    }
    const settings = vscode.workspace.getConfiguration(SETTINGS);
    const isUsers = settings.inspect(option)?.workspaceValue === undefined;
    await settings.update(option, value, isUsers);
  }

  private sendOptions(): void {
    const message = { type: 'options', options: screenOptions(this.isTurbo) } as const;
    this.update(message);
    this.owner?.(message);
  }
}
