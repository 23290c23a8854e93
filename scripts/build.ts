import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { generate } from './lib/generate';
import { beginBuild, run } from './lib/setup.js';

/** Every command loads these, and one bundled file loads several times faster than their hundreds. */
const BUNDLED = ['commander', 'fastest-levenshtein', 'yaml', 'zod'];

async function bundleServer(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  rmSync('dist', { recursive: true, force: true });
  await build({
    entryPoints: { nextcycle: 'server/cli/main.ts' },
    outdir: 'dist',
    bundle: true,
    splitting: true,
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
  chmodSync('dist/nextcycle.js', 0o755);
}

const finishBuild = beginBuild();
await generate();
await bundleServer();
// `npm run build -- --no-pages` is enough for every command but `serve`.
if (!process.argv.includes('--no-pages')) {
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  run('npx next build');
  finishBuild();
}
