import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { AdminPage } from './admin-page';
import { UserPage } from './user-page';
import { WebhookPage } from './webhook-page';

export default function AdminRoutes(): ReactNode {
  return (
    <Switch>
      <Route path="/admin/users/:id">{({ id }) => <UserPage id={id} />}</Route>
      <Route path="/admin/webhooks/:id">{({ id }) => <WebhookPage id={id} />}</Route>
      <Route path="/admin/:tab?">{({ tab }) => <AdminPage tab={tab} />}</Route>
    </Switch>
  );
}
