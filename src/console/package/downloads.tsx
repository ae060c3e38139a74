import type { ReactNode } from 'react';
import { useData } from '../api/hooks';
import { found } from '../api/request';
import { Section } from '../components/page';
import { Empty, Loaded } from '../components/states';
import { Table } from '../components/table';
import { count } from '../components/text';
import { graphql } from '../generated';
import type { WeeklyDownloadsQuery } from '../generated/graphql';
import { Downloaders } from './downloaders';
import type { Package } from './overview';

const WeeklyDownloads = graphql(`
  query WeeklyDownloads($name: String!) {
    package(name: $name) {
      downloads {
        last30Days
        weeks {
          start
          count
          versions {
            version
            count
          }
        }
      }
    }
  }
`);

type Week = NonNullable<WeeklyDownloadsQuery['package']>['downloads']['weeks'][number];

const dayOf = (start: string): string =>
  new Date(start).toLocaleDateString(undefined, { month: 'short', day: 'numeric', timeZone: 'UTC' });

const sum = (items: { count: number }[]): number => items.reduce((total, item) => total + item.count, 0);

export function DownloadsTab({ pkg }: { pkg: Package }): ReactNode {
  const query = useData(
    WeeklyDownloads,
    { name: pkg.name },
    (result) => found(result.package, 'This package').downloads,
  );
  return (
    <Loaded query={query}>
      {({ last30Days, weeks }) => (
        <Section
          title={`${count(last30Days, 'download')} in the last 30 days`}
          hint="dart pub caches downloads, so the package is used more often than this number shows."
        >
          {sum(weeks) === 0 ? (
            <Empty>Nothing was downloaded in the last {weeks.length} weeks.</Empty>
          ) : (
            <Chart weeks={withOthers(weeks)} />
          )}
          {pkg.viewerCanAdminister && <Downloaders name={pkg.name} />}
        </Section>
      )}
    </Loaded>
  );
}

function withOthers(weeks: Week[]): Week[] {
  if (weeks.every((week) => week.count === sum(week.versions))) return weeks;
  return weeks.map((week) => ({
    ...week,
    versions: [...week.versions, { version: 'others', count: week.count - sum(week.versions) }],
  }));
}

function Chart({ weeks }: { weeks: Week[] }): ReactNode {
  const highest = Math.max(...weeks.map((week) => week.count));
  const series = weeks[0]?.versions.map(({ version }) => version) ?? [];
  return (
    <>
      <small>Weekly downloads by version. The busiest week had {count(highest, 'download')}.</small>
      <div className="chart" role="img" aria-label="Downloads by week and version. The table below has the figures.">
        {weeks.map(({ start, count: total, versions }) => (
          <div
            key={start}
            title={[
              `Week of ${dayOf(start)}: ${total}`,
              ...versions.filter((each) => each.count).map((each) => `${each.version}: ${each.count}`),
            ].join('\n')}
          >
            {versions.map((each, index) => (
              <span
                key={each.version}
                className={`series-${index}`}
                style={{ height: `${(100 * each.count) / highest}%` }}
              />
            ))}
          </div>
        ))}
      </div>
      <small className="axis">
        {weeks
          .filter((_, index) => index % 5 === 0)
          .map(({ start }) => (
            <span key={start}>{dayOf(start)}</span>
          ))}
      </small>
      <p className="facts legend">
        {series.map((version, index) => (
          <span key={version} className="version">
            <i className={`series-${index}`} /> {version}
          </span>
        ))}
      </p>
      <details>
        <summary>As a table</summary>
        <Table label="Downloads by week" columns={['Week of', 'All', ...series]}>
          {weeks.toReversed().map(({ start, count: total, versions }) => (
            <tr key={start}>
              <th scope="row">{dayOf(start)}</th>
              {[total, ...versions.map((each) => each.count)].map((value, index) => (
                <td key={index}>{value.toLocaleString()}</td>
              ))}
            </tr>
          ))}
        </Table>
      </details>
    </>
  );
}
