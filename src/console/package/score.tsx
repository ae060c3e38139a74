import type { ReactNode } from 'react';
import { isInProgress, useData } from '../api/hooks';
import { found } from '../api/request';
import { Section } from '../components/page';
import { Prose } from '../components/prose';
import { ratingOf } from '../components/rating';
import { Empty, Loaded } from '../components/states';
import { count, Status, Time } from '../components/text';
import { graphql } from '../generated';
import type { Visibility } from '../generated/graphql';
import type { Target } from './overview';

const VersionScore = graphql(`
  query VersionScore($name: String!, $version: String!) {
    package(name: $name) {
      version(version: $version) {
        score {
          status
          engine
          standInReason
          grantedPoints
          maxPoints
          analyzedAt
          tags
          sections {
            key
            title
            status
            grantedPoints
            maxPoints
            summary
          }
        }
      }
    }
  }
`);

export function ScoreReport({ visibility, ...target }: Target & { visibility: Visibility }): ReactNode {
  const query = useData(
    VersionScore,
    target,
    (result) => found(result.package?.version, 'This version').score,
    isInProgress,
  );
  return (
    <Loaded query={query}>
      {({ status, engine, standInReason, grantedPoints, maxPoints, analyzedAt, tags, sections }) => {
        const rating = ratingOf({ tags, sections }, visibility);
        if (!analyzedAt)
          return (
            <Empty>
              This version has no score yet. <Status value={status} />
            </Empty>
          );
        const weak = rating?.weak ?? [];
        return (
          <Section
            title={
              weak.length === 0
                ? 'All checks pass'
                : `${rating?.percent}%, with ${count(weak.length, 'area')} to improve`
            }
            hint={
              <>
                {grantedPoints} of {maxPoints} points from{' '}
                {engine === 'pana' ? 'pana' : "Pubgate's built-in checks, which cannot be compared with a pana score"}.
                Analysed <Time value={analyzedAt} withTime />.
                {!!rating?.excused &&
                  ` This package is not public, so the ${rating.excused} points for an open-source licence do not count against it, and the percentage is out of ${(maxPoints ?? 0) - rating.excused}.`}
              </>
            }
          >
            <FallbackReason tool="pana" reason={standInReason} />
            {sections.map((section) => (
              <details key={section.key} className="score" open={weak.includes(section.key)}>
                <summary>
                  <span className="grow">{section.title}</span>{' '}
                  <Status value={section.maxPoints > 0 && !weak.includes(section.key) ? 'passed' : section.status} />
                  {section.maxPoints > 0 && (
                    <span className="version">
                      {section.grantedPoints}/{section.maxPoints}
                    </span>
                  )}
                </summary>
                <Prose html={section.summary} />
              </details>
            ))}
          </Section>
        );
      }}
    </Loaded>
  );
}

export const FallbackReason = ({ tool, reason }: { tool: string; reason?: string | null }): ReactNode =>
  reason && (
    <details className="stand-in" open={reason.length < 300}>
      <summary>Pubgate used its built-in engine instead of {tool}.</summary>
      <pre className="wrapped">{reason}</pre>
    </details>
  );
