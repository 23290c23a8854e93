import type { Engine } from '../engine';
import { foresee } from '../foresee';
import { BRANCH_MISCONCEPTIONS, BranchUnit, programSites } from '../predict/branch-unit';
import { partsOf } from './core';
import { CoreMachine } from './machine';
import { CORE_MISCONCEPTIONS } from './misconceptions';
import { CLASSIC_PRESETS } from './presets/classic';
import { refuseImpossible } from './refuse';
import { type CoreSettings, coreSettings } from './settings';

export const CORE_ENGINE: Engine<CoreSettings> = {
  presets: CLASSIC_PRESETS,
  settings: coreSettings,
  misconceptions: [...CORE_MISCONCEPTIONS, ...BRANCH_MISCONCEPTIONS],
  build(settings, workload) {
    const { program } = workload;
    refuseImpossible(settings, workload);
    const branches = new BranchUnit(settings, programSites(program), {
      program,
      finalState: () => foresee(machine).branches,
    });
    const machine: CoreMachine = new CoreMachine(partsOf(settings, workload, branches));
    return machine;
  },
};
