import { OPERATION_CLASSES } from '@/sim/isa/instruction';
import type { Study } from './state';

/** Four wide and roomy, so that the setting under study is what holds it back. */
const ROOMY = {
  preset: 'r10k',
  width: { dispatch: 4, issue: 4, result: 4, commit: 4 },
  latency: { mul: 3, load: 3 },
  units: [{ name: 'Unit', runs: [...OPERATION_CLASSES], count: 8, pipelined: true }],
  stations: [{ name: 'RS', holds: [...OPERATION_CLASSES], entries: 32 }],
  rob: 32,
  predictor: { indexBits: 6, historyBits: 4 },
  returnStack: { entries: 8 },
  recovery: { by: 'checkpoints', branches: 16, refetch: 2 },
};

function study(setting: string, values: string, programs: string[]): Study {
  return { machine: ROOMY, setting, values, programs };
}

/** The studies that design reports most often make. Recovery by `flush` waits for commit, and the others start early. */
export const READY_STUDIES: Readonly<Record<string, Study>> = {
  'ROB size': study('rob', '2 4 8 16 32 64', ['axpy', 'horner', 'collatz', 'sort']),
  Width: study('width', '1 2 3 4 6 8', ['axpy', 'horner', 'collatz', 'sort']),
  Predictor: study('predictor.kind', 'not-taken taken bimodal local gshare tournament perfect', [
    'collatz',
    'sort',
    'fibonacci',
    'columns',
  ]),
  'Early recovery': study('recovery.by', 'flush walk checkpoints', ['collatz', 'sort', 'fibonacci', 'columns']),
};
