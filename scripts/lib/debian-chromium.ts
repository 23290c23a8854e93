import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGES = ['chromium', 'fonts-dejavu-core'];

const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
for folder in "$here"/lib/*-linux-gnu "$here"/usr/lib/*-linux-gnu "$here"/usr/lib/*-linux-gnu/pulseaudio; do
  export LD_LIBRARY_PATH="$folder\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
done
[ -e /etc/fonts/fonts.conf ] || export FONTCONFIG_FILE="$here/fonts.conf"
export XDG_DATA_HOME="$here/usr/share"
exec "$here/usr/lib/chromium/chromium" "$@"
`;
const FONTS = '<fontconfig><dir prefix="xdg">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>';

/** Fetches the packages and those of their dependencies that the machine lacks. With its own lists, apt needs no root. */
function download(folder: string): string[] {
  const [lists, archives] = [join(folder, 'lists'), join(folder, 'archives')];
  for (const each of [lists, archives]) mkdirSync(join(each, 'partial'), { recursive: true });
  const options = [`Dir::State::Lists=${lists}`, `Dir::Cache=${folder}`, 'Debug::NoLocking=1'];
  const apt = (...words: string[]): void =>
    void execFileSync('apt-get', ['-qq', ...options.flatMap((option) => ['-o', option]), ...words]);
  apt('update');
  apt('install', '--download-only', '--no-install-recommends', '-y', ...PACKAGES);
  return readdirSync(archives)
    .filter((name) => name.endsWith('.deb'))
    .map((name) => join(archives, name));
}

/** Unpacks Debian's Chromium into a folder, once, and returns the program. Nothing is installed on the machine. */
export function unpackDebianChromium(folder: string): string {
  const launcher = join(folder, 'chromium');
  if (existsSync(launcher)) return launcher;
  console.error(`No Chrome or Chromium is installed, so Debian's is being unpacked into ${folder}.`);
  const downloads = join(folder, 'apt');
  for (const file of download(downloads)) execFileSync('dpkg-deb', ['--extract', file, folder]);
  rmSync(downloads, { recursive: true });
  writeFileSync(join(folder, 'fonts.conf'), FONTS);
  writeFileSync(launcher, LAUNCHER, { mode: 0o755 });
  return launcher;
}
