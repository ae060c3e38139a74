import type { ReactNode } from 'react';
import { Link, Route, Switch } from 'wouter';
import { AdminPage } from '../admin/admin-page';
import { UserPage } from '../admin/user-page';
import { WebhookPage } from '../admin/webhook-page';
import { Page } from '../components/page';
import { Empty } from '../components/states';
import { AdvisoryPage } from '../package/advisory-page';
import { AccountPage } from './account';
import { DependentsPage } from './dependents';
import { InvitationPage } from './invitation';
import { PublisherPage, PublishersPage } from './publishers';
import { WelcomePage } from './welcome';

/** The pages that most visits do not need. Their code is loaded on demand. */
export default function OtherRoutes(): ReactNode {
  return (
    <Switch>
      <Route path="/invitation" component={InvitationPage} />
      <Route path="/welcome" component={WelcomePage} />
      <Route path="/dependents" component={DependentsPage} />
      <Route path="/packages/:name/advisories/:id">{(params) => <AdvisoryPage {...params} />}</Route>
      <Route path="/publishers" component={PublishersPage} />
      <Route path="/publishers/:id">{({ id }) => <PublisherPage id={id} />}</Route>
      <Route path="/my/:tab?">{({ tab }) => <AccountPage tab={tab} />}</Route>
      <Route path="/admin/users/:id">{({ id }) => <UserPage id={id} />}</Route>
      <Route path="/admin/webhooks/:id">{({ id }) => <WebhookPage id={id} />}</Route>
      <Route path="/admin/:tab?">{({ tab }) => <AdminPage tab={tab} />}</Route>
      <Route>
        <Page title="Page not found">
          <Empty>
            There is no page at this address. <Link href="/packages">Browse the packages</Link>
          </Empty>
        </Page>
      </Route>
    </Switch>
  );
}
