import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { DependentsTable } from '../components/dependents';
import { Field } from '../components/forms';
import { Page } from '../components/page';

export function DependentsPage(): ReactNode {
  const [params, setParams] = useSearchParams();
  const name = params.get('name') ?? '';
  return (
    <Page title={name ? `Packages that use ${name}` : 'Find dependents'}>
      <p className="lead">See which packages here depend on a package. It can be on this server or on pub.dev.</p>
      <form
        className="filters"
        key={name}
        onSubmit={(event) => {
          event.preventDefault();
          setParams({ name: (new FormData(event.currentTarget).get('name') as string).trim() });
        }}
      >
        <Field label="Package name" name="name" defaultValue={name} placeholder="http" required />
        <button>Find</button>
      </form>
      {name && <DependentsTable name={name} />}
    </Page>
  );
}
