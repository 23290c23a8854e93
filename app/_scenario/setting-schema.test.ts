import { expect, test } from 'vitest';
import { PRESETS } from '@/sim';
import { descriptionOf, itemsOf, matching, propertiesOf, settingsOf } from './setting-schema';

function settingsIn(schema, path = []) {
  return [...propertiesOf(schema), ...propertiesOf(itemsOf(schema))].flatMap(([key, property]) => [
    [[...path, key].join('.'), property],
    ...settingsIn(property, [...path, key]),
  ]);
}

test('the form can say what every setting of every machine is for', () => {
  const bare = Object.keys(PRESETS)
    .flatMap((name) => settingsIn(settingsOf(name).schema))
    .filter(([, schema]) => !descriptionOf(schema));
  expect([...new Set(bare.map(([path]) => path))]).toEqual([]);
});

test('a search keeps the settings that mention every word, with the parts that hold them', () => {
  const { schema } = settingsOf('r10k');
  const found = (...words) => settingsIn(matching(schema, words) ?? {}).map(([path]) => path);
  expect(found('refetch')).toEqual(['recovery', 'recovery.refetch']);
  expect(found('latency', 'fmul')).toEqual(['latency', 'latency.fmul']);
  expect(found('btb', 'ways')).toContain('btb.ways');
  expect(found('gshare')).toContain('predictor.kind');
  expect(found('teapot')).toEqual([]);
});
