import { chmodSync, rmSync } from 'node:fs';
import { bundle } from './lib/bundle';
import { generate } from './lib/generate';
import { beginBuild, run } from './lib/setup.js';

const finishBuild = beginBuild();
await generate();
rmSync('dist', { recursive: true, force: true });
await bundle({ nextcycle: 'server/cli/main.ts' }, 'dist');
chmodSync('dist/nextcycle.js', 0o755);
// `npm run build -- --no-pages` is enough for every command but `serve`.
if (!process.argv.includes('--no-pages')) {
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  run('npx next build');
  finishBuild();
}
