import type { Wait } from '@/sim/model/events';
import type { Column, SimEvent } from '@/sim/model/frame';
import type { InstructionRecord } from '@/sim/model/trace';
import type { Run } from '../../run';
import { unique } from '../../words';

/** A column of the timing table that holds no cycle. */
export interface Extra {
  readonly column: Column;
  /** Every text that is right, with the key's first. */
  texts(record: InstructionRecord, events: readonly SimEvent[]): string[];
  why(record: InstructionRecord, events: readonly SimEvent[]): string;
}

/** Waiting for one's turn is the fault of whatever holds up the instruction in front. */
const HAZARDS: Readonly<Record<Wait, string | undefined>> = {
  operand: 'RAW',
  WAR: 'WAR',
  WAW: 'WAW',
  station: 'structural',
  'ROB entry': 'structural',
  'free register': 'structural',
  unit: 'structural',
  'issue slot': 'structural',
  bus: 'structural',
  memory: 'memory',
  branch: 'control',
  'its turn': undefined,
};

export const HAZARD_RULE = {
  topic: 'Hazards',
  rule: 'Name a hazard that stalls the instruction itself; if several do, any one is right. Leave it empty if none does, or if it only queues behind a stalled one.',
};

export function extrasOf(run: Run, wanted: readonly string[] = []): Extra[] {
  return [
    wanted.includes('station') && named(run, 'station', 'Station', 'the station that it takes'),
    wanted.includes('unit') && named(run, 'unit', 'Unit', 'the functional unit that executes it'),
    wanted.includes('hazard') && hazard(run),
  ].filter((extra) => extra !== false);
}

function named(run: Run, id: 'station' | 'unit', label: string, meaning: string): Extra {
  const used = unique(run.trace.instructions.flatMap((record) => record[id] ?? []));
  const stations = run
    .frame(0)
    .tables.flatMap(({ role, rows }) => (role === 'stations' ? rows.map((row) => row.id) : []));
  const choices = used.every((name) => stations.includes(name)) ? stations : used.sort();
  return {
    column: { id, label, meaning, type: 'choice', choices },
    texts: (record) => [record[id] ?? ''],
    why: (record) =>
      record[id]
        ? `${record.label} takes ${record[id]}, the first free ${id} that can hold its operation.`
        : `${record.label} takes no ${id}.`,
  };
}

function hazard(run: Run): Extra {
  const hazardOf = (event: SimEvent): string | undefined => HAZARDS[run.machine.waitsFor(event) ?? 'its turn'];
  const stallsOf = ({ label }: InstructionRecord, events: readonly SimEvent[]): SimEvent[] =>
    events.filter((event) => event.kind === 'stall' && event.instruction === label && hazardOf(event));
  const choices = unique(Object.values(HAZARDS).flatMap((name) => name ?? []));
  return {
    column: { id: 'hazard', label: 'Hazard', meaning: 'what stalls it', type: 'choice', choices },
    texts: (record, events) => unique(stallsOf(record, events).map((event) => hazardOf(event)!)),
    why(record, events) {
      const stalls = stallsOf(record, events);
      const firsts = stalls.filter(
        (event, at) => stalls.findIndex((other) => hazardOf(other) === hazardOf(event)) === at,
      );
      return (
        firsts.map((event) => run.machine.explain(event)).join(' ') || `No hazard of its own stalls ${record.label}.`
      );
    },
  };
}
