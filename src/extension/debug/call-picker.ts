/** Finds a call by its name or by what it does, and sets a breakpoint on it. */
import * as vscode from 'vscode';
import type { Call } from '../../calls/call';
import { allCalls } from '../../calls/table';
import { hexWord } from '../../common/numbers';
import { CONTROLLER_BREAKPOINTS } from '../../debugger/breakpoints/controller';
import { showStatus } from '../report';

const AFTER: vscode.QuickInputButton = {
  iconPath: new vscode.ThemeIcon('debug-step-out'),
  tooltip: 'Stop when it returns',
};

function itemOf({ name, sites, aliases, description }: Call): vscode.QuickPickItem {
  const addresses = sites.flatMap((site) => ('address' in site ? hexWord(site.address) : []));
  return {
    label: name,
    description: [...addresses, ...aliases.filter((alias) => !name.includes(alias))].join(', '),
    detail: description,
    buttons: [AFTER],
  };
}

function addBreakpoint(name: string): void {
  const isSet = vscode.debug.breakpoints.some(
    (other) => other instanceof vscode.FunctionBreakpoint && other.functionName === name,
  );
  if (!isSet) vscode.debug.addBreakpoints([new vscode.FunctionBreakpoint(name)]);
  // The list of breakpoints is often out of sight.
  showStatus(`The CPC will stop ${name.startsWith('after ') ? '' : 'on '}${name}`);
}

export function pickCallBreakpoint(): void {
  const picker = vscode.window.createQuickPick();
  const choose = (name: string): void => {
    addBreakpoint(name);
    picker.hide();
  };
  picker.title = 'Add a breakpoint on a call';
  picker.placeholder = 'A name, an address, or what the call does';
  picker.matchOnDescription = picker.matchOnDetail = true;
  // A disc editor or the CPC's screen may take the focus back as the command palette closes.
  picker.ignoreFocusOut = true;
  picker.items = [
    ...allCalls().map(itemOf),
    ...CONTROLLER_BREAKPOINTS.map((label) => ({
      label,
      detail: 'A command to the disc controller.',
    })),
  ];
  picker.onDidAccept(() => picker.selectedItems.forEach(({ label }) => choose(label)));
  picker.onDidTriggerItemButton(({ item }) => choose(`after ${item.label}`));
  picker.onDidHide(() => picker.dispose());
  picker.show();
}
