import { Play, Square } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button, Spinner } from '../_ui/button';
import { Notice } from '../_ui/notice';
import type { Run } from './use-run';

/** A run that ends sooner than this is not worth a notice that makes the page jump. */
const SLOW_MS = 700;

function Running({ run }: { run: Run }): ReactNode {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), SLOW_MS);
    return () => clearTimeout(timer);
  }, []);
  if (run.result && !slow) return null;
  return (
    <div role="status" className="flex items-center gap-3 rounded-xl bg-sunken p-3 text-sm">
      <Spinner />
      <span className="flex-1">Running…</span>
      <Button size="sm" onClick={run.stop}>
        <Square />
        Stop
      </Button>
    </div>
  );
}

/** Says when what is shown is not the scenario as it now stands, and why. */
export function RunStatus({ run }: { run: Run }): ReactNode {
  if (run.status === 'done') return null;
  if (run.status === 'running') return <Running run={run} />;
  const [problem] = run.status === 'failed' ? run.problems : [];
  return (
    <Notice tone="warn" title={problem ? 'This does not run yet' : 'The run was stopped'}>
      {problem && (problem.within ? `Line ${problem.within.line}: ${problem.message}` : problem.message)}
      {run.result && ' Below is the last run that finished.'}
      {!problem?.path.length && (
        <Button size="sm" className="mt-2 flex!" onClick={run.restart}>
          <Play />
          Run again
        </Button>
      )}
    </Notice>
  );
}
