import { randomInt } from 'node:crypto';

/** No vowels, so no words, and nothing that reads as something else from the back of a hall. */
const ALPHABET = 'BCDFGHJKMNPQRSTVWXZ2346789';
const LENGTH = 6;
const CODE = new RegExp(`^[${ALPHABET}]{${LENGTH}}$`);

export function newCode(): string {
  return Array.from({ length: LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
}

/** The code that was meant, in any case and with any spaces or dashes, or undefined if no game could have it. */
export function readCode(typed: string): string | undefined {
  const code = typed
    .normalize('NFKC')
    .replace(/[\s\p{Pd}]/gu, '')
    .toUpperCase();
  return CODE.test(code) ? code : undefined;
}
