import type * as vscode from 'vscode';
import { keepChosenFormatsIn } from './chosen-formats';
import { registerCommands } from './commands/register';
import { registerComparisons } from './compare';
import { registerFileSystem } from './file-system';
import { registerFileTabs } from './file-tabs';
import { registerDiscEditors } from './provider';
import { registerDiscTree } from './tree';

export function activateDiscs(context: vscode.ExtensionContext): void {
  keepChosenFormatsIn(context.workspaceState);
  context.subscriptions.push(
    ...registerDiscEditors(context.extensionUri),
    ...registerFileSystem(),
    ...registerFileTabs(),
    ...registerComparisons(),
    ...registerCommands(),
    ...registerDiscTree(context.workspaceState),
  );
}
