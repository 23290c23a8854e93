import type { Command } from 'commander';

export function define(command: Command): void {
  command
    .description('copy the whole site to one file, while it runs')
    .argument('[file]', 'where to write it (default: backups/ in the data folder)')
    .option('--json', 'print {file}')
    .action(async (target: string | undefined, { json }: { json?: boolean }) => {
      const { readSettings } = await import('../settings');
      const file = await (await import('../db/backup')).backup(readSettings(), target);
      console.log(json ? JSON.stringify({ file }) : `Backed up to ${file}`);
    });
}
