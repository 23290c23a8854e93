import { mergeConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default mergeConfig(base, { test: { include: ['server/live/testing/cluster.check.ts'] } });
