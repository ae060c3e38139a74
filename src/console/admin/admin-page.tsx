import type { ReactNode } from 'react';
import { useLiveUpdates } from '../api/live';
import { useSession } from '../api/session';
import { Page, Section, Tabs } from '../components/page';
import { Trash } from '../components/trash';
import { NewPublisher, PublisherList } from '../pages/publishers';
import { Jobs } from './jobs';
import { WholeLog } from './log';
import { ServerFigures } from './overview';
import { AllPackages } from './packages';
import { Users } from './users';
import { Webhooks } from './webhooks';

export function AdminPage({ tab }: { tab?: string }): ReactNode {
  const { server } = useSession();
  useLiveUpdates(server?.viewerCanAdminister && /^(log|webhooks)$/.test(tab ?? ''));
  return (
    <Page title="Server">
      {server?.viewerCanAdminister && <ServerFigures />}
      <Tabs
        base="/admin"
        current={tab}
        tabs={{
          users: ['Users', <Users />],
          packages: ['Packages', <AllPackages />],
          publishers: [
            'Publishers',
            <Section title="Publishers" actions={<NewPublisher />}>
              <PublisherList />
            </Section>,
          ],
          jobs: ['Jobs', <Jobs />],
          webhooks: ['Webhooks', <Webhooks />],
          trash: [
            'Trash',
            <Section
              title="Trash"
              hint="What was deleted stays held, also after its files are erased, until it is purged."
            >
              <Trash includeExpired />
            </Section>,
          ],
          log: ['Log', <WholeLog />],
        }}
      />
    </Page>
  );
}
