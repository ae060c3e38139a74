import { Field, Int, registerEnumType } from 'type-graphql';
import { JobStatus } from '../../core/db/entities/analysis';
import { Type } from '../../core/schema/decorators';

export const ScoreStatus = { NOT_ANALYZED: 'not_analyzed', ...JobStatus };
export const DocsStatus = { NOT_GENERATED: 'not_generated', ...JobStatus };

registerEnumType(ScoreStatus, { name: 'ScoreStatus', description: 'Where the last request for a score stands.' });
registerEnumType(DocsStatus, { name: 'DocsStatus', description: 'Where the last request for docs stands.' });

@Type('ScoreSection', 'One part of a scoring report.')
class ScoreSection {
  @Field({
    description: 'Such as `convention`.',
    deprecationReason: 'It is the same in every report, so a cache mixes up their points. Use `key`.',
  })
  id!: string;

  @Field({ description: 'Which part it is, such as `convention`. Unique within one report.' })
  key!: string;

  @Field({ description: 'Its heading.' })
  title!: string;

  @Field(() => Int, { description: 'The points earned.' })
  grantedPoints!: number;

  @Field(() => Int, { description: 'The points of the checks that were run.' })
  maxPoints!: number;

  @Field({ description: '`passed`, `partial`, `failed` or `not_run`.' })
  status!: string;

  @Field({ complexity: 20, description: 'The findings and how to fix them, as sanitised HTML.' })
  summary!: string;
}

@Type('Score', "A version's score. The last result stays while a new one is pending, and if that fails.")
export class Score {
  @Field(() => ScoreStatus, { description: 'Where the last request stands.' })
  status!: string;

  @Field(() => String, {
    nullable: true,
    description: '`pana`, or `builtin`, whose points cannot be compared with those of pana.',
  })
  engine?: string;

  @Field(() => String, { nullable: true, description: 'Why the built-in engine stood in for pana, if it did.' })
  standInReason?: string | null;

  @Field(() => Int, { nullable: true, description: 'The points earned.' })
  grantedPoints?: number;

  @Field(() => Int, { nullable: true, description: 'The points of the checks that were run.' })
  maxPoints?: number;

  @Field(() => [String], { description: 'Such as `platform:web` and `license:mit`.' })
  tags!: string[];

  @Field(() => [ScoreSection], { description: 'The report.' })
  sections!: ScoreSection[];

  @Field(() => Date, { nullable: true, description: 'When this result was made.' })
  analyzedAt?: Date;
}

@Type('Docs', "A version's API docs. The last pages stay up while new ones are pending, and if those fail.")
export class Docs {
  @Field(() => DocsStatus, { description: 'Where the last request stands.' })
  status!: string;

  @Field(() => String, { nullable: true, description: '`dartdoc` or `builtin`.' })
  engine?: string;

  @Field(() => String, { nullable: true, description: 'Why the built-in engine stood in for `dart doc`, if it did.' })
  standInReason?: string | null;

  @Field(() => String, { nullable: true, description: 'The first page. Null while there are no pages.' })
  url?: string;

  @Field(() => [String], { description: 'The files that could not be read in full.' })
  problems!: string[];

  @Field(() => Date, { nullable: true, description: 'When these pages were made.' })
  generatedAt?: Date;
}

@Type('DocsFile', 'Where one gzipped file of the API docs lies in the file store.')
export class DocsFile {
  @Field({ description: 'Its path within the docs. For a folder, that of its `index.html`.' })
  path!: string;

  @Field({ description: "Its bundle's name in the store. It grants no access." })
  key!: string;

  @Field(() => Int, { description: 'Where it starts in the bundle.' })
  offset!: number;

  @Field(() => Int, { description: 'How many bytes it has there.' })
  length!: number;
}
