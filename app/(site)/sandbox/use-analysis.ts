import { useEffect, useState } from 'react';
import type { ScenarioFile } from '@/sim';
import type { Reply, SimulatorClient } from '../../_scenario/simulator-client';
import type { Run } from '../../_scenario/use-run';

export type Analysis<Value> = (simulator: SimulatorClient, file: ScenarioFile) => Promise<Reply<Value>>;

/** Something more about a finished run, worked out only for the view that shows it. */
export function useAnalysis<Value>({ simulator, result }: Run, analyse: Analysis<Value>): Value | undefined {
  const [value, setValue] = useState<Value>();
  useEffect(() => {
    let current = true;
    if (result) void analyse(simulator, result.file).then((reply) => current && reply.ok && setValue(reply.value));
    return () => {
      current = false;
    };
  }, [simulator, result, analyse]);
  return value;
}
