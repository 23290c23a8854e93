import { mergeConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default mergeConfig(base, { test: { maxWorkers: 2, include: ['server/live/testing/cluster.check.ts'] } });
