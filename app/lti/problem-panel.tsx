import type { ReactNode } from 'react';
import { Panel } from '@/app/_shell/panel';

export function ProblemPanel({ children }: { children: ReactNode }): ReactNode {
  return <Panel title="NextCycle could not be opened" description={children} />;
}
