import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useData } from '../api/hooks';
import { found, request } from '../api/request';
import { DialogButton } from '../components/forms';
import { Page, Section } from '../components/page';
import { Prose } from '../components/prose';
import { Loaded } from '../components/states';
import { PackageLink, packagePath, Time } from '../components/text';
import { graphql } from '../generated';
import { AdvisoryFields, advisoryText } from './advisories';
import { DownloaderList } from './downloaders';
import { ImpactList } from './impact';

const OneAdvisory = graphql(`
  query OneAdvisory($name: String!, $id: ID!) {
    package(name: $name) {
      viewerCanAdminister
      advisory(id: $id) {
        id
        summary
        affected
        details
        detailsHtml
        aliases
        createdAt
        modifiedAt
        withdrawnAt
        versions(first: 100) {
          totalCount
          nodes {
            version
          }
        }
      }
    }
  }
`);

const AdvisoryReach = graphql(`
  query AdvisoryReach($name: String!, $id: ID!) {
    package(name: $name) {
      advisory(id: $id) {
        impact(first: 100) {
          ...ImpactSummary
        }
        downloaders(first: 100) {
          ...DownloaderList
        }
      }
    }
  }
`);

const UpdateAdvisory = graphql(`
  mutation UpdateAdvisory($input: UpdateAdvisoryInput!) {
    updateAdvisory(input: $input) {
      __typename
    }
  }
`);

const WithdrawAdvisory = graphql(`
  mutation WithdrawAdvisory($input: AdvisoryInput!) {
    withdrawAdvisory(input: $input) {
      __typename
    }
  }
`);

export function AdvisoryPage({ name, id }: { name: string; id: string }): ReactNode {
  const query = useData(OneAdvisory, { name, id }, (result) => ({
    ...found(result.package?.advisory, `The advisory ${id}`),
    isAdmin: !!result.package?.viewerCanAdminister,
  }));
  const input = { package: name, id };
  const actions = query.data?.isAdmin && !query.data.withdrawnAt && (
    <div className="buttons">
      <DialogButton
        label="Edit"
        title="Edit the advisory"
        submit="Save"
        action={(values) => request(UpdateAdvisory, { input: { ...input, ...advisoryText(values) } })}
      >
        <AdvisoryFields {...query.data} />
      </DialogButton>
      <DialogButton
        label="Withdraw"
        title="Withdraw the advisory"
        submit="Withdraw"
        isDangerous
        action={() => request(WithdrawAdvisory, { input })}
      >
        <p>
          dart pub will stop warning about this advisory. This page remains available. You cannot undo a withdrawal.
        </p>
      </DialogButton>
    </div>
  );

  return (
    <Page title={query.data?.summary ?? 'Advisory'} actions={actions}>
      <Loaded query={query}>
        {({ affected, detailsHtml, aliases, createdAt, withdrawnAt, versions, isAdmin }) => (
          <>
            <p className="facts muted">
              <span>
                Security advisory for <PackageLink name={name} />
              </span>
              <Time value={createdAt} />
              {[id, ...aliases].map((each) => (
                <span key={each} className="version">
                  {each}
                </span>
              ))}
            </p>
            {withdrawnAt && (
              <p className="banner">
                <span>
                  <strong>Withdrawn</strong> on <Time value={withdrawnAt} />.
                </span>
              </p>
            )}
            {detailsHtml && <Prose html={detailsHtml} />}
            <Section
              title="Affected versions"
              hint={
                <>
                  Versions that match <code>{affected}</code>.
                </>
              }
            >
              <div className="title">
                {versions.nodes.map(({ version }) => (
                  <Link key={version} className="badge" href={packagePath(name, version)}>
                    {version}
                  </Link>
                ))}
                {versions.totalCount > versions.nodes.length && (
                  <small>and {versions.totalCount - versions.nodes.length} more</small>
                )}
              </div>
            </Section>
            {isAdmin && <WhoIsAffected name={name} id={id} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function WhoIsAffected(variables: { name: string; id: string }): ReactNode {
  const query = useData(AdvisoryReach, variables, (result) => found(result.package?.advisory, 'This advisory'));
  return (
    <Section
      title="Who is affected"
      hint="Only the package's admins can see this section. A dependent can fall back only to a version that is not affected."
    >
      <Loaded query={query}>
        {({ impact, downloaders }) => (
          <>
            {impact && <ImpactList {...impact} strandedLabel="stranded" />}
            {downloaders && <DownloaderList {...downloaders} />}
          </>
        )}
      </Loaded>
    </Section>
  );
}
