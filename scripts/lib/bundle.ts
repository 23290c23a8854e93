import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Every command loads these, and one bundled file loads several times faster than their hundreds. */
const BUNDLED = ['commander', 'fastest-levenshtein', 'yaml', 'zod'];

/** Writes `outdir/NAME.js` for each entry point, with the chunks that it loads and what its threads run. */
export async function bundle(entryPoints: Record<string, string>, outdir: string): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  await build({
    entryPoints: { ...entryPoints, thread: 'server/support/pool/thread.ts' },
    outdir,
    bundle: true,
    splitting: true,
    // Puts named constants in place, which the simulator would otherwise look up at each use. Names are kept.
    minifySyntax: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    // The CommonJS packages in the bundle call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as _require } from 'node:module'; const require = _require(import.meta.url);",
    },
    logLevel: 'warning',
  });
}
