import type { Command } from 'commander';

export function define(command: Command): void {
  command
    .description('put a backup in place, on SQLite or, with DATABASE_URL, on PostgreSQL')
    .argument('<file>', 'a file made by "nextcycle backup"')
    .option('--replace', 'replace the site that is there, keeping a copy of it')
    .option('--json', 'print {file, kept}')
    .action(async (file: string, { replace, json }: { replace?: boolean; json?: boolean }) => {
      const { readSettings } = await import('../settings');
      const kept = await (await import('../db/backup')).restore(readSettings(), file, replace);
      if (json) console.log(JSON.stringify({ file, kept }));
      else console.log(`Restored ${file}${kept ? `\nThe site that it replaced is in ${kept}` : ''}`);
    });
}
