import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load } from '@/server/accessor';
import { Sandbox } from './sandbox';

export const metadata: Metadata = { title: 'Sandbox' };

export default async function SandboxPage(): Promise<ReactNode> {
  await load((services, actor) => services.siteOptions.requireOpen(actor, 'sandbox'));
  return <Sandbox />;
}
