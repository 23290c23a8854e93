import { mergeSettings } from '@/sim';
import type { MachineFile } from '../../_scenario/machine-editor';
import { isMap, listOf, SCALAR } from '../../_scenario/notation';
import {
  alternativesOf,
  isClosed,
  itemsOf,
  namedValues,
  propertiesOf,
  type Schema,
  settingsOf,
  titleOf,
} from '../../_scenario/setting-schema';

export const MOST_VALUES = 16;
const SIZES = [1, 2, 4, 8, 16, 32];
/** These change how a run is drawn, and none of its figures. */
const LOOKS = ['words', 'tables', 'halfCycles', 'view'];
const WIDTHS = [1, 2, 3, 4, 6, 8];

/** One setting that a study can vary. */
export interface Sweep {
  readonly id: string;
  readonly title: string;
  /** Whether the machine has it, as against one that it could be given. */
  readonly inUse: boolean;
  /** The values to offer first. */
  readonly values: readonly unknown[];
  apply(value: unknown): MachineFile;
}

function valuesOf(schema: Schema): unknown[] | undefined {
  if (schema.type === 'boolean') return [false, true];
  if (isClosed(schema)) return namedValues(schema);
  const range = alternativesOf(schema).find(({ type }) => type === 'integer');
  if (!range) return undefined;
  const { minimum = 0, maximum = Infinity } = range;
  if (maximum - minimum < 8) return Array.from({ length: maximum - minimum + 1 }, (_, at) => minimum + at);
  // A setting that stops at a few dozen is a number of bits.
  return (maximum <= 32 ? [1, 2, 4, 6, 8] : SIZES).filter((value) => value >= minimum && value <= maximum);
}

type Set = (value: unknown) => unknown;

function sweepsUnder(schema: Schema, current: unknown, id: string, title: string, set: Set): Sweep[] {
  const values = valuesOf(schema);
  if (values) return [{ id, title, inUse: current !== undefined, values, apply: set as Sweep['apply'] }];
  const isList = Array.isArray(current);
  return propertiesOf(isList ? itemsOf(schema) : schema).flatMap(([key, property]) => {
    if (LOOKS.includes(key) || (isList && current.length === 0)) return [];
    const name = [title, titleOf(property, key) + (isList ? ' of each' : '')].filter(Boolean).join(': ');
    const setOne: Set = (value) => set(isList ? current.map((item) => ({ ...item, [key]: value })) : { [key]: value });
    return sweepsUnder(property, isMap(current) ? current[key] : undefined, id ? `${id}.${key}` : key, name, setOne);
  });
}

/** Every number, switch and choice of a machine, from its schema. */
export function sweepsOf(machine: MachineFile): Sweep[] {
  const settings = settingsOf(machine.preset);
  if (!settings) return [];
  const merged = (change: unknown): MachineFile => mergeSettings(machine, change as MachineFile) as MachineFile;
  const sweeps = sweepsUnder(settings.schema, mergeSettings(settings.base, machine), '', '', merged);
  const stages = sweeps.flatMap(({ id }) => /^width\.(\w+)$/.exec(id)?.[1] ?? []);
  const width: Sweep = {
    id: 'width',
    title: 'Width of every stage',
    inUse: true,
    values: WIDTHS,
    apply: (value) => merged({ width: Object.fromEntries(stages.map((stage) => [stage, value])) }),
  };
  return stages.length > 1 ? [width, ...sweeps] : sweeps;
}

const SWITCHES: Readonly<Record<string, boolean>> = { on: true, true: true, off: false, false: false };

export function valueName(value: unknown): string {
  return typeof value === 'boolean' ? (value ? 'on' : 'off') : String(value);
}

export function readValues(text: string): unknown[] {
  const words = (listOf(SCALAR).parse(text) ?? []) as (string | number)[];
  return [...new Set(words.map((word) => (Object.hasOwn(SWITCHES, word) ? SWITCHES[word] : word)))];
}
