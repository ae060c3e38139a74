// Types every graphql(`…`) operation of the console against schema/schema.graphql.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { preset } from '@graphql-codegen/client-preset';
import { codegen } from '@graphql-codegen/core';
import { buildASTSchema, parse } from 'graphql';

const OUTPUT = 'src/console/generated/';

const schema = parse(readFileSync('schema/schema.graphql', 'utf8'));
const documents = readdirSync('src/console', { recursive: true })
  .filter((file) => /\.tsx?$/.test(file) && !file.startsWith('generated'))
  .flatMap((location) =>
    [...readFileSync(`src/console/${location}`, 'utf8').matchAll(/\bgraphql\(`([^`]+)`\)/g)].map(([, rawSDL]) => ({
      location,
      rawSDL,
      document: parse(rawSDL),
    })),
  );

const outputs = await preset.buildGeneratesSection({
  baseOutputDir: OUTPUT,
  schema,
  schemaAst: buildASTSchema(schema),
  documents,
  plugins: [],
  pluginMap: {},
  presetConfig: { fragmentMasking: false },
  config: {
    documentMode: 'string',
    enumsAsTypes: true,
    useTypeImports: true,
    scalars: { DateTime: 'string', JSON: 'unknown' },
  },
});

mkdirSync(OUTPUT, { recursive: true });
for (const output of outputs) writeFileSync(output.filename, await codegen(output));
