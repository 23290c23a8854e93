import type { ReactNode } from 'react';
import { NotFound } from '@/app/_shell/dead-ends';
import { BareFrame } from '@/app/_shell/panel';

export default function NotFoundPage(): ReactNode {
  return (
    <BareFrame>
      <NotFound />
    </BareFrame>
  );
}
