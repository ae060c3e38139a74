import type { ReactNode } from 'react';
import { useLiveUpdates } from '../api/live';
import { useSession } from '../api/session';
import { AttentionList } from '../components/attention';
import { Page, Section, Tabs } from '../components/page';
import { Trash } from '../components/trash';
import { NewPublisher, PublisherList } from '../pages/publishers';
import { Jobs } from './jobs';
import { ServerLog } from './log';
import { ServerFigures } from './overview';
import { AllPackages } from './packages';
import { SetupTab } from './setup';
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
          attention: ['Needs attention', <AttentionList isAll />],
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
              hint="The name of a deleted package or version is held (nobody can reuse it) until you purge it, even after its files are erased."
            >
              <Trash includeExpired />
            </Section>,
          ],
          log: ['Log', <ServerLog />],
          setup: ['Setup', <SetupTab />],
        }}
      />
    </Page>
  );
}
