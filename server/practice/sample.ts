import {
  answerSchema,
  type ExerciseFile,
  type Grade,
  prepare,
  type PreparedQuestion,
  type Question,
  serve,
  type Solution,
} from '../exercise';
import { parseInput } from '../refusal';

const SAMPLE: ExerciseFile = {
  format: 1,
  machine: { preset: 'predictor', predictor: { kind: 'bimodal', indexBits: 0 } },
  branches: ['T', 'T', 'N'],
  questions: [{ kind: 'branch-trace' }],
};

/** The front page's question. It is the same for everyone, and nothing is kept of the answer. */
export class Sample {
  private known?: PreparedQuestion;

  question(): Question {
    return this.prepared.question;
  }

  answer(input: unknown): { solution: Solution; grade: Grade } {
    return { solution: this.prepared.solution, grade: this.prepared.grade(parseInput(answerSchema, input)) };
  }

  private get prepared(): PreparedQuestion {
    return (this.known ??= prepare(serve(SAMPLE, 0)[0]!));
  }
}
