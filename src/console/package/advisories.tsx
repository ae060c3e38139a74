import type { ReactNode } from 'react';
import { Link, useLocation, useSearchParams } from 'wouter';
import { useList } from '../api/hooks';
import { found, request } from '../api/request';
import { DialogButton, Field, TextArea, type Values } from '../components/forms';
import { Section } from '../components/page';
import { List } from '../components/states';
import { Badge, packagePath, Time } from '../components/text';
import { graphql } from '../generated';
import type { CreateAdvisoryInput } from '../generated/graphql';
import type { Package } from './overview';

const PackageAdvisories = graphql(`
  query PackageAdvisories($name: String!, $after: String) {
    package(name: $name) {
      advisories(after: $after) {
        nodes {
          id
          summary
          affected
          createdAt
          withdrawnAt
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const CreateAdvisory = graphql(`
  mutation CreateAdvisory($input: CreateAdvisoryInput!) {
    createAdvisory(input: $input) {
      advisory {
        id
      }
    }
  }
`);

export const advisoryPath = (name: string, id?: string): string =>
  `${packagePath(name)}/advisories${id ? `/${id}` : ''}`;

type Text = Omit<CreateAdvisoryInput, 'package'>;

export const advisoryText = ({ text, list }: Values): Text => ({
  summary: text('summary'),
  affected: text('affected'),
  details: text('details'),
  aliases: list('aliases'),
});

export const AdvisoryFields = ({ summary, affected, details, aliases }: Partial<Text>): ReactNode => (
  <>
    <Field label="Summary" name="summary" defaultValue={summary} maxLength={200} required />
    <Field
      label="Affected versions"
      name="affected"
      defaultValue={affected}
      hint="A version constraint, such as >=1.2.0 <1.2.3."
      required
    />
    <TextArea label="Details, in Markdown" name="details" defaultValue={details ?? ''} />
    <Field
      label="Aliases"
      name="aliases"
      defaultValue={aliases?.join(', ')}
      hint="Optional. Other IDs of this vulnerability, such as a CVE ID."
    />
  </>
);

export function Advisories({ pkg: { name, viewerCanAdminister } }: { pkg: Package }): ReactNode {
  const [params] = useSearchParams();
  const [, navigate] = useLocation();
  const query = useList(PackageAdvisories, { name }, (result) => found(result.package, 'This package').advisories);
  async function create(values: Values): Promise<void> {
    const { createAdvisory } = await request(CreateAdvisory, { input: { package: name, ...advisoryText(values) } });
    navigate(advisoryPath(name, createAdvisory?.advisory?.id));
  }
  const action = viewerCanAdminister && (
    <DialogButton
      label="New advisory"
      title="New advisory"
      submit="Publish"
      action={create}
      startsOpen={params.has('affected')}
    >
      <p>
        Everyone who can read the package can see the advisory. dart pub get warns users who get an affected version.
      </p>
      <AdvisoryFields affected={params.get('affected') ?? ''} summary={params.get('summary') ?? ''} />
    </DialogButton>
  );
  return (
    <Section title="Security advisories" actions={action}>
      <List query={query} empty="This package has no security advisories.">
        {({ id, summary, affected, createdAt, withdrawnAt }) => (
          <li key={id}>
            <div className="grow title">
              <Link href={advisoryPath(name, id)}>{summary}</Link> <span className="version">{affected}</span>
              {withdrawnAt && <Badge>withdrawn</Badge>}
            </div>
            <small>
              <Time value={createdAt} />
            </small>
          </li>
        )}
      </List>
    </Section>
  );
}
