import { ArgsType, Field, Int } from 'type-graphql';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type PageRequest } from '../db/pages';
import { Type, type Class } from './decorators';

@ArgsType()
export class PageArgs implements PageRequest {
  @Field(() => Int, {
    nullable: true,
    description: `How many items to return: ${DEFAULT_PAGE_SIZE} by default, ${MAX_PAGE_SIZE} at most.`,
  })
  first?: number | null;

  @Field(() => String, {
    nullable: true,
    description: 'The `endCursor` of the previous page. Omit it for the first page.',
  })
  after?: string | null;
}

@Type('PageInfo', 'Tells whether a list has another page, and how to get it.')
class PageInfo {
  @Field({ description: 'Whether more items follow this page.' })
  hasNextPage!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'The cursor to pass as `after` to get the next page. Null on an empty page.',
  })
  endCursor!: string | null;
}

export function connectionType(name: string, node: Class): Class {
  @Type(`${name}Edge`, `One \`${name}\` and its cursor in a list.`)
  class Edge {
    @Field(() => node, { description: 'The item.' })
    node!: object;

    @Field({ description: 'The cursor to pass as `after` to get the items that follow this item.' })
    cursor!: string;
  }

  @Type(`${name}Connection`, `One page of \`${name}\`.`)
  class Connection {
    @Field(() => [node], { description: 'The items on this page.' })
    nodes!: object[];

    @Field(() => [Edge], { description: 'The items on this page, each with its cursor.' })
    edges!: Edge[];

    @Field(() => Int, { description: 'The total number of items on all pages.' })
    totalCount!: number;

    @Field(() => PageInfo, { description: 'Whether another page follows, and the cursor to get it.' })
    pageInfo!: PageInfo;
  }
  return Connection;
}
