import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { exerciseJsonSchema } from '@/server/exercise';
import { packagePath } from '@/server/package-path';

const filepath = packagePath('docs/exercise.schema.json');
const style = await resolveConfig(filepath);
writeFileSync(filepath, await format(JSON.stringify(exerciseJsonSchema()), { ...style, filepath }));
