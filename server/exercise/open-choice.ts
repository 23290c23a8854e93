import { type CellId, cellId, type Table } from '@/sim/frame';
import type { Convention } from '@/sim/machine';
import { alterations } from './answer';
import type { OpenChoice } from './file';
import type { Answer, Grade, PreparedQuestion } from './question';
import { type AskedCell, askedCells, type Cells, sameMembers } from './sheet';
import { unique, withNames } from './words';

type Names = Map<string, string>;

const THINGS: Record<OpenChoice, string> = {
  station: 'free station of the right kind',
  register: 'register on the free list',
};

export function openChoiceRules(choices: readonly OpenChoice[] = []): Convention[] {
  return unique(choices).map((choice) => ({
    topic: 'Your choice',
    rule: `In this question you may take any ${THINGS[choice]}, as long as you keep to your choice in every table.`,
  }));
}

/** The groups of names that are free in these tables, and so could stand in for one another. */
export function freeNames(tables: readonly Table[], choices: readonly OpenChoice[] = []): string[][] {
  return [
    ...(choices.includes('station') ? freeStations(tables) : []),
    ...(choices.includes('register') ? freeRegisters(tables) : []),
  ];
}

function freeStations(tables: readonly Table[]): string[][] {
  const rows = tables.filter(({ role }) => role === 'stations').flatMap((table) => table.rows);
  const free = rows.filter((row) => !row.instruction).map(({ id }) => id);
  const kindOf = (name: string): string => name.replace(/\d+$/, '');
  return unique(free.map(kindOf)).map((kind) => free.filter((name) => kindOf(name) === kind));
}

function freeRegisters(tables: readonly Table[]): string[][] {
  return tables
    .filter(({ role }) => role === 'rename')
    .flatMap(({ columns, rows }) =>
      columns
        .filter(({ type }) => type === 'list')
        .flatMap(({ id }) => rows.map((row) => (row.cells[id] ?? '').split(' ').filter(Boolean))),
    );
}

/** Grades an answer in the key's names, and gives the marks back in the student's own. */
export function gradeWithOpenChoice(
  prepared: Pick<PreparedQuestion, 'question' | 'solution' | 'grade'>,
  groups: readonly (readonly string[])[],
): (answer: Answer) => Grade {
  const cells = new Map(askedCells(prepared.question).map((cell) => [cell.id, cell]));
  const key = alterations(cells, prepared.solution.answers);
  return (answer) => {
    const given = alterations(cells, answer);
    const toKey = new Map(groups.flatMap((group) => [...correspondence(group, cells, given, key)]));
    const toOwn = new Map([...toKey].map(([own, theirs]) => [theirs, own]));
    const translated = [...given].map(([id, text]) => {
      const [place, renamed] = [moved(cells, id, toKey), withNames(text, toKey)];
      const expected = key.get(place) ?? '';
      // A list from which any name may be taken has no order.
      return [place, cells.get(id)?.column.type === 'list' && sameMembers(renamed, expected) ? expected : renamed];
    });
    const grade = prepared.grade(Object.fromEntries(translated));
    const marks = grade.cells.map((mark) => {
      const id = moved(cells, mark.id, toOwn);
      const own = given.get(id) ?? cells.get(id)?.shown ?? '';
      const expected = mark.correct ? own : withNames(mark.expected, toOwn);
      return { ...mark, id, given: own, expected, why: withNames(mark.why, toOwn) };
    });
    return { ...grade, cells: marks };
  };
}

/** The same cell of the row that takes this one's place. */
function moved(cells: ReadonlyMap<CellId, AskedCell>, id: CellId, names: Names): CellId {
  const { table, row, column } = cells.get(id)!;
  const other = cellId(table.id, names.get(row.id) ?? row.id, column.id);
  return cells.has(other) ? other : id;
}

/** Which name of the key each of the student's stands for: by where both are written, or else by rows that look alike. */
function correspondence(
  group: readonly string[],
  cells: ReadonlyMap<CellId, AskedCell>,
  given: Cells,
  key: Cells,
): Names {
  const names: Names = new Map();
  const unclaimed = new Set(group);
  const pair = (own: string | undefined, theirs: string): void => {
    if (own !== undefined && group.includes(own) && !names.has(own) && unclaimed.delete(theirs)) names.set(own, theirs);
  };
  for (const [id, text] of key) pair(given.get(id), text);
  for (const theirs of unclaimed) {
    const changes = [...key].filter(([id]) => cells.get(id)?.row.id === theirs);
    const likeness = (own: string): number =>
      changes.filter(([id, text]) => given.get(moved(cells, id, new Map([[theirs, own]]))) === text).length;
    const alike = group.filter((own) => !names.has(own) && likeness(own) > 0);
    pair(alike.sort((a, b) => likeness(b) - likeness(a))[0], theirs);
  }
  for (const own of group) pair(own, own);
  for (const own of group) pair(own, [...unclaimed][0] ?? own);
  return names;
}
