import { ensureBuilt, run } from './lib/setup.js';

ensureBuilt();
run('npx vitest run');
run('npx playwright test');
