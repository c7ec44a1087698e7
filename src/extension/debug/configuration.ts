/** Completes a launch configuration from the settings, and saves the discs that it names. */
import * as path from 'node:path';
import * as vscode from 'vscode';
import { findDocument } from '../disc/open-documents';
import { dialectSetting } from '../language/workspace';
import { romsSetting } from '../roms/setting';
import { guessLaunch } from './guess-launch';

/** The machine reads image files, so edits that are only in an editor must be saved first. */
async function saveDiscs(configuration: vscode.DebugConfiguration): Promise<boolean> {
  for (const file of [configuration.program, configuration.discA, configuration.discB]) {
    if (typeof file !== 'string') continue;
    const document = findDocument(
      vscode.Uri.file(path.resolve(String(configuration.cwd ?? ''), file)),
    );
    if (document?.isDirty && !(await document.save())) return false;
  }
  return true;
}

export const configurationProvider: vscode.DebugConfigurationProvider = {
  async resolveDebugConfiguration(folder, configuration, token) {
    if (configuration.type || configuration.request || configuration.name) return configuration;
    const guessed = await guessLaunch(folder, token);
    return guessed && { ...configuration, ...guessed };
  },

  async resolveDebugConfigurationWithSubstitutedVariables(folder, configuration) {
    const completed = {
      cwd: folder?.uri.fsPath,
      writeBack: 'ask',
      roms: romsSetting(),
      dialect: dialectSetting(folder?.uri),
      ...configuration,
    };
    return (await saveDiscs(completed)) ? completed : undefined;
  },
};
