import type { ReactNode } from 'react';
import { Unauthorized } from '@/app/_shell/dead-ends';
import { BareFrame } from '@/app/_shell/panel';

export default function UnauthorizedPage(): ReactNode {
  return (
    <BareFrame>
      <Unauthorized />
    </BareFrame>
  );
}
