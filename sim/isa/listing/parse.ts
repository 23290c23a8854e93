import type { Meaning } from '../meaning';
import type { Memory } from '../memory';
import { DataSection } from './data';
import type { Dialect } from './dialect';
import { Layout, type Placed } from './layout';
import { type Mention, Reader, type Scope } from './reader';
import { statementsOf } from './statements';
import { Symbols } from './symbols';
import { ListingError, OverLimit, type Span } from './tokens';

/** One instruction of a listing. The parts of a pseudo-instruction share its line and span. */
export interface Parsed extends Span {
  readonly meaning: Meaning;
  readonly line: number;
  readonly text: string;
  readonly mnemonic: string;
  readonly label: string | undefined;
  readonly mentions: readonly Mention[];
}

/** A listing as one syntax reads it. */
export interface Listing {
  readonly dialect: Dialect;
  readonly instructions: readonly Parsed[];
  readonly data: Memory;
  readonly symbols: Symbols;
  /** In the order of the text. The listing is valid if there are none. */
  readonly errors: readonly ListingError[];
}

const MOST_ERRORS = 20;

/** `text` has been through `plainText`. A listing that is over a limit throws. */
export function parseListing(text: string, dialect: Dialect, mostErrors = MOST_ERRORS): Listing {
  const collecting = collector(mostErrors);
  const scope: Scope = {
    dialect,
    text,
    symbols: new Symbols(),
    links: dialect.links?.(text) ?? [],
    reaches: new Map(),
  };
  const layoutErrors: ListingError[] = [];
  const layout = new Layout(scope);
  collecting(layoutErrors, () => {
    for (const statement of statementsOf(text, dialect.hashImmediates)) {
      if (!collecting(layoutErrors, () => layout.add(statement))) return;
    }
    layout.close();
  });

  scope.symbols.complete = true;
  const errors: ListingError[] = [];
  layout.constants.every((name) => collecting(errors, () => scope.symbols.valueOf(name)));
  const instructions: Parsed[] = [];
  const data = new DataSection(dialect.dataBase);
  for (const placed of layout.placed) {
    const goOn = collecting(errors, () => {
      const reader = new Reader(placed.statement.tokens, placed.address, scope, placed.size);
      if (placed.size > 0) return void instructions.push(...readInstructions(reader, placed));
      data.address = placed.address;
      data.read(reader, true);
    });
    if (!goOn) break;
  }

  const distinct = new Map([...errors, ...layoutErrors].map((error) => [error.offset, error]));
  const sorted = [...distinct.values()].sort((a, b) => a.offset - b.offset).slice(0, MOST_ERRORS);
  return { dialect, instructions, data: data.memory, symbols: scope.symbols, errors: sorted };
}

/** Its result adds any fault that `read` finds to `errors`, and returns whether there is room for more. */
function collector(mostErrors: number): (errors: ListingError[], read: () => void) => boolean {
  return (errors, read) => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof ListingError) || error instanceof OverLimit) throw error;
      errors.push(error);
    }
    return errors.length < mostErrors;
  };
}

function readInstructions(reader: Reader, { statement, labels }: Placed): Parsed[] {
  const meanings = reader.dialect.read(reader);
  reader.finish();
  const first = statement.tokens[0]!;
  const [start, end] = [first.start, statement.tokens.at(-1)!.end];
  const label = labels.findLast(({ kind }) => kind === 'word')?.text;
  return meanings.map((meaning, part) => ({
    start,
    end,
    meaning,
    line: statement.line,
    text: meaning.text ?? reader.scope.text.slice(start, end),
    mnemonic: meaning.mnemonic ?? first.text,
    label: part === 0 ? label : undefined,
    mentions: reader.mentions,
  }));
}
