// Every generator and every library exercise: the card states what the key depends on, and nothing shown states the key.
import { expect, test } from 'vitest';
import { prepare, serve } from '@/questions';
import { LIBRARY } from '@/questions/testing/steps';
import { buildScenario } from '@/sim';
import { generate } from './generate';
import { hintsOf, misconceptionOf } from './worked-problem';
import { SKILLS } from './skills';

const SEEDS = [1, 2];
/** The columns whose meaning depends on which of an instruction's sources comes first. */
const BY_POSITION = /^(source\d|[vqfr][jk]|(op|src|t|v)\d|register)$/;

const generated = SKILLS.flatMap((skill) =>
  [1, 2, 3].flatMap((level) =>
    SEEDS.map((seed) => ({ name: `${skill.id} ${level}/${seed}`, skill, file: generate(skill, level, seed).file })),
  ),
);
const steps = [...generated, ...LIBRARY.map(({ slug, file }) => ({ name: slug, file }))].flatMap(({ file, ...about }) =>
  serve(file, 0).map((step) => {
    const prepared = prepare(step);
    const asked = prepared.question.tables.flatMap(({ rows }) => rows.flatMap((row) => row.asked));
    return { ...about, step, prepared, asked, card: prepared.question.rules.map(({ rule }) => rule).join(' ') };
  }),
);

test('a question that asks a store’s sources says which comes first', () => {
  const about = steps.filter(({ step, asked }) => {
    const program = step.scenario && buildScenario(step.scenario).workload.program;
    return asked.some((id) => BY_POSITION.test(id)) && program?.instructions.some((each) => each.class === 'store');
  });
  expect(about.length).toBeGreaterThan(0);
  expect(about.filter(({ card }) => !/\bbase\b/.test(card)).map(({ name }) => name)).toEqual([]);
});

test('a question that asks an index shows every set or none', () => {
  const about = steps.filter(({ asked }) => asked.includes('index'));
  expect(about.length).toBeGreaterThan(0);
  const telling = about.filter(({ step, prepared }) => {
    const { size, blockSize, ways } = buildScenario(step.scenario).settings.caches?.data ?? {};
    const sets = ways === 'full' ? 1 : size / blockSize / ways;
    const shown = prepared.question.tables.filter(({ id }) => id === 'dcache' || id === 'dcache-usage');
    return shown.some(({ rows }) => new Set(rows.map(({ id }) => id.split('-')[0])).size < sets);
  });
  expect(telling.map(({ name }) => name)).toEqual([]);
});

test('the hint “The rule” is about the skill that is practised', () => {
  for (const { name, skill, prepared } of steps.filter((each) => each.skill?.misconceptions.length)) {
    const own = [skill.rule, ...skill.misconceptions.map((id) => misconceptionOf(id).correction)];
    expect(own, name).toContain(hintsOf({ skill: skill.id, aim: null }, prepared)[1]);
  }
});
