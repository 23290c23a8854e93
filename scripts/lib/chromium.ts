import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { packagePath } from '../../server/package-path';

const INSTALLED = [
  '/usr/bin/chromium',
  '/usr/bin/google-chrome',
  '/snap/bin/chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

const PACKED = packagePath('node_modules/@sparticuz/chromium/bin');

/** The package's own loader unpacks the libraries and fonts only on AWS Lambda, and a bare Linux lacks them too. */
function unpack(folder: string): void {
  const inflated = (name: string): Buffer => brotliDecompressSync(readFileSync(join(PACKED, `${name}.br`)));
  mkdirSync(folder, { recursive: true });
  for (const name of ['al2023.tar', 'fonts.tar', 'swiftshader.tar']) {
    execFileSync('tar', ['xf', '-', '--no-same-owner'], { cwd: folder, input: inflated(name) });
  }
  const fonts = `<dir>${folder}/fonts</dir><cachedir>${folder}/font-cache</cachedir>`;
  writeFileSync(join(folder, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
  writeFileSync(join(folder, 'partial'), inflated('chromium'), { mode: 0o755 });
  renameSync(join(folder, 'partial'), join(folder, 'chromium'));
}

function packagedChromium(): string {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('Install Chrome or Chromium, or set CHROMIUM_PATH to it.');
  }
  const folder = join(PACKED, 'unpacked');
  const path = join(folder, 'chromium');
  if (!existsSync(path)) unpack(folder);
  if (spawnSync(path, ['--version']).status !== 0) process.env.LD_LIBRARY_PATH = join(folder, 'lib');
  if (!existsSync('/etc/fonts/fonts.conf')) process.env.FONTCONFIG_PATH = folder;
  return path;
}

/**
 * A browser for Playwright that needs no download: an installed one, else the Linux one that npm brought.
 * CHROMIUM_PATH names another, or with the word `packaged` asks for npm's.
 */
export async function chromiumPath(): Promise<string> {
  const chosen = process.env.CHROMIUM_PATH || INSTALLED.find((path) => existsSync(path));
  return chosen && chosen !== 'packaged' ? chosen : packagedChromium();
}
