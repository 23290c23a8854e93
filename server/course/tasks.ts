import { defineTask } from '../support/pool/task';
import { reviewSteps } from './attempts/review-steps';
import { drawVariant, outline, showQuestion } from './attempts/variants';
import { nameMisconception, scoreEach } from './grading/answer-key';
import { checkConventions } from './grading/conventions';
import { reportOn } from './reports/question-report';

export const outlineExercise = defineTask({
  name: 'course/outline',
  label: 'Reading this exercise',
  seconds: 60,
  run: outline,
});

export const drawExercise = defineTask({
  name: 'course/draw',
  label: 'Drawing these questions',
  urgent: true,
  seconds: 60,
  run: drawVariant,
});

export const buildQuestion = defineTask({
  name: 'course/question',
  label: 'Building this question',
  urgent: true,
  seconds: 30,
  run: showQuestion,
});

export const scoreAnswers = defineTask({
  name: 'course/score',
  label: 'Marking these answers',
  piecemeal: true,
  seconds: 60,
  run: scoreEach,
});

export const reviewAttempt = defineTask({
  name: 'course/review',
  label: 'Going through this attempt',
  urgent: true,
  seconds: 60,
  run: reviewSteps,
});

export const tryConventions = defineTask({
  name: 'course/conventions',
  label: 'Trying these conventions',
  seconds: 30,
  run: checkConventions,
});

export const reportOnQuestion = defineTask({
  name: 'course/report',
  label: 'Making this report',
  seconds: 120,
  run: reportOn,
});

export const explainMisconception = defineTask({
  name: 'course/misconception',
  label: 'Making this report',
  seconds: 30,
  run: nameMisconception,
});
