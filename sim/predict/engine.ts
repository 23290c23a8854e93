import { z } from 'zod';
import type { Engine } from '../engine';
import { ScenarioError } from '../error';
import { words } from '../settings/words';
import { PredictorMachine } from './machine';
import { BRANCH_MISCONCEPTIONS } from './mistakes';
import { BRANCH_SETTINGS } from './settings';
import { listSource, programSource } from './source';

const settings = z.strictObject({ ...BRANCH_SETTINGS, words });

export const PREDICTOR_ENGINE: Engine<z.infer<typeof settings>> = {
  presets: {
    predictor: {
      title: 'Branch predictor',
      summary: 'A predictor alone, a step for each branch of a list or of a program.',
      family: 'One part alone',
      settings: { predictor: { kind: 'bimodal' } },
    },
  },
  settings,
  misconceptions: BRANCH_MISCONCEPTIONS,
  build(chosen, { program, branches }) {
    if (branches?.length) return new PredictorMachine(chosen, listSource(branches, chosen));
    if (program.instructions.length > 0) return new PredictorMachine(chosen, programSource(program, chosen));
    throw new ScenarioError({ message: 'A predictor needs "branches" or a "program".', path: ['machine', 'preset'] });
  },
};
