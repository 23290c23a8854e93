import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Waits for a process to say that it is ready, and fails with all that it printed if it stops first. */
export function untilPrinted(child: ChildProcess, ready: RegExp): Promise<void> {
  return new Promise((resolve, reject) => {
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on('data', (chunk) => ready.test((printed = (printed + chunk).slice(-10_000))) && resolve());
    }
    child.once('error', (error) => reject(new Error(`Could not run ${child.spawnfile}: ${error.message}`)));
    child.once('exit', () => reject(new Error(`${child.spawnfile} stopped:\n${printed}`)));
  });
}

export async function stop(child: ChildProcess, signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
  if (child.exitCode === null && child.signalCode === null && child.kill(signal)) await once(child, 'exit');
}
