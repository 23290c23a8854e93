import type { ReactNode } from 'react';
import { Panel } from './panel';
import { PlainLink } from './plain-link';
import { SignInButton } from './sign-in-button';

function WaysOn(): ReactNode {
  return (
    <div className="flex flex-wrap gap-2">
      <PlainLink href="/" variant="primary">
        Go to the home page
      </PlainLink>
      <PlainLink href="/join">Join a game</PlainLink>
    </div>
  );
}

export function NotFound(): ReactNode {
  return (
    <Panel title="There is no such page" description="The address may be mistyped, or what was here has been removed.">
      <WaysOn />
    </Panel>
  );
}

export function Forbidden(): ReactNode {
  return (
    <Panel
      title="This page is not open to you"
      description="It is for someone else, or closed for now. If you think it should be open, ask your instructor or the site's administrator."
    >
      <WaysOn />
    </Panel>
  );
}

export function Unauthorized(): ReactNode {
  return (
    <Panel title="Sign in to go on" description="This page needs an account. You will come back here afterwards.">
      <SignInButton primary />
    </Panel>
  );
}
