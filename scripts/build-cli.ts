import { rm } from 'node:fs/promises';
import { build, type Metafile } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };

/** The code takes `default` from these. */
const READ_BY_DEFAULT = /node_modules\/(sql\.js|lz4js|geographiclib-geodesic)\//;

/** In the bundle, `import()` of a CommonJS library gives `default` alone. Tests of the source would not notice. */
function checkLazyImports({ inputs }: Metafile): void {
  for (const [file, { imports }] of Object.entries(inputs)) {
    if (file.includes('node_modules/')) continue;
    const lost = imports.find(
      ({ kind, path }) => kind === 'dynamic-import' && inputs[path]?.format === 'cjs' && !READ_BY_DEFAULT.test(path),
    );
    if (lost) throw new Error(`${file} loads the CommonJS ${lost.path} on demand. Load a file that re-exports it.`);
  }
}

/** Bundles the command. The root's own dependencies stay outside, because they carry binaries. */
export async function buildCli(): Promise<void> {
  await rm('dist/cli', { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: ['apps/cli/src/main.ts'],
    outdir: 'dist/cli',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    conditions: ['@alidade/source'],
    external: Object.keys(manifest.dependencies),
    // Bundled CommonJS libraries still call require() for Node's own modules, and read __filename.
    banner: {
      js: "import { createRequire as __require_from } from 'node:module';\nconst require = __require_from(import.meta.url);",
    },
    define: { __filename: 'import.meta.url' },
    logLevel: 'warning',
    metafile: true,
  });
  checkLazyImports(metafile);
}
