import clsx from 'clsx';
import { type ReactNode, useCallback, useState } from 'react';
import { type Dependence, DEPENDENCE_KINDS, type DependenceKind } from '@/sim/analysis/dependences';
import { InstructionLabel, WithLabels } from '../../_question/instruction-label';
import type { Graph } from '../../_scenario/simulator';
import type { Run } from '../../_scenario/use-run';
import { Card } from '../../_ui/card';
import { DataTable } from '../../_ui/data-table';
import { EmptyState } from '../../_ui/empty-state';
import { Checkbox } from '../../_ui/field';
import { type Analysis, useAnalysis } from './use-analysis';

const ROW = 40;
/** On a phone the arcs, though not their labels, narrow to as little as this share, so that both sides show. */
const NARROWEST = 0.45;

const STROKES: Readonly<Record<DependenceKind, { colour: string; dash?: string }>> = {
  RAW: { colour: 'text-accent' },
  WAR: { colour: 'text-warn', dash: '6 4' },
  WAW: { colour: 'text-bad', dash: '2 3' },
};

const label = (position: number): string => `i${position + 1}`;

export function DependenceView({ run }: { run: Run }): ReactNode {
  const [unrolled, setUnrolled] = useState(false);
  const [hidden, setHidden] = useState<readonly DependenceKind[]>([]);
  const graph = useAnalysis(
    run,
    useCallback<Analysis<Graph>>((simulator, file) => simulator.call('graph', file, unrolled), [unrolled]),
  );
  if (!graph) return null;
  if (graph.nodes.length === 0)
    return (
      <EmptyState title="There is no listing">
        Write a program to see how its instructions depend on each other.
      </EmptyState>
    );
  const edges = graph.edges.filter(({ kind }) => !hidden.includes(kind));

  return (
    <>
      <Card>
        <div className="flex flex-wrap gap-x-5">
          {DEPENDENCE_KINDS.map((kind) => (
            <Checkbox
              key={kind}
              checked={!hidden.includes(kind)}
              onChange={({ target }) =>
                setHidden(target.checked ? hidden.filter((each) => each !== kind) : [...hidden, kind])
              }
              label={
                <span className={clsx('flex items-center gap-1.5', STROKES[kind].colour)}>
                  {kind}
                  <svg width="24" height="2" aria-hidden>
                    <path d="M0 1h24" stroke="currentColor" strokeWidth="2" strokeDasharray={STROKES[kind].dash} />
                  </svg>
                </span>
              }
            />
          ))}
          <Checkbox
            label="Unroll loops, as the program runs"
            checked={unrolled}
            onChange={({ target }) => setUnrolled(target.checked)}
          />
        </div>
        <p className="my-2 text-sm">
          <strong className="font-semibold">Critical path:</strong>{' '}
          <WithLabels text={graph.path.chain.map(label).join(' → ')} />, drawn thick. With this machine&apos;s latencies
          it executes for {graph.path.cycles} cycles, however wide the machine.
          {graph.cut && ` Only the first ${graph.nodes.length} instructions are drawn.`}
        </p>
        <DependenceGraph graph={graph} edges={edges} />
      </Card>
      {edges.length > 0 && (
        <DataTable
          caption="Dependences"
          columns={[
            { id: 'kind', header: 'Kind' },
            { id: 'from', header: 'Older' },
            { id: 'to', header: 'Younger' },
            { id: 'on', header: 'Through' },
          ]}
          rows={edges.map(({ kind, from, to, on }, index) => ({
            id: String(index),
            cells: {
              kind,
              on,
              from: <InstructionLabel label={label(from)} />,
              to: <InstructionLabel label={label(to)} />,
            },
            sort: { from, to },
          }))}
        />
      )}
    </>
  );
}

/** True dependences arc to the left of the listing, and name dependences to its right. */
function DependenceGraph({ graph, edges }: { graph: Graph; edges: readonly Dependence[] }): ReactNode {
  const [picked, setPicked] = useState<number>();
  const { chain } = graph.path;
  const side = { height: graph.nodes.length * ROW, chain, picked };
  return (
    <div className="flex overflow-x-auto">
      <Arcs {...side} left edges={edges.filter(({ kind }) => kind === 'RAW')} />
      <ol className="shrink-0">
        {graph.nodes.map((text, index) => (
          <li key={index} className="py-1" style={{ height: ROW }}>
            <button
              type="button"
              aria-pressed={index === picked}
              title="Show only its dependences"
              className={clsx(
                'size-full rounded-lg px-2 text-left font-mono text-xs whitespace-nowrap aria-pressed:bg-accent-soft sm:text-sm',
                chain.includes(index) ? 'border-2 border-accent' : 'border',
              )}
              onClick={() => setPicked(index === picked ? undefined : index)}
            >
              <InstructionLabel label={label(index)} /> {text}
            </button>
          </li>
        ))}
      </ol>
      <Arcs {...side} edges={edges.filter(({ kind }) => kind !== 'RAW')} />
    </div>
  );
}

interface ArcsProps {
  edges: readonly Dependence[];
  chain: readonly number[];
  picked: number | undefined;
  height: number;
  left?: boolean;
}

/** Longer arcs reach further out, and a WAW a little further than a WAR between the same two. */
function reachOf({ from, to, kind }: Dependence): number {
  return 30 * Math.sqrt(to - from) + 22 * Math.log2(to - from) + (kind === 'WAW' ? 24 : 0);
}

function Arcs({ edges, chain, picked, height, left }: ArcsProps): ReactNode {
  const width = Math.max(0, ...edges.map(reachOf)) + 24;
  const [edge, out] = left ? [width, -1] : [0, 1];
  return (
    <svg width={width} height={height} style={{ minWidth: width * NARROWEST }} aria-hidden>
      {edges.map((dependence, index) => {
        const { kind, from, to, on } = dependence;
        const [top, bottom, reach] = [(from + 0.5) * ROW + 6, (to + 0.5) * ROW - 6, reachOf(dependence) * out];
        const critical = kind === 'RAW' && chain.includes(from) && chain[chain.indexOf(from) + 1] === to;
        const bend = edge + (reach * 4) / 3;
        return (
          <g
            key={index}
            className={clsx(
              STROKES[kind].colour,
              picked !== undefined && picked !== from && picked !== to && 'opacity-10',
            )}
            fill="currentColor"
          >
            <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none">
              <path
                vectorEffect="non-scaling-stroke"
                d={`M${edge} ${top}C${bend} ${top} ${bend} ${bottom} ${edge + 6 * out} ${bottom}`}
                fill="none"
                stroke="currentColor"
                strokeWidth={critical ? 3.5 : 1.5}
                strokeDasharray={STROKES[kind].dash}
              />
              <path d={`M${edge} ${bottom}l${9 * out} -5v10z`} />
            </svg>
            <text
              x={`${(100 * (edge + reach)) / width}%`}
              y={(top + bottom) / 2 + 4}
              textAnchor="middle"
              strokeWidth="5"
              className="stroke-surface font-mono text-[11px] font-bold [paint-order:stroke]"
            >
              {on}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
