// Writes schema/*.json from the readers' own schemas.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { modelSchema } from '../dist/model/schema.js';
import { studySchema } from '../dist/validation/study/schema.js';

/** The readers turn a policy's bare name into a map before they check a model. */
const policy = modelSchema.shape.policy.unwrap();
const names = policy.options.flatMap(({ shape }) => [...shape.type.values]);
const model = modelSchema.extend({ policy: z.union([z.enum(names), policy]).optional() });
const study = studySchema.extend({ model: z.union([z.string(), model.partial()]).optional() });

export const SCHEMAS = Object.fromEntries(
  Object.entries({ model, study }).map(([name, schema]) => [
    `schema/${name}.schema.json`,
    {
      title: `queuelab ${name}`,
      ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7', reused: 'ref' }),
    },
  ]),
);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [path, schema] of Object.entries(SCHEMAS))
    writeFileSync(path, `${JSON.stringify(schema, undefined, 2)}\n`);
}
