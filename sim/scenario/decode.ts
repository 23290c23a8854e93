/** A file's bytes as text, however an editor saved it: UTF-8 or UTF-16, and failing those Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // A YAML file starts with an ASCII character, so a zero beside it marks UTF-16 even without a byte-order mark.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return decode('utf-16le', bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return decode('utf-16be', bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decode('windows-1252', bytes);
  }
}

function decode(encoding: string, bytes: Uint8Array): string {
  // Streaming keeps Node from its shortcut that reads Windows-1252 as Latin-1, which has no dashes or curly quotes.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}
