import type { Route } from '../route';
import { accountRoutes } from './accounts';
import { analysisRoutes } from './analysis';
import { eventRoutes } from './events';
import { packageRoutes } from './packages';
import { pubRoutes } from './pub';
import { serverRoutes } from './server';
import { serviceAccountRoutes } from './service-accounts';
import { singleSignOnRoutes } from './single-sign-on';
import { trustedPublishingRoutes } from './trusted-publishing';
import { visibilityRoutes } from './visibility';

export const ROUTES: Route[] = [
  ...pubRoutes,
  ...packageRoutes,
  ...visibilityRoutes,
  ...trustedPublishingRoutes,
  ...analysisRoutes,
  ...eventRoutes,
  ...accountRoutes,
  ...serviceAccountRoutes,
  ...singleSignOnRoutes,
  ...serverRoutes,
];
