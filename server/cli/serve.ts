import type { Command } from 'commander';

export function define(command: Command): void {
  command
    .description('run the site')
    .addHelpText(
      'after',
      '\nReads PORT, HOST, NEXTCYCLE_DATA, DATABASE_URL, REDIS_URL and more: see docs/deployment.md.',
    )
    .action(async () => {
      // React and Next read these as they load.
      const NODE_ENV = process.env.NEXTCYCLE_DEV ? 'development' : 'production';
      Object.assign(process.env, { NODE_ENV, NEXT_TELEMETRY_DISABLED: '1' });
      await (await import('../main')).serve();
    });
}
