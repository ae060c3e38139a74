import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { Field, Select } from '../components/forms';
import { Section } from '../components/page';
import { inWords } from '../components/text';
import { Timeline } from '../components/timeline';
import type { ActivityKind } from '../generated/graphql';
import { useActivityKinds } from './kinds';

/** Midnight in the browser's time zone, `days` days after the start of `date`. */
function midnight(date: string | null, days: number): string | null {
  const time = new Date(`${date}T00:00`);
  time.setDate(time.getDate() + days);
  return Number.isNaN(time.getTime()) ? null : time.toISOString();
}

export function ServerLog(): ReactNode {
  const [params, setParams] = useSearchParams();
  const kinds = useActivityKinds();
  const field = (name: string): { name: string; defaultValue: string } => ({
    name,
    defaultValue: params.get(name) ?? '',
  });
  const kind = params.get('kind') as ActivityKind | null;

  return (
    <Section title="Activity log">
      <form
        key={params.toString()}
        className="filters"
        onSubmit={(event) => {
          event.preventDefault();
          setParams([...new FormData(event.currentTarget)].filter(([, value]) => value) as string[][]);
        }}
      >
        <Field label="Package" {...field('package')} />
        <Field label="Actor's email" {...field('actor')} />
        <Field label="Token ID" {...field('token')} />
        <Select
          key={kinds?.length}
          label="Kind"
          {...field('kind')}
          options={{ '': 'All', ...Object.fromEntries(kinds?.map((name) => [name, inWords(name)]) ?? []) }}
        />
        <Field label="From" type="date" {...field('from')} />
        <Field label="To" type="date" {...field('to')} />
        <button>Filter</button>
      </form>
      <Timeline
        packageName={params.get('package')}
        actor={params.get('actor')}
        token={params.get('token')}
        kinds={kind ? [kind] : null}
        since={midnight(params.get('from'), 0)}
        until={midnight(params.get('to'), 1)}
      />
    </Section>
  );
}
