import type { Command } from 'commander';
import { SKILLS } from '../practice/skills';
import { alignedLines, print, toJson } from './output';

export function define(command: Command): void {
  command
    .description('list the practice skills')
    .option('--json', 'print a line of JSON for each')
    .action(({ json }: { json?: boolean }) => {
      if (json) return print(SKILLS.map(({ id, title }) => `${toJson({ id, title })}\n`));
      return print(alignedLines(SKILLS.map(({ id, title }) => [id, title])));
    });
}
