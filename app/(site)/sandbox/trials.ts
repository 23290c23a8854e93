import type { ScenarioFile } from '@/sim';
import { KERNELS } from './kernels';
import type { Study } from './state';
import { readValues, sweepsOf, valueName } from './sweeps';

/** One program at one value of the setting. */
export interface Trial {
  readonly program: string;
  readonly value: string;
  readonly file: ScenarioFile;
}

export function programsOf(scenario: ScenarioFile): { id: string; title: string; file: ScenarioFile }[] {
  const { format, machine } = scenario;
  return [
    { id: 'own', title: 'Your program', file: scenario },
    ...Object.entries(KERNELS).map(([id, { title, program }]) => ({ id, title, file: { format, machine, program } })),
  ];
}

export function trialsOf(study: Study, scenario: ScenarioFile): Trial[] {
  const sweep = sweepsOf(study.machine ?? scenario.machine).find(({ id }) => id === study.setting);
  if (!sweep) return [];
  return programsOf(scenario)
    .filter(({ id }) => study.programs.includes(id))
    .flatMap(({ title, file }) =>
      readValues(study.values).map((value) => ({
        program: title,
        value: valueName(value),
        file: { ...file, machine: sweep.apply(value) },
      })),
    );
}
