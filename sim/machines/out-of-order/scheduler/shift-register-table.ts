import { labelOf } from '../../../model/drawing';
import { range } from '../../../model/spelling';
import { Phase } from '../entry';
import type { Context } from '../part';
import { instructionField } from '../tables/fields';
import { cellsOf, columnsOf, type View, wholeRow } from '../tables/view';

/** Stage `k` holds the instruction whose result is `k` cycles away. */
export function shiftRegisterView(context: Context, readOnly: boolean): View {
  const { routes, timing, window, clock } = context;
  const longest = routes.reduce(
    (most, route) => Math.max(most, timing.latency?.(route.instruction, 1) ?? route.latency),
    2,
  );
  const stages = range(longest + timing.issueLead).map((at) => at + 1);
  const fields = [instructionField(context)];
  return {
    draw: () => {
      const rows = stages.map((stage) => {
        const entry = window.entries.find(({ due, phase }) => phase !== Phase.Squashed && due - clock.now === stage);
        const cells = cellsOf(fields, entry);
        return { id: String(stage), label: String(stage), cells, ...(entry && { instruction: labelOf(entry.number) }) };
      });
      const table = { id: 'shift', title: 'Result shift register', role: 'rob', rowHeading: 'Cycles left' } as const;
      return [{ ...table, columns: columnsOf(fields), rows, ...(readOnly && { readOnly }) }];
    },
    touched: ({ kind, cause }) =>
      kind === 'update' && cause === 'shift-register'
        ? stages.flatMap((stage) => wholeRow('shift', String(stage)))
        : [],
  };
}
