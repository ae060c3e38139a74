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

/** A burst of entries reloads the page's data once. */
const SETTLING_TIME = 500;

/** Reloads what is on the page whenever the log grows: the whole of it, or one package's. */
export function useLiveUpdates(isAllowed: boolean | undefined, name?: string): void {
  const client = useQueryClient();
  useEffect(() => {
    if (!isAllowed) return undefined;
    let timer: number | undefined;
    // The figures are costly, and a text never changes.
    function reload(): void {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        void client.invalidateQueries({
          predicate: ({ queryKey }) => !/\bquery (ServerOverview|VersionText)\b/.test(String(queryKey[0])),
        });
      }, SETTLING_TIME);
    }
    // Without the socket the page still works, and is reloaded when its window gets the focus.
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
