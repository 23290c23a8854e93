import type { ScenarioFile } from '@/sim';
import { scenario, station } from '../skills/machines';

/** A lesson's run. Its program is given a line at a time. */
export function runOf(
  preset: string,
  settings: object,
  lines: readonly string[],
  start: Partial<ScenarioFile> = {},
): ScenarioFile {
  return { ...scenario(preset, settings, { program: `${lines.join('\n')}\n`, registers: {} }), ...start };
}

export const TWO_OF_EACH = {
  stations: [station('Add', ['fadd'], 2), station('Mult', ['fmul'], 2)],
  latency: { fadd: 2, fmul: 4 },
};
export const FLOATS = { registers: { F0: 2, F2: 3, F4: 5, F6: 1 } };
export const INTEGERS = { registers: { x1: 1, x2: 3, x3: 2 } };
