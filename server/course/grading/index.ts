// From answers to marks: the scheme, regrades, adjustments by staff and the gradebook.
export { Adjustments } from './adjustments';
export { isGameCounted, outdateCountedGame } from './counted-games';
export { diagnoseMarked } from './first-marking';
export { Gradebook, type GradebookView, type UncountedGame } from './gradebook';
export type { MarkChange } from './regrade-plan';
export { type RegradeView, Regrades } from './regrades';
export type { ItemScheme } from './scheme';
export type { Flag } from './standing';
export { type AnswerToMark, type Queue, WrittenAnswers, type WrittenQuestion } from './written-answers';
export type { ReleasedScore } from './gradebook';
