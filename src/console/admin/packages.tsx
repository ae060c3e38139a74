import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { useList } from '../api/hooks';
import { Field, Select } from '../components/forms';
import { Owner, PackageBadges } from '../components/package-row';
import { Section } from '../components/page';
import { List } from '../components/states';
import { Table } from '../components/table';
import { Badge, bytes, PackageLink, Time } from '../components/text';
import { graphql } from '../generated';

const EveryPackage = graphql(`
  query EveryPackage($nameContains: String, $canBePublished: Boolean, $after: String) {
    allPackages(nameContains: $nameContains, canBePublished: $canBePublished, after: $after) {
      nodes {
        name
        isDiscontinued
        isUnlisted
        visibility
        canBePublished
        archiveBytes
        ...Owner
        downloads {
          last30Days
        }
        latest {
          version
          publishedAt
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const SHOWN = { '': 'All', unpublishable: 'Packages that nobody can publish' };
const COLUMNS = ['Package', 'Owner', 'Latest', 'Published', 'Downloads in 30 days', 'Archives'];

export function AllPackages(): ReactNode {
  const [params, setParams] = useSearchParams();
  const [nameContains, setNameContains] = useState('');
  const show = params.get('show') ?? '';
  const query = useList(
    EveryPackage,
    { nameContains, canBePublished: show ? false : null },
    (result) => result.allPackages,
  );
  return (
    <Section title="All packages" hint="Includes unlisted and restricted packages. Deleted packages are in the trash.">
      <div className="filters">
        <Field label="Name" value={nameContains} onChange={(event) => setNameContains(event.target.value)} />
        <Select
          label="Show"
          options={SHOWN}
          value={show}
          onChange={(event) => setParams({ show: event.target.value })}
        />
      </div>
      <List
        query={query}
        empty="No packages found."
        frame={(rows) => (
          <Table label="Packages" columns={COLUMNS}>
            {rows}
          </Table>
        )}
      >
        {(pkg) => (
          <tr key={pkg.name}>
            <th scope="row">
              <div className="title">
                <PackageLink name={pkg.name} />
                <PackageBadges {...pkg} />
                {!pkg.canBePublished && <Badge tone="danger">nobody can publish</Badge>}
              </div>
            </th>
            <td>
              <Owner {...pkg} />
            </td>
            <td className="version">{pkg.latest.version}</td>
            <td>
              <Time value={pkg.latest.publishedAt} />
            </td>
            <td>{pkg.downloads.last30Days.toLocaleString()}</td>
            <td>{bytes(pkg.archiveBytes)}</td>
          </tr>
        )}
      </List>
    </Section>
  );
}
