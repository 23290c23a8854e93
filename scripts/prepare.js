import { existsSync } from 'node:fs';
import { ensureBuilt, run, stampInstall } from './lib/setup.js';

// npm runs this after every install in a checkout, where a build would be a waste, and before it packs one.
// For a git URL it installs in a clone with the variable below set, and then packs that clone.
if (['pack', 'publish'].includes(process.env.npm_command ?? '')) {
  ensureBuilt();
} else if (existsSync('node_modules/prisma') && existsSync('node_modules/tsx')) {
  stampInstall();
  run(`npm run --silent ${process.env._PACOTE_NO_PREPARE_ ? 'build' : 'db:generate'}`);
}
