import type { ReactNode } from 'react';
import { graphql } from '../generated/gql';
import type { RatedFragment, Visibility } from '../generated/graphql';
import { Figure } from './text';

graphql(`
  fragment Rated on Score {
    tags
    sections {
      key
      grantedPoints
      maxPoints
    }
  }
`);

const AREAS: Record<string, string> = {
  convention: 'conventions',
  documentation: 'docs',
  platform: 'platforms',
  analysis: 'analysis',
  dependency: 'dependencies',
};

interface Rating {
  percent: number;
  /** The keys of the sections that lost points. */
  weak: string[];
  /** The points that were lost for the licence, and are left out. */
  excused: number;
}

/** Maximums differ between packages, so points cannot be compared. A private package needs no open-source licence. */
export function ratingOf({ tags, sections }: RatedFragment, visibility: Visibility): Rating | null {
  const lostIn = ({ grantedPoints, maxPoints }: RatedFragment['sections'][number]): number => maxPoints - grantedPoints;
  const convention = sections.find(({ key }) => key === 'convention');
  const forLicense = tags.includes('license:osi-approved') ? 0 : tags.includes('license:unknown') ? 10 : 5;
  const excused = visibility !== 'PUBLIC' && convention ? Math.min(forLicense, lostIn(convention)) : 0;
  const max = sections.reduce((sum, { maxPoints }) => sum + maxPoints, 0) - excused;
  const granted = sections.reduce((sum, { grantedPoints }) => sum + grantedPoints, 0);
  const weak = sections.filter((each) => lostIn(each) > (each === convention ? excused : 0)).map(({ key }) => key);
  return max > 0 ? { percent: Math.floor((100 * granted) / max), weak, excused } : null;
}

export function RatingFigure({ percent, weak }: Rating): ReactNode {
  const areas = weak.length > 1 ? `${weak.length} areas` : (AREAS[weak[0] ?? ''] ?? weak[0]);
  return <Figure value={`${percent}%`}>{areas ? `score; improve ${areas}` : 'all checks pass'}</Figure>;
}
