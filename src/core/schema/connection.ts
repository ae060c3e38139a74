import { ArgsType, Field, Int } from 'type-graphql';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type PageRequest } from '../db/pages';
import { Type, type Class } from './decorators';

@ArgsType()
export class PageArgs implements PageRequest {
  @Field(() => Int, {
    nullable: true,
    description: `How many to return: ${DEFAULT_PAGE_SIZE} by default, ${MAX_PAGE_SIZE} at most.`,
  })
  first?: number | null;

  @Field(() => String, { nullable: true, description: 'The `endCursor` of the page before.' })
  after?: string | null;
}

@Type('PageInfo', 'Where a page ends.')
class PageInfo {
  @Field({ description: 'Whether more follow.' })
  hasNextPage!: boolean;

  @Field(() => String, { nullable: true, description: 'Pass it as `after` for the next page. Null on an empty page.' })
  endCursor!: string | null;
}

export function connectionType(name: string, node: Class): Class {
  @Type(`${name}Edge`, `One \`${name}\` and its place in a list.`)
  class Edge {
    @Field(() => node, { description: 'The item.' })
    node!: object;

    @Field({ description: 'Pass it as `after` to go on from this item.' })
    cursor!: string;
  }

  @Type(`${name}Connection`, `One page of \`${name}\`.`)
  class Connection {
    @Field(() => [node], { description: 'The items.' })
    nodes!: object[];

    @Field(() => [Edge], { description: 'The items, each with its cursor.' })
    edges!: Edge[];

    @Field(() => Int, { description: 'How many there are on all pages together.' })
    totalCount!: number;

    @Field(() => PageInfo, { description: 'Where this page ends.' })
    pageInfo!: PageInfo;
  }
  return Connection;
}
