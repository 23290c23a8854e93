import { parseArgs } from 'node:util';
import { generate } from './lib/generate';
import { writeMigration } from './lib/migration-files';
import { run } from './lib/setup.js';

// `npm run db:migration -- --new add-badges` adds a migration. Without `--new`, the newest is rewritten,
// which is right only while no release holds it.
const { values } = parseArgs({ options: { new: { type: 'string' } } });
await generate();
console.log(`Wrote prisma/migrations/${await writeMigration(values.new)}`);
// This version's fixture holds the migration as it was.
if (!values.new) run('npm run --silent db:fixture');
