import type { ReactNode } from 'react';
import { isInProgress, useData } from '../api/hooks';
import { found } from '../api/request';
import { Section } from '../components/page';
import { Prose } from '../components/prose';
import { Empty, Loaded } from '../components/states';
import { Status, Time } from '../components/text';
import { graphql } from '../generated';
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

export function ScoreReport(target: Target): ReactNode {
  const query = useData(
    VersionScore,
    target,
    (result) => found(result.package?.version, 'This version').score,
    isInProgress,
  );
  return (
    <Loaded query={query}>
      {({ status, engine, standInReason, grantedPoints, maxPoints, analyzedAt, sections }) =>
        !analyzedAt ? (
          <Empty>
            This version has no score yet. <Status value={status} />
          </Empty>
        ) : (
          <Section
            title={`${grantedPoints} of ${maxPoints} points`}
            hint={
              <>
                {engine === 'pana'
                  ? 'From pana'
                  : "From Pubgate's built-in checks, which cannot be compared with a pana score"}
                . Analysed <Time value={analyzedAt} withTime />.
              </>
            }
          >
            <FallbackReason tool="pana" reason={standInReason} />
            {sections.map((section) => (
              <details key={section.key} className="score" open={/partial|failed/.test(section.status)}>
                <summary>
                  <span className="grow">{section.title}</span> <Status value={section.status} />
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
        )
      }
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
