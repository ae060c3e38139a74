import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { useList } from '../api/hooks';
import { Select } from '../components/forms';
import { Section } from '../components/page';
import { List } from '../components/states';
import { count, inWords, PackageLink, Status, Time } from '../components/text';
import { graphql } from '../generated';
import type { JobStatus } from '../generated/graphql';

const AllJobs = graphql(`
  query AllJobs($status: JobStatus, $after: String) {
    jobs(status: $status, kinds: [SCORE, DOCS, CONTENTS], first: 25, after: $after) {
      nodes {
        id
        kind
        status
        attempts
        error
        updatedAt
        version {
          version
          package {
            name
          }
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const STATUSES: Record<JobStatus | '', string> = {
  '': 'All',
  PENDING: 'Pending',
  RUNNING: 'Running',
  COMPLETED: 'Completed',
  FAILED: 'Failed',
};

export function Jobs(): ReactNode {
  const [params, setParams] = useSearchParams();
  const status = (params.get('status') || null) as JobStatus | null;
  // This list polls, because the activity log, which drives live updates, does not record the progress of jobs.
  const query = useList(AllJobs, { status }, (result) => result.jobs, 'always');
  return (
    <Section
      title="Jobs"
      hint="Background jobs score versions, generate API docs and read the files for package pages. To run a job again, open the package's Admin tab."
    >
      <div className="filters">
        <Select
          label="Status"
          options={STATUSES}
          value={status ?? ''}
          onChange={(event) => setParams({ status: event.target.value })}
        />
      </div>
      <List query={query} empty="No jobs found.">
        {({ id, kind, status, attempts, error, updatedAt, version }) => (
          <li key={id}>
            <div className="grow">
              <div className="title">
                <PackageLink name={version.package.name} version={version.version} />{' '}
                <span className="version">{inWords(kind)}</span> <Status value={status} />
              </div>
              {error && <pre className="wrapped">{error}</pre>}
            </div>
            <small>
              {attempts > 1 && `${count(attempts, 'attempt')} · `}
              <Time value={updatedAt} withTime />
            </small>
          </li>
        )}
      </List>
    </Section>
  );
}
