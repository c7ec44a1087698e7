/** Builds everything that ships into dist/. `tsx scripts/build.ts cli` builds just one bundle. */
import { build, type BuildOptions } from 'esbuild';
import { existsSync, readdirSync } from 'node:fs';
import { buildNotices } from './build-notices';
import { HOT_PARTS_APART, LATE_FFLATE, ONE_VSCODE } from './build-plugins';
import { buildRoms } from './build-roms';

/** Names are kept, so that a bug's stack trace can be read. */
const NODE: BuildOptions = {
  platform: 'node',
  target: 'node20',
  plugins: [ONE_VSCODE, LATE_FFLATE],
  minifyWhitespace: true,
  lineLimit: 500,
};
const BROWSER: BuildOptions = { minify: true, target: 'es2022', loader: { '.ttf': 'file' } };

/** Each webview/NAME/main.ts or main.tsx becomes dist/webview/NAME.js, with its CSS beside it. */
function webviewEntries(): Record<string, string> {
  const entries = readdirSync('webview')
    .flatMap((name) => ['ts', 'tsx'].map((type) => [name, `webview/${name}/main.${type}`]))
    .filter(([, path]) => existsSync(path));
  return Object.fromEntries(entries);
}

const BUNDLES: Record<string, BuildOptions> = {
  cli: {
    ...NODE,
    entryPoints: { cli: 'src/cli/start.ts', commands: 'src/cli/main.ts' },
    plugins: [LATE_FFLATE, HOT_PARTS_APART],
  },
  extension: {
    ...NODE,
    entryPoints: {
      extension: 'src/extension/extension.ts',
      worker: 'src/extension/debug/worker.ts',
      language: 'src/extension/language/worker.ts',
    },
  },
  webview: { ...BROWSER, entryPoints: webviewEntries(), outdir: 'dist/webview' },
};

async function main(only: string[]): Promise<void> {
  const isWanted = (name: string): boolean => only.length === 0 || only.includes(name);
  if (isWanted('roms')) buildRoms();
  const inputs: string[] = [];
  for (const [name, options] of Object.entries(BUNDLES)) {
    if (!isWanted(name)) continue;
    const { metafile } = await build({ bundle: true, outdir: 'dist', ...options, metafile: true });
    inputs.push(...Object.keys(metafile.inputs));
  }
  if (only.length === 0) buildNotices(inputs);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
