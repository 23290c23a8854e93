import { generate } from './lib/generate';

await generate();
