import { readMemory } from '../../../isa/memory';
import { LONG_AGO, NEVER } from '../../../model/cycles';
import { formatValue } from '../../../model/frame';
import { type Entry, hasOperands, operandsOf, Phase, type Write } from '../entry';
import type { StoreQueue } from '../memory';
import { type Context, type Mistake, Part } from '../part';
import type { Names, Renaming } from '../renaming';
import type { Line } from '../report/card';
import type { CoreEvents } from '../report/events';
import type { Route } from '../routes';
import type { CoreSettings } from '../settings';
import type { View } from '../tables/view';
import { predictionViews } from './tables';

const EVENTS = {
  'update/dependences': {
    rule: 'dependence-prediction',
    sentence: (who) => `${who} is marked, so that next time it waits for the older stores' addresses.`,
  },
  'update/addresses': {
    rule: 'address-prediction',
    sentence: (who, { address, stride }: { address: number; stride: number }) =>
      `The address predictor notes ${address} and stride ${stride} for ${who}.`,
  },
  'update/values': {
    rule: 'value-prediction',
    sentence: (who) => `The value predictor notes what ${who} loaded, and whether it was the same as before.`,
  },
  'update/reuse': {
    rule: 'instruction-reuse',
    sentence: (who) => `The reuse buffer notes the operands and result of ${who}.`,
  },
  'predict/load-value': {
    rule: 'value-prediction',
    sentence: (who, { value }: Names & { value: string }) =>
      `${who} is predicted to load ${value} again, which its consumers may use.`,
  },
  'predict/load-address': {
    rule: 'address-prediction',
    sentence: (who, { address, value }: Names & { address: number; value: string }) =>
      `${who} is predicted to read ${address}, which holds ${value}. Its consumers may use that.`,
  },
  'forward/reuse': {
    rule: 'instruction-reuse',
    sentence: (who) => `${who} has the same operands as last time, so it takes its result from the reuse buffer.`,
  },
} satisfies CoreEvents;

/** Each table is direct-mapped by an instruction's position in the program, and tagged with that position. */
export interface Tagged {
  readonly index: number;
}

export interface AddressEntry extends Tagged {
  readonly address: number;
  readonly stride: number;
  /** Whether the last address was the one that the entry would have given. */
  readonly confident: boolean;
}

export interface ValueEntry extends Tagged {
  readonly value: number;
  readonly confident: boolean;
}

export interface ReuseEntry extends Tagged {
  readonly operands: readonly number[];
  readonly value: number;
  readonly secondValue: number;
}

/** A table that is off has no entries. */
export interface State {
  readonly dependences: (Tagged | null)[];
  readonly addresses: (AddressEntry | null)[];
  readonly values: (ValueEntry | null)[];
  readonly reuse: (ReuseEntry | null)[];
}

function lookUp<Row extends Tagged>(table: readonly (Row | null)[], { index }: Entry): Row | undefined {
  const row = table.length > 0 ? table[index % table.length] : undefined;
  return row?.index === index ? row : undefined;
}

function fill<Row extends Tagged>(table: (Row | null)[], row: Row): boolean {
  if (table.length > 0) table[row.index % table.length] = row;
  return table.length > 0;
}

/** The tables that let an instruction go sooner than its dependences allow. */
export class ValuePrediction extends Part<State, typeof EVENTS> {
  readonly events = EVENTS;

  constructor(
    context: Context,
    readonly sizes: CoreSettings['shortcuts'],
    private readonly renaming: Renaming,
    private readonly stores: StoreQueue,
  ) {
    super(context);
  }

  start(): State {
    const { dependences, addresses, values, reuse } = this.sizes;
    const empty = (length = 0): null[] => Array.from({ length }, () => null);
    return { dependences: empty(dependences), addresses: empty(addresses), values: empty(values), reuse: empty(reuse) };
  }

  expectsDependence(load: Entry): boolean {
    return lookUp(this.state.dependences, load) !== undefined;
  }

  markDependence(entry: Entry): void {
    if (fill(this.state.dependences, { index: entry.index })) this.log?.tell('update/dependences', { entry }, {});
  }

