import type { Column } from '../../../model/frame';
import { ascending, bit } from '../../../model/spelling';
import type { InstructionRecord } from '../../../model/trace';
import { type Entry, NONE, type Write } from '../entry';
import type { Mistake } from '../part';
import type { Sentence } from '../report/card';
import { registerNames } from '../tables/fields';
import type { RegisterColumn } from '../tables/settings';
import { type Field, on, unique, type View } from '../tables/view';
import { type Columns, taggedStations, TOMASULO_COLUMNS } from './columns';
import { reworded, type Source, type Written } from './events';
import { release } from './free-list';
import { HELD_VALUE, POOL_EVENTS, Pooled, takesFree } from './pooled';
import { type RegisterField, tagField } from './register-table';

export const takesPhysical = (who: string, facts: Pick<Written, 'register' | 'tag' | 'oldTag'>): string =>
  `${takesFree(who, facts)} Its old name, ${facts.oldTag}, is kept with ${who}.`;

/** A station that holds only names notes which physical register has the value. */
function readsSource(event: (typeof POOL_EVENTS)['rename/source-register']): typeof event {
  return reworded(event, (who, facts: Source) =>
    !facts.copies && facts.tag
      ? `${who} reads ${facts.register}, which is in ${facts.tag} and ready.`
      : event.sentence(who, facts),
  );
}

const EVENTS: typeof POOL_EVENTS = {
  ...POOL_EVENTS,
  'rename/source-register': readsSource(POOL_EVENTS['rename/source-register']),
  'rename/source-buffer': readsSource(POOL_EVENTS['rename/source-buffer']),
  'rename/destination': reworded(POOL_EVENTS['rename/destination'], takesPhysical),
  'update/register': reworded(
    POOL_EVENTS['update/register'],
    (who, { register, tag }) => `${tag}, from ${who}, is now the committed ${register}.`,
  ),
  'update/register-renamed-again': reworded(
    POOL_EVENTS['update/register-renamed-again'],
    (who, { register, tag, newest, later }) =>
      `${tag}, from ${who}, is now the committed ${register}. The map keeps ${newest}, for the younger ${later}.`,
  ),
};

/** The R10000's scheme: every value lives in one file of physical registers, and a map table says which is which. */
export class PhysicalRegisters extends Pooled {
  override readonly events = EVENTS;
  override readonly datapath = { names: 'map', results: 'physical', finished: 'physical' };
  readonly columns: Columns = {
    ...TOMASULO_COLUMNS,
    stations: taggedStations(this.operandsRead),
    rob: ['instruction', 'dest', 'tag', 'oldTag', 'finished'],
    registers: ['tag', 'ready', 'committed'],
    registerTable: { id: 'map', title: 'Map table', role: 'rename' },
    stationTagLabel: 'T',
    robTagLabel: 'T',
    registerTagLabel: 'T',
    twoResults: ['dest', 'dest2'],
    stores: ['address'],
  };

  /** The new register holds the committed value, and nothing can read the old one any more. */
  freedBy(write: Write): number {
    return write.oldTag;
  }

  /** A value keeps its physical name after it has committed. */
  protected override goesByTag(): boolean {
    return true;
  }

  override operandNames(): string[] {
    const unmapped = registerNames(this.context.program).filter((_, at) => this.tags.mapped[at] === NONE);
    return unique([...this.names, ...unmapped]);
  }

  override addNames(entry: Entry, record: InstructionRecord): void {
    const { write } = entry;
    if (write) Object.assign(record, { tag: this.names[write.tag], oldTag: this.names[write.oldTag] });
    super.addNames(entry, record);
  }

  protected override registerFields(): Record<RegisterColumn, RegisterField> {
    const fields = super.registerFields();
    return {
      ...fields,
      tag: { ...tagField(this.names, 'T', () => true), changedBy: on('rename', 'recover') },
      ready: {
        ...fields.ready,
        cell: ({ ready }) => bit(ready),
        changedBy: on('rename', 'result', 'predict', 'recover'),
      },
    };
  }

  override views(): View[] {
    const file = this.poolView({ id: 'physical', title: 'Physical registers', role: 'registers' }, [HELD_VALUE]);
    return [...super.views(), this.freeListView(), file];
  }

  /** A column for each register that the program writes. */
  override savedMapFields(): Field<{ readonly map: readonly Write[] }>[] {
    const registers = registerNames(this.context.program);
    const choices = unique([...this.names, ...registers]);
    return ascending(this.routes.flatMap(({ destinations }) => destinations)).map((register) => {
      const name = registers[register]!;
      return {
        column: { id: name, label: name, meaning: `what ${name} was mapped to`, type: 'tag', choices },
        cell: ({ map }) => this.nameOf(map[register]!),
      };
    });
  }

  override savedFreeFields(): Field<{ readonly firstFree: number }>[] {
    const meaning = 'the first register of the free list';
    const column: Column = { id: 'free', label: 'Free', meaning, type: 'tag', choices: this.names };
    return this.order === 'fifo' ? [{ column, cell: ({ firstFree }) => this.names[firstFree] ?? '' }] : [];
  }

  protected sentences(): Sentence[] {
    return ["A result is written to its physical register. Commit frees the destination's old one."];
  }

  override mistakes(): readonly Mistake<Pooled>[] {
    return [...super.mistakes(), ...PHYSICAL_MISTAKES];
  }
}

export const PHYSICAL_MISTAKES: readonly Mistake<Pooled>[] = [
  {
    id: 'frees-new-tag',
    name: 'Freed the new tag at commit',
    correction:
      "Commit frees the destination's old register. The new one holds the committed value, which later instructions read.",
    adopt: (renaming) => (renaming.freedBy = ({ tag }) => tag),
  },
  {
    id: 'frees-old-tag-at-result',
    name: 'Freed the old tag with the result',
    correction:
      'The old register is freed only at commit. Until then an older instruction may read it, or a squash may need it back.',
    adopt(renaming, { wakeup }) {
      const deliver = wakeup.deliver.bind(wakeup);
      renaming.freedBy = () => NONE;
      wakeup.deliver = (write) => {
        deliver(write);
        release(renaming.state.free, write.oldTag, renaming.clock.now);
      };
    },
  },
];
