import { type ChildProcess, fork } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { stop } from '@/scripts/lib/processes';
import { openContext } from '../../context';
import { testEnvironment } from '../../db/testing/database';
import { readSettings } from '../../settings';

export class ServerProcess {
  private port = 0;
  private child!: ChildProcess;

  constructor(private readonly environment: Record<string, string>) {
    onTestFinished(() => this.kill());
  }

  get url() {
    return `http://127.0.0.1:${this.port}`;
  }

  /** Starting again takes the same port. */
  async start() {
    const env = { ...process.env, ...this.environment, PORT: String(this.port) };
    this.child = fork(new URL('serve.ts', import.meta.url), { env, execArgv: ['--import', 'tsx'] });
    this.port = await new Promise((resolve, reject) => {
      this.child.once('message', (port) => resolve(Number(port)));
      this.child.once('exit', (code) => reject(new Error(`The server stopped with status ${code}.`)));
    });
    return this;
  }

  kill() {
    return stop(this.child);
  }
}

/** An empty site's database, and a way to start any number of servers on it. */
export async function sharedSite(REDIS_URL = '') {
  const environment = { ...(await testEnvironment()), REDIS_URL, HOST: '127.0.0.1', NEXTCYCLE_LOG: 'error' };
  const context = await openContext(readSettings(environment));
  onTestFinished(() => context.db.$disconnect());
  return { context, startServer: () => new ServerProcess(environment).start() };
}
