import { ExternalLink } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Panel } from '@/app/_shell/panel';
import { buttonClass } from '@/app/_ui/button';

export const metadata: Metadata = { title: 'Open in a new tab' };

export default async function WindowPage(props: { searchParams: Promise<Record<string, string>> }): Promise<ReactNode> {
  const href = `/lti/login?${new URLSearchParams(await props.searchParams)}`;
  return (
    <Panel title="NextCycle" description="It opens in a tab of its own, where your browser can keep you signed in.">
      <a href={href} target="_blank" className={buttonClass({ variant: 'primary', size: 'lg' })}>
        Open NextCycle <ExternalLink aria-hidden />
      </a>
    </Panel>
  );
}
