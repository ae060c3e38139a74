import type { Route } from '../route';
import { accountRoutes } from './accounts';
import { analysisRoutes } from './analysis';
import { packageRoutes } from './packages';
import { pubRoutes } from './pub';
import { serverRoutes } from './server';

export const ROUTES: Route[] = [...pubRoutes, ...packageRoutes, ...analysisRoutes, ...accountRoutes, ...serverRoutes];
