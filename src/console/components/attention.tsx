import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useList } from '../api/hooks';
import { found } from '../api/request';
import { graphql } from '../generated/gql';
import type { AttentionKind } from '../generated/graphql';
import { List } from './states';
import { Badge, packagePath } from './text';

graphql(`
  fragment AttentionPage on AttentionItemConnection {
    totalCount
    nodes {
      kind
      advice
      package {
        name
      }
      dependency {
        name
      }
    }
    pageInfo {
      hasNextPage
      endCursor
    }
  }
`);
const Attention = graphql(`
  query Attention($isAll: Boolean!, $first: Int!, $after: String) {
    attention(first: $first, after: $after) @include(if: $isAll) {
      ...AttentionPage
    }
    viewerAttention(first: $first, after: $after) @skip(if: $isAll) {
      ...AttentionPage
    }
  }
`);

const LABELS: Record<AttentionKind, [label: string, tone: 'danger' | 'warning']> = {
  STRANDED: ['stranded', 'danger'],
  ADVISORY: ['security advisory', 'danger'],
  BREAKS_SEMVER: ['breaks semver', 'warning'],
  NOT_HOSTED: ['no hosted URL', 'warning'],
  DISCONTINUED: ['discontinued', 'warning'],
};

export const ProblemBadge = ({ kind }: { kind: AttentionKind }): ReactNode => (
  <Badge tone={LABELS[kind][1]}>{LABELS[kind][0]}</Badge>
);

/** The problems in the viewer's packages or, with `isAll`, in the whole registry. */
export function AttentionList({ isAll = false, pageSize = 25 }: { isAll?: boolean; pageSize?: number }): ReactNode {
  const query = useList(Attention, { isAll, first: pageSize }, (result) =>
    found(result.attention ?? result.viewerAttention, 'The list'),
  );
  return (
    <List query={query} empty={isAll ? 'No package needs attention.' : 'None of your packages needs attention.'}>
      {({ kind, advice, package: { name }, dependency }) => (
        <li key={`${kind} ${name} ${dependency?.name}`}>
          <div className="grow">
            <div className="title">
              <Link href={`${packagePath(name)}/${dependency ? 'dependencies' : 'changes'}`}>{name}</Link>
              <ProblemBadge kind={kind} />
            </div>
            <p>{advice}</p>
          </div>
        </li>
      )}
    </List>
  );
}
