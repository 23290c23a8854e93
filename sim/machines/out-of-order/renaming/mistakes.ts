import { type Entry, Phase, type Write, writesOf } from '../entry';
import type { Context, Mistake } from '../part';
import { holdBack } from '../scheduler/selection';
import type { Renaming } from './renaming';

export const DESTINATION_FIRST: Mistake<Renaming> = {
  id: 'destination-renamed-first',
  name: 'Renamed the destination before reading the sources',
  correction:
    'Look the sources up first. An instruction that reads and writes one register needs the old value, not its own result.',
  adopt(renaming) {
    renaming.rename = (entry, route) => {
      renaming.renameDestinations(entry, route);
      renaming.readSources(entry, route);
    };
  },
};

/** The mapping that a register had before the instructions that entered in this cycle. */
function beforeThisCycle(context: Context, write: Write): Write {
  const writer = context.window.entries.find(({ number }) => number === write.writer);
  return writer?.dispatch === context.clock.now && write.previous ? beforeThisCycle(context, write.previous) : write;
}

const OLD_MAP: Mistake<Renaming> = {
  id: 'group-sees-old-map',
  name: 'Renamed a whole group from the old map',
  correction: 'Instructions of one group are renamed in order, so each sees the destinations of those before it.',
  shows: (_, { dispatch }) => dispatch.width > 1,
  adopt(renaming) {
    const readSource = renaming.readSource.bind(renaming);
    renaming.readSource = (consumer, write) => readSource(consumer, beforeThisCycle(renaming.context, write));
  },
};

/** Those that can show under any scheme. */
export const MAP_MISTAKES = [DESTINATION_FIRST, OLD_MAP];

export const STALE_REGISTER: Mistake<Renaming> = {
  id: 'reads-stale-register',
  name: 'Read the register file while a write to it was pending',
  correction:
    'A register that waits for an older instruction holds a stale value. Take the tag, or the finished value that it names.',
  adopt(renaming) {
    const readSource = renaming.readSource.bind(renaming);
    renaming.readSource = (consumer, { register }) => {
      const { committed, registers } = renaming.state;
      const producer = { ...committed[register]!, ready: true, due: renaming.clock.now - 2 };
      return { ...readSource(consumer, producer), renamed: false, value: registers[register]! };
    };
  },
};

export function takeEveryWriteAsNewest(renaming: Renaming): void {
  const writeRegister = renaming.writeRegister.bind(renaming);
  renaming.isNewest = () => true;
  renaming.writeRegister = (entry, write) => writeRegister(entry, (renaming.state.map[write.register] = write));
}

export const STALE_TAG: Mistake<Renaming> = {
  id: 'stale-tag-writes-register',
  name: 'Let a stale tag write the register',
  correction:
    'A register takes a result only if it still holds that tag. Once a younger instruction renames it, it waits for that one.',
  adopt: takeEveryWriteAsNewest,
};

function usesDestinationOf(older: Entry, entry: Entry): boolean {
  const { instruction, destinations } = older.route;
  return writesOf(entry).some(
    ({ register }) =>
      (older.phase === Phase.Waiting && instruction.sources.includes(register)) ||
      (older.phase !== Phase.Finished && older.phase !== Phase.Squashed && destinations.includes(register)),
  );
}

export const FALSE_DEPENDENCE: Mistake<Renaming> = {
  id: 'stalls-on-false-dependence',
  name: 'Waited for a WAR or WAW dependence',
  correction: 'Renaming gives each result its own name, so only true (RAW) dependences hold an instruction back.',
  adopt: (_, { selection }) => holdBack(selection, usesDestinationOf),
};

export const RENAMING_MISTAKES = [...MAP_MISTAKES, STALE_REGISTER, STALE_TAG, FALSE_DEPENDENCE];
