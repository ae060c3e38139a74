import { invalidInput } from '../../base/errors';

export const DEFAULT_PAGE_SIZE = 50;
export const MAX_PAGE_SIZE = 100;

export interface PageRequest {
  first?: number | null;
  after?: string | null;
}

export interface Page<Node> {
  nodes: Node[];
  edges: () => { node: Node; cursor: string }[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  /** This is a function, so that the count runs only if the client asks for it. */
  totalCount: () => Promise<number> | number;
}

/**
 * Builds one page of a list. A cursor contains the kind of its list, so that a cursor from another list is rejected.
 */
export class Pager {
  readonly size: number;
  /** The position of the last item on the previous page. */
  readonly after: string | null;

  constructor(
    private readonly kind: string,
    { first, after }: PageRequest,
  ) {
    this.size = first ?? DEFAULT_PAGE_SIZE;
    if (this.size < 0 || this.size > MAX_PAGE_SIZE) {
      throw invalidInput(`"first" must be from 0 to ${MAX_PAGE_SIZE}. Pass "after" to read further.`);
    }
    this.after = after
      ? Buffer.from(after, 'base64url')
          .toString()
          .slice(kind.length + 1)
      : null;
    if (this.after !== null && this.cursorAt(this.after) !== after) throw badCursor();
  }

  /** How many rows to fetch. The extra row shows whether another page follows. */
  get limit(): number {
    return this.size + 1;
  }

  get afterNumber(): number | null {
    if (this.after !== null && !/^\d{1,15}$/.test(this.after)) throw badCursor();
    return this.after === null ? null : Number(this.after);
  }

  page<Node>(
    rows: Node[],
    positionOf: (node: Node, index: number) => string | number,
    totalCount: Page<Node>['totalCount'],
  ): Page<Node> {
    const nodes = rows.slice(0, this.size);
    const cursorOf = (node: Node, index: number): string => this.cursorAt(positionOf(node, index));
    const last = nodes.at(-1);
    return {
      nodes,
      edges: () => nodes.map((node, index) => ({ node, cursor: cursorOf(node, index) })),
      pageInfo: {
        hasNextPage: rows.length > this.size,
        endCursor: last === undefined ? null : cursorOf(last, nodes.length - 1),
      },
      totalCount,
    };
  }

  private cursorAt(position: string | number): string {
    return Buffer.from(`${this.kind}:${position}`).toString('base64url');
  }
}

/** Pages by offset, for a list that has no column to continue from, such as ranked search results. */
export class OffsetPager extends Pager {
  readonly offset: number;

  constructor(kind: string, request: PageRequest & { offset?: number | null }) {
    super(`${kind}.offset`, request);
    this.offset = this.afterNumber ?? request.offset ?? 0;
  }

  pageOf<Node>(rows: Node[], totalCount: Page<Node>['totalCount']): Page<Node> {
    return this.page(rows, (_, index) => this.offset + index + 1, totalCount);
  }
}

export const badCursor = (): Error =>
  invalidInput('"after" is not a cursor of this list. Pass the endCursor of the previous page.');
