/** One editor of a document: it keeps the page up to date, and does what the page asks. */
import * as vscode from 'vscode';
import type { Detail, ImageModel, Subject, ToHost, ToPage } from '../../../webview/disc/protocol';
import { CpcError } from '../../common/errors';
import { isBad, isWeak, sectorAt, type SectorPlace } from '../../disc/disc';
import { editSector } from '../../disc/sector-edit';
import { confirm } from '../prompts';
import { reporting } from '../report';
import { loadWebviewPage } from '../webview-page';
import { addHostFiles, addUris } from './commands/add';
import { exportPicture, open } from './commands/extract';
import { NOT_ADDED, NOT_CHANGED, NOT_OPENED } from './commands/register';
import { configure, copySystem } from './commands/system';
import { targetOn } from './commands/target';
import type { DiscDocument } from './document';
import { fileUri } from './file-uri';
import { holdsNothing } from './image';
import { filesWithKeys } from './items';
import { isMessageFromPage } from './messages';
import { describeDisc, describeSectorAt } from './model';
import { type Editor, registerEditor } from './open-documents';
import { showDiscsView } from './tree';
import { previewOf, previewOfSystem } from './views';

/** A URI as the window writes it. Where the extension runs remotely, it sees them the other way. */
function parseWindowUri(text: string): vscode.Uri {
  if (!/^[a-z][\w+.-]*:/i.test(text)) throw new CpcError(`"${text}" is not a file`);
  const uri = vscode.Uri.parse(text);
  if (uri.scheme === 'vscode-remote') return uri.with({ scheme: 'file', authority: '' });
  return uri.scheme === 'file' && vscode.env.remoteName
    ? uri.with({ scheme: 'vscode-local' })
    : uri;
}

function describeImage(document: DiscDocument): ImageModel {
  const { uri, name, image, hasConflict, shownDisc } = document;
  const member = image.archive?.member;
  const disc = shownDisc && describeDisc(shownDisc);
  for (const file of disc?.files ?? []) {
    const { user, viewers } = file;
    if (user === undefined) continue;
    file.uri = fileUri({
      image: uri,
      member,
      user,
      name: file.name,
      viewer: viewers[0],
    }).toString();
  }
  const isBlank = holdsNothing({ ...image, disc: shownDisc });
  const why = image.disc ? 'has no formatted tracks' : 'is an empty file, not yet a disc image';
  return {
    ...{ uri: uri.toString(), name, hasConflict, disc, archive: image.archive },
    isFormatChosen: shownDisc?.format !== undefined,
    readOnly: document.readOnlyReason,
    problem: isBlank ? `${name} ${why}.` : image.problem,
    canFormat: isBlank && !document.readOnlyReason,
  };
}

export class DiscPanel implements Editor {
  selectedKeys: readonly string[] = [];
  /** Whether a page is loaded. VS Code unloads it whenever the tab is hidden. */
  private isReady = false;
  private selectionToSend?: ToPage;

  constructor(
    readonly document: DiscDocument,
    private readonly panel: vscode.WebviewPanel,
  ) {}

  get isActive(): boolean {
    return this.panel.active;
  }

  get isVisible(): boolean {
    return this.panel.visible;
  }

  load(extensionUri: vscode.Uri): void {
    const { document, panel } = this;
    const subscriptions = vscode.Disposable.from(
      registerEditor(this),
      document.onDidChange(() => this.update()),
      panel.webview.onDidReceiveMessage((message: unknown) => {
        if (isMessageFromPage(message)) return this.receive(message);
        return console.error('The disc editor sent a message that is not in its protocol.');
      }),
      panel.onDidChangeViewState(() => {
        // File watchers miss changes on some network drives, and in folders that were remade.
        if (panel.visible) document.refresh();
        else this.isReady = false;
      }),
    );
    panel.onDidDispose(() => {
      this.isReady = false;
      subscriptions.dispose();
    });
    loadWebviewPage(panel.webview, extensionUri, 'disc');
  }

  reveal(preserveFocus: boolean): void {
    this.panel.reveal(this.panel.viewColumn, preserveFocus);
  }

  select(keys: string[], sector?: SectorPlace): void {
    const message: ToPage = { type: 'select', keys, sector };
    this.selectionToSend = this.isReady ? undefined : message;
    this.send(message);
  }

  private send(message: ToPage): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }

  private update(): void {
    if (this.isReady) this.send({ type: 'image', image: describeImage(this.document) });
  }

  private async receive(message: ToHost): Promise<unknown> {
    const { document } = this;
    const keys = 'key' in message ? [message.key] : 'keys' in message ? message.keys : [];
    const target = targetOn(document.uri, keys, 'user' in message ? message.user : undefined);
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.update();
        if (this.selectionToSend) this.send(this.selectionToSend);
        return (this.selectionToSend = undefined);
      case 'ping':
        return this.panel.webview.postMessage({ type: 'pong' } satisfies ToPage);
      case 'selected':
        return (this.selectedKeys = keys);
      case 'command':
        return vscode.commands.executeCommand(`cpc.disc.${message.command}`, target);
      case 'inspect':
        return this.send({ ...message, type: 'detail', detail: this.inspect(message.subject) });
      case 'openViewer':
        return reporting(NOT_OPENED, () =>
          open(target, { viewer: message.viewer, mode: message.mode }),
        );
      case 'exportPicture':
        return reporting('Nothing was exported.', () =>
          exportPicture(target, { viewer: 'screen', mode: message.mode }),
        );
      case 'writeByte':
        return reporting(NOT_CHANGED, () => this.writeByte(message));
      case 'configure':
        return reporting(NOT_CHANGED, () => configure(document, message.changes));
      case 'copySystem':
        return reporting(NOT_CHANGED, () => copySystem(document));
      case 'showDiscsView':
        return showDiscsView();
      case 'dropUris':
        return reporting(NOT_ADDED, () => addUris(target, message.uris.map(parseWindowUri)));
      case 'dropFiles':
        return reporting(NOT_ADDED, () => addHostFiles(target, message.files));
      case 'dropFailed':
        return reporting(NOT_ADDED, () => Promise.reject(new CpcError(message.reason)));
      case 'showMember':
        return document.showMember(message.member);
      case 'resolveConflict':
        return reporting(NOT_CHANGED, () => document.resolveConflict(message.keep));
    }
  }

  private inspect(subject: Subject): Detail {
    const gone: Detail = { kind: 'problem', text: 'It is no longer on the disc.' };
    const disc = this.document.shownDisc;
    if (!disc) return gone;
    if (subject.kind === 'system') return previewOfSystem(disc, subject.part, subject.viewer);
    if (subject.kind === 'sector') {
      const sector = describeSectorAt(disc, subject.place);
      return sector ? { kind: 'sector', sector } : gone;
    }
    const [file] = filesWithKeys(disc, [subject.key]);
    return file ? previewOf(disc, file, subject) : gone;
  }

  private async writeByte(edit: {
    place: SectorPlace;
    offset: number;
    value: number;
  }): Promise<void> {
    const { place, offset, value } = edit;
    const sector = sectorAt(this.document.disc, place);
    if (sector && (isBad(sector) || isWeak(sector))) {
      const detail = 'Writing makes it an ordinary sector, which may break a copy protection.';
      await confirm(
        `This sector is ${isWeak(sector) ? 'weak' : 'bad'}. Write to it?`,
        detail,
        'Write',
      );
    }
    this.document.edit('Edit Sector', (disc) =>
      editSector(disc, place, Uint8Array.of(value), offset),
    );
  }
}
