import type { Route } from '../route';
import { accountRoutes } from './accounts';
import { analysisRoutes } from './analysis';
import { packageRoutes } from './packages';
import { pubRoutes } from './pub';
import { serverRoutes } from './server';
import { singleSignOnRoutes } from './single-sign-on';
import { visibilityRoutes } from './visibility';

export const ROUTES: Route[] = [
  ...pubRoutes,
  ...packageRoutes,
  ...visibilityRoutes,
  ...analysisRoutes,
  ...accountRoutes,
  ...singleSignOnRoutes,
  ...serverRoutes,
];
