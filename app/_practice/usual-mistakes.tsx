import { Check, Crosshair } from 'lucide-react';
import type { ReactNode } from 'react';
import type { UsualMistake } from '@/server/practice/progress';
import { Badge } from '../_ui/badge';
import { Card } from '../_ui/card';
import { StartButton } from './start-button';

export function UsualMistakes({
  mistakes,
  courseId,
}: {
  mistakes: readonly UsualMistake[];
  courseId?: string;
}): ReactNode {
  return (
    <Card
      title="Your usual mistakes"
      description={
        mistakes.length === 0 && 'None so far. When a wrong answer shows a known misunderstanding, it is named here.'
      }
    >
      {mistakes.length > 0 && (
        <ul className="divide-y">
          {mistakes.map(({ misconception: { id, name, correction }, times, skill, mended }) => (
            <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-2 py-3 first:pt-0 last:pb-0">
              <div className="min-w-60 flex-1">
                <p className="font-semibold">
                  {name}{' '}
                  <span className="text-sm font-normal text-muted">{times === 1 ? 'once' : `${times} times`}</span>
                </p>
                <p className="text-sm text-muted">{correction}</p>
              </div>
              {mended ? (
                <Badge tone="good">
                  <Check aria-hidden />
                  Mended
                </Badge>
              ) : (
                <StartButton size="sm" request={{ skill, aim: id, courseId }} aria-label={`Work on it: ${name}`}>
                  <Crosshair />
                  Work on it
                </StartButton>
              )}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
