import './styles/base.css';
import './styles/layout.css';
import './styles/components.css';
import './styles/search.css';
import './styles/package.css';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { BASE_PATH } from './api/request';
import { App } from './app';
import { NoticeProvider } from './components/notices';

// Queries are not retried, because the server would refuse them again. They also run while the browser is offline,
// because the server may be on localhost.
const client = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

// After an upgrade, a page that is still open asks for code that the server no longer has.
window.addEventListener('vite:preloadError', () => location.reload());

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={client}>
    <Router base={BASE_PATH}>
      <NoticeProvider>
        <App />
      </NoticeProvider>
    </Router>
  </QueryClientProvider>,
);
