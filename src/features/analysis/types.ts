import { Field, Int, registerEnumType } from 'type-graphql';
import { JobStatus } from '../../core/db/entities/analysis';
import { Type } from '../../core/schema/decorators';

export const ScoreStatus = { NOT_ANALYZED: 'not_analyzed', ...JobStatus };
export const DocsStatus = { NOT_GENERATED: 'not_generated', ...JobStatus };

registerEnumType(ScoreStatus, {
  name: 'ScoreStatus',
  description: 'The status of the last request to score a version.',
});
registerEnumType(DocsStatus, {
  name: 'DocsStatus',
  description: 'The status of the last request to generate API docs.',
});

@Type('ScoreSection', 'One part of a scoring report.')
class ScoreSection {
  @Field({
    description: 'The name of the section, such as `convention`.',
    deprecationReason:
      'The value is the same in every report, so a client cache mixes up the sections of different reports. Use `key`.',
  })
  id!: string;

  @Field({ description: 'The name of the section, such as `convention`. It is unique within one report.' })
  key!: string;

  @Field({ description: "The section's heading." })
  title!: string;

  @Field(() => Int, { description: 'The points earned.' })
  grantedPoints!: number;

  @Field(() => Int, { description: 'The maximum points of the checks that were run.' })
  maxPoints!: number;

  @Field({ description: 'The result of the section: `passed`, `partial`, `failed` or `not_run`.' })
  status!: string;

  @Field({ complexity: 20, description: 'The findings and how to fix them, as sanitised HTML.' })
  summary!: string;
}

@Type('Score', "A version's score. The previous result is kept while a new score is pending, and if scoring fails.")
export class Score {
  @Field(() => ScoreStatus, { description: 'The status of the last request to generate this result.' })
  status!: string;

  @Field(() => String, {
    nullable: true,
    description:
      'The engine that calculated the score: `pana` or `builtin`. Points from different engines cannot be compared.',
  })
  engine?: string;

  @Field(() => String, {
    nullable: true,
    description: 'Why the built-in engine was used although pana is installed. Otherwise null.',
  })
  standInReason?: string | null;

  @Field(() => Int, { nullable: true, description: 'The points earned.' })
  grantedPoints?: number;

  @Field(() => Int, { nullable: true, description: 'The maximum points of the checks that were run.' })
  maxPoints?: number;

  @Field(() => [String], { description: 'The tags that scoring detected, such as `platform:web` and `license:mit`.' })
  tags!: string[];

  @Field(() => [ScoreSection], { description: 'The sections of the scoring report.' })
  sections!: ScoreSection[];

  @Field(() => Date, { nullable: true, description: 'When the score was calculated.' })
  analyzedAt?: Date;
}

@Type(
  'Docs',
  "A version's API docs. The previous pages stay available while new docs are pending, and if generating them fails.",
)
export class Docs {
  @Field(() => DocsStatus, { description: 'The status of the last request to generate this result.' })
  status!: string;

  @Field(() => String, { nullable: true, description: 'The engine that generated the docs: `dartdoc` or `builtin`.' })
  engine?: string;

  @Field(() => String, {
    nullable: true,
    description: 'Why the built-in engine was used although `dart doc` is installed. Otherwise null.',
  })
  standInReason?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The URL of the first page of the docs. Null until docs have been generated.',
  })
  url?: string;

  @Field(() => [String], { description: 'A message for each source file that could not be read in full.' })
  problems!: string[];

  @Field(() => Date, { nullable: true, description: 'When the docs were generated.' })
  generatedAt?: Date;
}

@Type('DocsFile', 'The location of one gzipped file of the API docs in the file store.')
export class DocsFile {
  @Field({ description: "The file's path within the docs. For a folder, the path of its `index.html`." })
  path!: string;

  @Field({ description: 'The file store key of the bundle that contains the file. The key grants no access.' })
  key!: string;

  @Field(() => Int, { description: 'The byte offset of the file in the bundle.' })
  offset!: number;

  @Field(() => Int, { description: 'The length of the gzipped file in the bundle, in bytes.' })
  length!: number;
}
