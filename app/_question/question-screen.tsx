'use client';

import type { ReactNode } from 'react';
import type { Answer, Grade, Question, Solution } from '@/questions/question';
import { Answering } from './answering';
import { Revealed } from './revealed';
import type { SaveStatus } from './save-status';
import { WidgetAnswering } from './widget-answering';
import { hasWidget } from './widgets';

export type { SaveStatus };

export interface Reveal {
  readonly solution: Solution;
  /** Left out for someone who gave no answer. */
  readonly grade?: Grade | undefined;
  /** For a solution that came without its diagram. */
  readonly fetchScene?: () => Promise<Solution['scene']>;
}

export interface QuestionScreenProps {
  question: Question;
  /** Only the cells that were altered. */
  answer: Answer;
  onChange?: (answer: Answer) => void;
  /** An empty answer to a `change` question says that nothing changes. */
  onSubmit?: (answer: Answer) => void;
  submitLabel?: string;
  /** Picking a single option submits it at once. */
  oneTap?: boolean;
  /** Told how many cells hold text that cannot be sent, whenever that changes. */
  onUnsendable?: (count: number) => void;
  status?: SaveStatus;
  locked?: boolean;
  reveal?: Reveal;
  /** Under the tables. */
  hints?: ReactNode;
  /** Beside the title. */
  aside?: ReactNode;
  /** In the bar at the bottom. */
  actions?: ReactNode;
}

/** The one screen for every machine and kind of question. Give each question its own `key`. */
export function QuestionScreen({ reveal, ...props }: QuestionScreenProps): ReactNode {
  if (reveal) return <Revealed {...props} reveal={reveal} />;
  return hasWidget(props.question) ? <WidgetAnswering {...props} /> : <Answering {...props} />;
}
