import { lazy, Suspense, type ComponentProps, type ReactNode } from 'react';
import type LoadedProse from './prose';
import { Failure, Loading } from './states';

// After an upgrade of the server, a page that was left open asks for a file that is gone.
const Outdated = (): ReactNode => (
  <Failure error={new Error('This part of the console could not be loaded. Reload the page.')} />
);

const Lazy = lazy(() => import('./prose').catch(() => ({ default: Outdated })));

export const Prose = (props: ComponentProps<typeof LoadedProse>): ReactNode => (
  <Suspense fallback={<Loading />}>
    <Lazy {...props} />
  </Suspense>
);
