/** The timing rules as one applies them on paper to a straight line of code. It shares nothing with the core. */

type Width = number | 'unlimited';

export interface PaperMachine {
  width: Record<'dispatch' | 'issue' | 'result' | 'commit', Width>;
  latency: Record<string, number>;
  units: { name: string; runs: string[]; count: number; pipelined: boolean }[];
  stations: { name: string; holds: string[]; entries: number }[];
  rob?: number;
  timing: {
    firstDispatch: number;
    dispatchToExecute: number;
    executeToResult: number;
    resultToExecute: number;
    stationFreedAt: 'result' | 'execute';
    reuseFreed: 'same-cycle' | 'next-cycle';
  };
}

export interface PaperInstruction {
  kind: string;
  reads: string[];
  writes?: string;
}

export type PaperRow = Partial<
  Record<'dispatch' | 'issue' | 'executeStart' | 'executeEnd' | 'result' | 'commit', number>
> & { station?: string };

/** Nothing waits for a younger instruction within a cycle, so each cycle is one pass from the oldest. */
export function paperSchedule(
  machine: PaperMachine,
  program: PaperInstruction[],
  spareRegisters = Infinity,
): PaperRow[] {
  const { width, timing } = machine;
  const rows: PaperRow[] = program.map(() => ({}));
  const last = machine.rob ? 'commit' : 'result';
  for (let now = timing.firstDispatch; rows.some((row) => row[last] === undefined); now++) {
    const past = (cycle: number | undefined, by: number) => cycle !== undefined && cycle + by <= now;
    const freed = (cycle: number | undefined) => past(cycle, timing.reuseFreed === 'same-cycle' ? 0 : 1);
    const within = (limit: Width, used: unknown[]) => limit === 'unlimited' || used.length < limit;

    program.forEach(({ kind, reads, writes }, at) => {
      const row = rows[at];
      const older = program.slice(0, at).map((instruction, index) => ({ ...instruction, ...rows[index] }));
      const inTurn = (stage: 'dispatch' | 'commit') =>
        older.every((each) => each[stage] !== undefined) &&
        within(
          width[stage],
          older.filter((each) => each[stage] === now),
        );

      if (row.dispatch === undefined) {
        const group = machine.stations.find(({ holds }) => holds.includes(kind))!;
        const held = older.filter(
          (each) => !freed(timing.stationFreedAt === 'result' ? each.result : each.executeStart),
        );
        const station = Array.from({ length: group.entries }, (_, entry) => `${group.name}${entry + 1}`).find(
          (name) => !held.some((each) => each.station === name),
        );
        const inFlight = older.filter((each) => !freed(each.commit));
        const hasRegister =
          !writes ||
          within(
            spareRegisters,
            inFlight.filter((each) => each.writes),
          );
        if (!inTurn('dispatch') || !station || !within(machine.rob ?? 'unlimited', inFlight) || !hasRegister) return;
        Object.assign(row, { dispatch: now, station });
      }

      if (row.executeStart === undefined) {
        const producers = reads.flatMap((register) => older.findLast((each) => each.writes === register) ?? []);
        const unit = machine.units.find(({ runs }) => runs.includes(kind))!;
        const busy = rows.filter(
          ({ executeStart, executeEnd }, index) =>
            unit.runs.includes(program[index].kind) && (unit.pipelined ? executeStart === now : executeEnd! >= now),
        );
        const ready =
          past(row.dispatch, timing.dispatchToExecute) &&
          producers.every(({ result }) => past(result, timing.resultToExecute));
        const started = older.filter(({ executeStart }) => executeStart === now);
        if (!ready || !within(unit.count, busy) || !within(width.issue, started)) return;
        row.issue = now - Math.max(0, timing.dispatchToExecute - 1);
        row.executeStart = now;
        row.executeEnd = now + machine.latency[kind] - 1;
      }

      const onBuses = older.filter((each) => each.writes && each.result === now);
      if (past(row.executeEnd, timing.executeToResult) && (!writes || within(width.result, onBuses)))
        row.result ??= now;
      if (machine.rob && past(row.result, 1) && inTurn('commit')) row.commit ??= now;
    });
  }
  return rows;
}
