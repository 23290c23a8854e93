import { findPreset, mergeSettings, parseWith, type ScenarioFile, scenarioSchema } from '@/sim';
import type { Database } from '../db/database';

export type MachineSettings = ScenarioFile['machine'];

/** An instructor's own conventions, under a name. */
export interface SavedMachine {
  readonly id: string;
  readonly name: string;
  readonly machine: MachineSettings;
}

export async function listMachines(db: Database, userId: string): Promise<SavedMachine[]> {
  const rows = await db.savedMachine.findMany({ where: { userId }, orderBy: { name: 'asc' } });
  return rows.map(({ id, name, settings }) => ({ id, name, machine: JSON.parse(settings) }));
}

/** Throws a `ScenarioError` unless the settings suit their preset. */
export function checkMachine(value: unknown): MachineSettings {
  const machine = parseWith(scenarioSchema.shape.machine, value, ['machine']);
  const { preset: name, ...overrides } = machine;
  const { engine, preset } = findPreset(name);
  parseWith(engine.settings, mergeSettings(preset.settings, overrides), ['machine']);
  return machine;
}
