import { type Position, type Problem, ScenarioError } from '../error';
import { LIMITS } from '../limits';
import { eecs427 } from './eecs427/dialect';
import type { Syntax } from './instruction';
import type { Dialect } from './listing/dialect';
import { TooLong } from './listing/layout';
import { type Listing, parseListing } from './listing/parse';
import { type ListingError, plainText } from './listing/tokens';
import { mips } from './mips/dialect';
import { riscv } from './riscv/dialect';
import { destinationLast, textbook } from './textbook/dialects';

export const DIALECTS: Readonly<Record<Syntax, Dialect>> = {
  riscv,
  textbook,
  'destination-last': destinationLast,
  mips,
  eecs427,
};

/** The syntaxes to try, in order. Some need a telltale, lest `ADD R1,R2` with an operand missing pass for `eecs427`. */
function candidates(text: string): Syntax[] {
  const code = text.replace(/(;|\/\/|[%#] ).*/g, '');
  const destinationLastFirst = /\b(mulf|ldf|stf)\b/i.test(code);
  const eecs427Telltale =
    /\b(movi?|cmpi?|stor|load|lshi?|ashui?|[bj]uc|wait|snxb|zrxb|tbiti?|(add|sub)ci?)\b|i[ \t]{1,40}[-+#]*\d/i;
  return [
    'riscv',
    ...(code.includes('$') ? (['mips'] as const) : []),
    destinationLastFirst ? 'destination-last' : 'textbook',
    destinationLastFirst ? 'textbook' : 'destination-last',
    ...(eecs427Telltale.test(code) ? (['eecs427'] as const) : []),
  ];
}

/** Reads a listing in the given syntax, or else in the first that fits. It throws a `ScenarioError` if none does. */
export function readListing(written: string, syntax?: Syntax): Listing {
  if (written.length > LIMITS.scenarioBytes) {
    throw new ScenarioError({ message: 'The listing is over the limit of 1 MB. Shorten it.', path: ['program'] });
  }
  const text = plainText(written);
  let best: Listing | undefined;
  try {
    for (const candidate of syntax ? [syntax] : candidates(text)) {
      const listing = parseListing(text, DIALECTS[candidate]);
      if (listing.errors.length === 0) return listing;
      if (!best || gotFurther(listing, best)) best = listing;
    }
  } catch (error) {
    if (error instanceof TooLong) throw refusal(text, [error]);
    throw error;
  }
  throw refusal(text, best!.errors);
}

/** The syntax that reads the most lines is the one that was meant, even if the very first has a slip in it. */
function gotFurther(listing: Listing, other: Listing): boolean {
  const lines = ({ instructions }: Listing): number => new Set(instructions.map(({ line }) => line)).size;
  return (lines(listing) - lines(other) || listing.errors[0]!.offset - other.errors[0]!.offset) > 0;
}

function refusal(text: string, errors: readonly ListingError[]): ScenarioError {
  const problems = errors.map(({ message, offset }): Problem => ({
    message,
    path: ['program'],
    within: positionOf(text, offset),
  }));
  return new ScenarioError(...(problems as [Problem, ...Problem[]]));
}

function positionOf(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
