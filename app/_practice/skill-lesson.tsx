'use client';

import type { ReactNode } from 'react';
import type { LessonView } from '@/server/practice/lesson';
import type { ProblemRequest } from '@/server/practice/problems';
import { Lesson } from './lesson';
import { StartButton } from './start-button';

/** A skill's lesson, which leads on to its problems. */
export function SkillLesson({ lesson, request }: { lesson: LessonView; request: ProblemRequest }): ReactNode {
  return (
    <Lesson
      lesson={lesson}
      leave={(finished) => (
        <StartButton request={request} variant={finished ? 'primary' : 'secondary'}>
          Practise this
        </StartButton>
      )}
    />
  );
}
