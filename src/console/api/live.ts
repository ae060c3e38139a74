import { useQueryClient } from '@tanstack/react-query';
import { useEffect } from 'react';
import { graphql } from '../generated';

const AnyActivity = graphql(`
  subscription AnyActivity($package: String) {
    activity(package: $package) {
      cursor
    }
  }
`);

/** Log entries that arrive within this many milliseconds cause only one reload. */
const RELOAD_DELAY = 500;

/** Reloads the page's data whenever the activity log gets an entry. With `name`, only that package's entries count. */
export function useLiveUpdates(isAllowed: boolean | undefined, name?: string): void {
  const client = useQueryClient();
  useEffect(() => {
    if (!isAllowed) return undefined;
    let timer: number | undefined;
    // Some queries are skipped: the server overview is expensive, and texts and the session rarely or never change.
    function reload(): void {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        void client.invalidateQueries({
          predicate: ({ queryKey }) =>
            !/\bquery (ServerOverview|VersionText|ServerInfo|Viewer)\b/.test(String(queryKey[0])),
        });
      }, RELOAD_DELAY);
    }
    // If the socket fails, the page still works, and reloads its data when the user returns to the window.
    const socket = import('./socket').then(({ socketClient }) => {
      const opened = socketClient();
      // Something may have happened while there was no connection.
      opened.on('connected', reload);
      opened.subscribe(
        { query: AnyActivity.toString(), variables: { package: name } },
        { next: reload, error: reload, complete: reload },
      );
      return opened;
    });
    socket.catch(() => undefined);
    return () => {
      clearTimeout(timer);
      timer = 0;
      socket.then((opened) => opened.dispose()).catch(() => undefined);
    };
  }, [isAllowed, name, client]);
}
