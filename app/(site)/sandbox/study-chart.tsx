import { dot, line, plot, ruleY, text } from '@observablehq/plot';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Measurement } from '../../_scenario/simulator';
import { Card } from '../../_ui/card';
import { hueAt } from '../../_ui/hue';
import type { StudyRun } from './use-study';

export interface Metric {
  readonly title: string;
  readonly digits: number;
  of(measurement: Measurement): number | undefined;
}

export function programsIn({ trials }: StudyRun): string[] {
  return [...new Set(trials.map(({ program }) => program))];
}

/** A series has a letter as well as a colour. */
export function letterOf(series: number): string {
  return String.fromCharCode(65 + series);
}

function draw(run: StudyRun, metric: Metric, width: number): Element {
  const values = [...new Set(run.trials.map(({ value }) => value))];
  const crowded = values.length * Math.max(...values.map(({ length }) => length)) * 7 > width - 60;
  const marks = programsIn(run).flatMap((program, series) => {
    const data = run.points.flatMap(({ measurement, ...point }): [string, number][] => {
      const y = measurement && point.program === program ? metric.of(measurement) : undefined;
      return y === undefined ? [] : [[point.value, y]];
    });
    const className = hueAt(series);
    return [
      line(data, { className, stroke: 'var(--hue)', strokeWidth: 2 }),
      dot(data, { className, r: 7, fill: 'var(--hue-soft)', stroke: 'var(--hue)', strokeWidth: 1 }),
      text(data, { className, text: () => letterOf(series), fill: 'var(--hue)', fontSize: 9, fontWeight: 700 }),
    ];
  });
  return plot({
    width,
    height: 250,
    marginBottom: crowded ? 75 : 40,
    style: { fontFamily: 'inherit', fontSize: '11px' },
    x: { type: 'point', domain: values, label: run.setting, tickRotate: crowded ? -35 : 0 },
    y: { grid: true, zero: true, nice: true, label: null },
    marks: [ruleY([0], { strokeOpacity: 0.4 }), ...marks],
  });
}

export function StudyChart({ run, metric }: { run: StudyRun; metric: Metric }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = box.current;
    if (!element) return;
    const observer = new ResizeObserver(() => element.replaceChildren(draw(run, metric, element.clientWidth)));
    observer.observe(element);
    return () => observer.disconnect();
  }, [run, metric]);
  return (
    <Card title={metric.title}>
      <div role="img" aria-label={`${metric.title} against ${run.setting}. The table below has the figures.`}>
        <div ref={box} aria-hidden className="h-[250px]" />
      </div>
    </Card>
  );
}
