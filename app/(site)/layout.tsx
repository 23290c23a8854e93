import type { ReactNode } from 'react';

export default function SiteLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main id="main" className="mx-auto w-full max-w-7xl px-3 py-6 sm:px-6 sm:py-8">
      {children}
    </main>
  );
}
