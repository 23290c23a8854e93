import { ListingError, quoted, type Token } from './tokens';

/** Reads the tokens of one statement from left to right. */
export class Cursor {
  private at = 0;

  constructor(readonly tokens: readonly Token[]) {}

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  /** The offset of the next token, or of the statement's end. */
  get offset(): number {
    return this.peek()?.start ?? this.tokens.at(-1)?.end ?? 0;
  }

  /** A negative `ahead` looks back. */
  peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  sees(...keys: string[]): boolean {
    return keys.includes(this.peek()?.key ?? '');
  }

  /** Takes the next token if it is one of `keys`. */
  accept(...keys: string[]): Token | undefined {
    return this.sees(...keys) ? this.tokens[this.at++] : undefined;
  }

  /** Takes the next token. `wanted` says what belongs here, in case there is none. */
  take(wanted: string): Token {
    if (this.done) this.expected(wanted);
    return this.tokens[this.at++]!;
  }

  expect(key: string): void {
    if (!this.accept(key)) this.expected(`"${key}"`);
  }

  expected(wanted: string): never {
    const found = this.peek();
    this.fail(
      found ? `Write ${wanted} here, in place of ${quoted(found.text)}.` : `The line ends early. Add ${wanted}.`,
    );
  }

  finish(): void {
    while (this.accept(','));
    const extra = this.peek();
    if (extra) this.fail(`${quoted(extra.text)} is one thing too many. Remove it, or put ";" before a comment.`);
  }

  fail(message: string, offset = this.offset): never {
    throw new ListingError(message, offset);
  }
}
