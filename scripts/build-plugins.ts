/** esbuild plugins that shorten the start of the extension and of the command. */
import type { Plugin } from 'esbuild';

/** Otherwise each file that imports `vscode` copies the whole API. */
export const ONE_VSCODE: Plugin = {
  name: 'one-vscode',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === 'api' ? { path, external: true } : { path, namespace: 'api' },
    );
    onLoad({ filter: /./, namespace: 'api' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/**
 * fflate builds its tables as it loads, and most runs need none of them. So it becomes the file
 * dist/fflate.js, which is loaded when one of its exports is first used.
 */
export const LATE_FFLATE: Plugin = {
  name: 'late-fflate',
  setup({ initialOptions, onResolve, onLoad }) {
    initialOptions.entryPoints = { ...initialOptions.entryPoints, fflate: 'fflate/browser' };
    onResolve({ filter: /^fflate$/ }, ({ path }) => ({ path, namespace: 'late' }));
    onResolve({ filter: /./, namespace: 'late' }, ({ path }) => ({ path, external: true }));
    onLoad({ filter: /./, namespace: 'late' }, async () => ({
      contents: `for (const name of ${JSON.stringify(Object.keys(await import('fflate')))}) {
        Object.defineProperty(exports, name, { get: () => require('./fflate.js')[name] });
      }`,
    }));
  },
};
