import type { ReactNode } from 'react';
import { Forbidden } from '@/app/_shell/dead-ends';
import { BareFrame } from '@/app/_shell/panel';

export default function ForbiddenPage(): ReactNode {
  return (
    <BareFrame>
      <Forbidden />
    </BareFrame>
  );
}
