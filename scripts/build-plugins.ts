/** esbuild plugins that make the extension and the command quicker. */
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

/**
 * In a bundle with `import()`, esbuild turns every module's constants into variables that are
 * assigned later, which V8 cannot fold into its machine code. So each of the emulator's hot parts
 * is bundled by itself first. Nothing that they import has state or throws a CpcError, so a second
 * copy of it does no harm.
 */
export const HOT_PARTS_APART: Plugin = {
  name: 'hot-parts-apart',
  setup({ esbuild, initialOptions: { target }, onLoad }) {
    onLoad({ filter: /src.(z80.z80|machine.(ports|sound|video))\.ts$/ }, async ({ path }) => {
      const options = { bundle: true, format: 'cjs', target, write: false } as const;
      const { outputFiles } = await esbuild.build({ ...options, entryPoints: [path] });
      return { contents: outputFiles[0].text };
    });
  },
};
