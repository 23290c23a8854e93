import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const FOLDER = resolve('.cache/compare');

/** The simulator and the questions of one commit. They are typed as today's, which is what they are held to. */
export interface Version {
  readonly root: string;
  readonly sim: typeof import('@/sim');
  readonly questions: typeof import('@/questions');
}

/** Loads a commit's code or, without one, the working tree's. */
export async function loadVersion(commit?: string): Promise<Version> {
  const hash = commit && git('rev-parse', '--verify', `${commit}^{commit}`).toString().trim();
  const root = hash ? unpack(hash) : resolve();
  const questions = existsSync(join(root, 'questions')) ? 'questions' : join('server', 'exercise');
  const outfile = join(FOLDER, `${hash ?? 'working-tree'}.js`);
  await build({
    stdin: { contents: `export * as sim from '@/sim'; export * as questions from '@/${questions}';`, resolveDir: root },
    tsconfig: join(root, 'tsconfig.json'),
    alias: { '@': root },
    outfile,
    bundle: true,
    packages: 'external',
    // As the server is bundled, and alike for both versions.
    minifySyntax: true,
    format: 'esm',
    platform: 'node',
    logLevel: 'warning',
  });
  return { root, ...(await import(pathToFileURL(outfile).href)) };
}

function unpack(hash: string): string {
  const root = join(FOLDER, hash);
  if (existsSync(root)) return root;
  const partial = `${root}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  execFileSync('tar', ['-x', '-C', partial], { input: git('archive', hash) });
  renameSync(partial, root);
  return root;
}

function git(...args: string[]): Buffer {
  return execFileSync('git', args, { maxBuffer: 2 ** 30 });
}
