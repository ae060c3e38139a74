import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useData } from '../api/hooks';
import { useSession } from '../api/session';
import { Section } from '../components/page';
import { Loaded } from '../components/states';
import { SwitchedOff } from '../components/switched-off';
import { Badge, Time } from '../components/text';
import { graphql } from '../generated/gql';
import type { SetupStateQuery } from '../generated/graphql';

const SetupState = graphql(`
  query SetupState {
    setup {
      hasPackage
      hasColleague
      hasCi
      hasUrl
      hasProxy
      backedUpAt
    }
  }
`);

type Setup = SetupStateQuery['setup'];

const HIDDEN_KEY = 'pubgate-checklist-hidden';

const stepsOf = (setup: Setup): [title: string, isDone: boolean, how: ReactNode][] => [
  [
    'Publish a package',
    setup.hasPackage,
    <>
      Use <code>dart pub publish</code>, or move packages in with <code>pubgate import</code>.
    </>,
  ],
  [
    'Set the public URL',
    setup.hasUrl,
    <>
      Set <code>PUBGATE_URL=https://pub.example.com</code> before others use the registry, because lock files store the
      address.
    </>,
  ],
  [
    'Invite a colleague',
    setup.hasColleague,
    <>
      Open <Link href="/admin">Users</Link>, and click Invite user.
    </>,
  ],
  [
    'Set up CI',
    setup.hasCi,
    <>
      Open <Link href="/admin">Users</Link>, and click New service account.
    </>,
  ],
  [
    'Make a backup',
    !!setup.backedUpAt,
    <>
      Run <code>pubgate backup ./first-backup</code> on the server, and then schedule that command.
    </>,
  ],
];

const useSetup = (): UseQueryResult<Setup> => useData(SetupState, {}, (result) => result.setup);

const Checklist = ({ setup }: { setup: Setup }): ReactNode => (
  <ul className="rows">
    {stepsOf(setup).map(([title, isDone, how]) => (
      <li key={title}>
        <div className="grow">
          <div className="title">{title}</div>
          {!isDone && <p>{how}</p>}
        </div>
        {isDone ? <Badge tone="good">✓ done</Badge> : <Badge>to do</Badge>}
      </li>
    ))}
  </ul>
);

/** The checklist on the home page. It disappears when every step is done, or when the admin hides it. */
export function NewRegistry(): ReactNode {
  const [isHidden, setIsHidden] = useState(() => localStorage.getItem(HIDDEN_KEY) !== null);
  const setup = useSetup().data;
  if (isHidden || !setup || stepsOf(setup).every(([, isDone]) => isDone)) return null;
  function hide(): void {
    localStorage.setItem(HIDDEN_KEY, '');
    setIsHidden(true);
  }
  return (
    <Section title="Set up your registry" actions={<button onClick={hide}>Hide</button>}>
      <Checklist setup={setup} />
      <Link href="/admin/setup">See the features that are switched off</Link>
    </Section>
  );
}

export function SetupTab(): ReactNode {
  const { server } = useSession();
  return (
    <Loaded query={useSetup()}>
      {(setup) => (
        <>
          <Section
            title="First steps"
            hint={
              setup.backedUpAt && (
                <>
                  The last backup was made on <Time value={setup.backedUpAt} withTime />.
                </>
              )
            }
          >
            <Checklist setup={setup} />
          </Section>
          <Section
            title="Optional features"
            hint="Settings are environment variables of the server. Replace the example values with your own."
          >
            {!server?.offersSingleSignOn && <SwitchedOff feature="singleSignOn" />}
            {(['GITHUB', 'GITLAB'] as const).map(
              (each) => !server?.ciProviders.includes(each) && <SwitchedOff key={each} feature={each} />,
            )}
            {!setup.hasProxy && <SwitchedOff feature="proxy" />}
            {!server?.allowsPublicPackages && <SwitchedOff feature="publicPackages" />}
          </Section>
        </>
      )}
    </Loaded>
  );
}