  /** Gives a load's consumers a value at dispatch. The load still runs, and its result is compared with the guess. */
  guessLoad(entry: Entry): void {
    const { write } = entry;
    const last = lookUp(this.state.values, entry);
    const pattern = lookUp(this.state.addresses, entry);
    if (!write || !(last?.confident || pattern?.confident)) return;
    write.ready = true;
    write.due = LONG_AGO;
    this.tally.count('valuePredictions');
    if (last?.confident) {
      write.value = last.value;
      this.log?.tell('predict/load-value', { entry, write }, this.guessOf(write));
    } else if (pattern) {
      const address = pattern.address + pattern.stride * (1 + this.earlierInFlight(entry));
      write.value = readMemory(this.stores.state.memory, address, this.stores.accessOf(entry));
      this.log?.tell('predict/load-address', { entry, write }, { ...this.guessOf(write), address });
    }
  }

  private guessOf(write: Write): Names & { value: string } {
    return { ...this.renaming.namesOf(write), value: formatValue(write.value) };
  }

  /** Earlier executions of a load that the table has yet to hear of, each of which is one more stride. */
  private earlierInFlight(load: Entry): number {
    return this.window.entries.filter(
      (each) => each.index === load.index && each !== load && each.finished === NEVER && each.phase !== Phase.Squashed,
    ).length;
  }

  /** Whether a load's consumers were given another value than it has read. */
  guessedWrong({ write, value }: Entry): boolean {
    return write !== null && write.ready && !Object.is(write.value, value);
  }

  /** Takes an instruction's result from the reuse buffer, if its operands are ready and are those of last time. */
  reuseResult(entry: Entry): boolean {
    const last = lookUp(this.state.reuse, entry);
    if (!last || !hasOperands(entry)) return false;
    if (!operandsOf(entry).every(({ value }, position) => Object.is(value, last.operands[position]))) return false;
    entry.value = last.value;
    entry.secondValue = last.secondValue;
    entry.guard = null;
    this.tally.count('reused');
    this.log?.tell('forward/reuse', { entry }, {});
    return true;
  }

  /** Trains the tables on an instruction that has just finished. */
  learn(entry: Entry, { load, store, branch }: Route): void {
    const { index, value, secondValue } = entry;
    const { addresses, values, reuse } = this.state;
    if (load) {
      const { address } = entry.access!;
      const before = lookUp(addresses, entry);
      const stride = before ? address - before.address : 0;
      if (fill(addresses, { index, address, stride, confident: before?.stride === stride })) {
        this.log?.tell('update/addresses', { entry }, { address, stride });
      }
      if (fill(values, { index, value, confident: Object.is(lookUp(values, entry)?.value, value) })) {
        this.log?.tell('update/values', { entry }, {});
      }
    } else if (!store && !branch && entry.write && entry.executeStart !== NEVER) {
      const operands = operandsOf(entry).map((operand) => operand.value);
      if (fill(reuse, { index, operands, value, secondValue })) this.log?.tell('update/reuse', { entry }, {});
    }
  }

  views(): View[] {
    return predictionViews(this.routes, this.sizes, () => this.state);
  }

  rules(): Line[] {
    const has = (table: keyof State): boolean => this.outlook.loads && this.sizes[table] !== undefined;
    const checked = 'The load still runs, and if its value differs, everything after it is squashed.';
    return [
      ['prediction-tables', "An instruction's entry is its position in the listing, from 0, modulo the size."],
      has('dependences') && [
        'dependence-prediction',
        "A load that has once been replayed is marked, and from then on waits for the older stores' addresses.",
      ],
      has('addresses') && [
        'address-prediction',
        'A load whose stride has repeated reads memory as it enters, one stride on for each execution in flight.',
        checked,
      ],
      has('values') && [
        'value-prediction',
        'A load that gave the same value twice running gives it to its consumers as it enters.',
        checked,
      ],
      this.sizes.reuse !== undefined && [
        'instruction-reuse',
        'An instruction that enters with the operands of its last execution finishes at once, with no unit or bus.',
      ],
    ];
  }

  mistakes(): readonly Mistake<ValuePrediction>[] {
    return PREDICTION_MISTAKES;
  }
}

export const PREDICTION_MISTAKES: readonly Mistake<ValuePrediction>[] = [
  {
    id: 'trusts-guessed-value',
    name: 'Kept the work that was done with a wrongly guessed value',
    correction: 'A predicted load still runs. If its value is not the guess, everything after it is squashed.',
    shows: ({ outlook, sizes }) => outlook.loads && (sizes.values ?? sizes.addresses) !== undefined,
    adopt: (prediction) => (prediction.guessedWrong = () => false),
  },
];
