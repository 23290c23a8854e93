import { type Entry, type Write, operandsOf } from '../entry';
import type { Sentence } from '../report/card';
import { type RenamingEvents, reworded } from './events';
import { Unrenamed, UNRENAMED_COLUMNS, UNRENAMED_EVENTS } from './unrenamed';

const EVENTS: RenamingEvents = {
  ...UNRENAMED_EVENTS,
  'update/register': reworded(
    UNRENAMED_EVENTS['update/register'],
    (who, { register, value }) =>
      `${register} takes ${value} from ${who} and is marked valid, whichever write it was waiting for.`,
  ),
};

/** A valid bit for each register and nothing more, so that WAW and WAR hazards really give wrong answers. */
export class NoRenaming extends Unrenamed {
  override readonly events = EVENTS;
  readonly columns = UNRENAMED_COLUMNS;

  /** A station that holds only names reads whatever the registers hold by now. */
  override readOperands(entry: Entry): void {
    if (this.operandsRead === 'dispatch') return;
    for (const operand of operandsOf(entry)) operand.value = this.state.registers[operand.producer.register]!;
  }

  /** With only a valid bit to go by, the register takes whichever result comes. */
  override writeResult(entry: Entry, write: Write): void {
    this.state.map[write.register] = write;
    this.writeRegister(entry, write);
  }

  protected sentences(): Sentence[] {
    return ['Nothing is renamed. A result makes its register valid, and wakes everything that waits for that name.'];
  }
}
