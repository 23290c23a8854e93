import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Panel } from '@/app/_shell/panel';
import { Button } from '@/app/_ui/button';
import { act, siteUrl } from '@/server/accessor';
import { ProblemPanel } from '../problem-panel';

export const metadata: Metadata = { title: 'Choose what to link' };

export default async function ChoosePage(props: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const { launch } = await props.searchParams;
  const outcome = await act(async ({ lti }) => lti.deepLinks.choices(launch, await siteUrl()));
  if (!outcome.ok) return <ProblemPanel>{outcome.error}</ProblemPanel>;
  const { returnUrl, choices } = outcome.value;
  return (
    <Panel
      title="Choose what to link"
      description="An assignment appears here once you have published it in NextCycle."
    >
      <form method="post" action={returnUrl} className="flex flex-col gap-2">
        {choices.map(({ title, points, jwt }) => (
          <Button key={jwt} type="submit" name="JWT" value={jwt} className="py-2">
            <span className="min-w-0 flex-1 text-left wrap-anywhere">{title}</span>
            {points !== undefined && <span className="font-normal text-muted">out of {points}</span>}
          </Button>
        ))}
      </form>
    </Panel>
  );
}
