import './no-eval';
import { type core, z, type ZodType } from 'zod';
import { findPreset, mergeSettings, type Path, PRESETS, type Problem } from '@/sim';

export type Schema = core.JSONSchema.JSONSchema;

const schemas = new Map<ZodType, Schema>();

/** The form is made from the JSON Schema, which has each setting's title, range and default in plain data. */
export function jsonSchemaOf(type: ZodType): Schema {
  const schema = schemas.get(type) ?? z.toJSONSchema(type, { io: 'input', unrepresentable: 'any' });
  schemas.set(type, schema);
  return schema;
}

/** A preset's schema, and its settings with the defaults filled in. */
export function settingsOf(name: string): { schema: Schema; base: Record<string, unknown> } | undefined {
  if (!Object.hasOwn(PRESETS, name)) return undefined;
  const { engine, preset } = findPreset(name);
  const defaults = (engine.settings.safeParse(preset.settings).data ?? {}) as Record<string, unknown>;
  return { schema: jsonSchemaOf(engine.settings), base: mergeSettings(defaults, preset.settings) };
}

export function propertiesOf(schema: Schema): [key: string, schema: Schema][] {
  return alternativesOf(schema).flatMap(({ properties = {} }) => Object.entries(properties) as [string, Schema][]);
}

export function itemsOf(schema: Schema): Schema {
  return (schema.items ?? {}) as Schema;
}

export function alternativesOf(schema: Schema): Schema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(alternativesOf) ?? [schema];
}

/** The values that a schema names one by one. */
export function namedValues(schema: Schema): unknown[] {
  return alternativesOf(schema).flatMap((each): unknown[] => each.enum ?? ('const' in each ? [each.const] : []));
}

export function isClosed(schema: Schema): boolean {
  return alternativesOf(schema).every((each) => each.enum !== undefined || 'const' in each);
}

export function titleOf(schema: Schema, key: string | number | undefined): string {
  const words = String(key).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return schema.title ?? alternativesOf(schema)[0]?.title ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function descriptionOf(schema: Schema): string | undefined {
  return schema.description ?? alternativesOf(schema)[0]?.description;
}

/** The part of a schema that mentions every word: in a setting's name, its description or its values. */
export function matching(schema: Schema, words: readonly string[], key = ''): Schema | undefined {
  const own = ['', key, titleOf(schema, key), descriptionOf(schema), ...namedValues(schema)].join(' ').toLowerCase();
  const left = words.filter((word) => !own.includes(` ${word}`));
  if (left.length === 0) return schema;
  if (schema.anyOf) {
    const found = schema.anyOf.map((each) => matching(each, left));
    return found.some(Boolean) ? { ...schema, anyOf: schema.anyOf.map((each, at) => found[at] ?? each) } : undefined;
  }
  if (schema.items) return matching(itemsOf(schema), left) && schema;
  const found = propertiesOf(schema).flatMap(([name, property]): [string, Schema][] => {
    const part = matching(property, left, name);
    return part ? [[name, part]] : [];
  });
  return found.length > 0 ? { ...schema, properties: Object.fromEntries(found) } : undefined;
}

export function problemsUnder(problems: readonly Problem[], path: Path): Problem[] {
  return problems.filter((problem) => path.every((step, index) => problem.path[index] === step));
}
