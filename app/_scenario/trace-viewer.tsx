'use client';

import { type ReactNode, useState } from 'react';
import type { Picking } from '../_question/frame-tables';
import { FramePanel } from './frame-panel';
import { FrameSlider, momentName } from './frame-slider';
import { RunStatus } from './run-status';
import { useFrame } from './use-frame';
import type { Run } from './use-run';

interface TraceViewerProps {
  run: Run;
  /** The frame, from 0. Left out, the viewer keeps its own. */
  index?: number;
  onIndexChange?: (index: number) => void;
  picking?: Picking;
}

/** A run to step through, both ways. */
export function TraceViewer({ run, index, onIndexChange, picking }: TraceViewerProps): ReactNode {
  const [own, setOwn] = useState(0);
  const position = Math.min(index ?? own, (run.result?.length ?? 1) - 1);
  const view = useFrame(run, position);

  function move(to: number): void {
    setOwn(to);
    onIndexChange?.(to);
  }

  return (
    <div className="min-w-0 space-y-3">
      <RunStatus run={run} />
      {run.result && (
        <FrameSlider index={position} length={run.result.length} name={momentName(view)} onChange={move} />
      )}
      {view && <FramePanel view={view} picking={picking} />}
    </div>
  );
}
