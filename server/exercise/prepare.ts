import { mergeSettings, type ScenarioFile } from '@/sim';
import { sheetOf } from './kinds';
import { Marker } from './marker';
import { gradeWithOpenChoice } from './open-choice';
import type { Answer, Marking, PreparedQuestion } from './question';
import { unlessRefused } from './refuse';
import { rememberingLast } from './remember';
import { Run } from './run';
import type { Served } from './served';
import { askedCells, type Sheet } from './sheet';

type Grader = Pick<PreparedQuestion, 'grade' | 'score'>;

const runOf = rememberingLast((scenario: ScenarioFile) => new Run(scenario));

/** Works out a step's question and key. It is the costly part of grading, so keep it for a room's many answers. */
export function prepare(served: Served, { voided = [], alsoAccept = [] }: Marking = {}): PreparedQuestion {
  const sheet = sheetOf(served.ask, runOf(served.scenario), served.last);
  const { question } = sheet;
  const skipped = new Set(voided);
  const marker = new Marker(sheet, skipped);
  const others = alsoAccept.flatMap((settings) => unlessRefused(() => sheetUnder(served, settings, sheet)) ?? []);
  const graders = [graderOf(sheet, marker), ...others.map((other) => graderOf(other, new Marker(other, skipped)))];
  const best = (answer: Answer): Grader =>
    graders.reduce((leader, grader) => (grader.score(answer) > leader.score(answer) ? grader : leader));
  return {
    question: served.intro ? { ...question, prompt: `${served.intro.trim()}\n\n${question.prompt}` } : question,
    get solution() {
      return marker.solution;
    },
    grade: (answer) => best(answer).grade(answer),
    score: (answer) => best(answer).score(answer),
    hints: () => marker.hints(),
    mistakes: () => marker.mistakes(),
  };
}

function graderOf(sheet: Sheet, marker: Marker): Grader {
  if (!sheet.interchangeable?.length) return marker;
  const grade = gradeWithOpenChoice(sheet, marker);
  return { grade, score: (answer) => grade(answer).score };
}

/** The question that was served, with the key of a machine that has other settings. */
function sheetUnder(served: Served, settings: Readonly<Record<string, unknown>>, original: Sheet): Sheet {
  const machine = mergeSettings(served.scenario.machine, settings) as ScenarioFile['machine'];
  const other = sheetOf(served.ask, new Run({ ...served.scenario, machine }), served.last);
  const theirs = new Set(askedCells(other.question).map(({ id }) => id));
  return {
    ...other,
    question: original.question,
    // A cell that the other machine lacks keeps its own answer.
    key: new Map([...original.key, ...other.key]),
    why: (cell) => (theirs.has(cell.id) ? other : original).why(cell),
    mistakes: () => [],
  };
}
