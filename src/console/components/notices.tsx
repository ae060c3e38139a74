import { createContext, use, useEffect, useState, type ReactNode } from 'react';
import { useAction } from '../api/hooks';

interface Notice {
  text: string;
  isFailure?: boolean;
  undo?: () => Promise<unknown>;
}

const SHOWN_FOR = 5000;

const NoticeContext = createContext<(notice: Notice) => void>(() => undefined);

export const useNotify = (): ((notice: Notice) => void) => use(NoticeContext);

/** Shows the latest notice, even after navigation. A failure, or a notice with Undo, stays until it is dismissed. */
export function NoticeProvider({ children }: { children: ReactNode }): ReactNode {
  const [notice, setNotice] = useState<Notice | null>(null);
  const undo = useAction(() =>
    Promise.resolve(notice?.undo?.()).then(
      () => setNotice({ text: 'Undone.' }),
      (error: Error) => setNotice({ text: error.message, isFailure: true }),
    ),
  );
  useEffect(() => {
    if (!notice || notice.undo || notice.isFailure) return undefined;
    const timer = setTimeout(() => setNotice(null), SHOWN_FOR);
    return () => clearTimeout(timer);
  }, [notice]);

  return (
    <NoticeContext value={setNotice}>
      {children}
      <div role="status" className="notices">
        {notice && (
          <div className={`notice ${notice.isFailure ? 'danger' : ''}`}>
            <span>{notice.text}</span>
            {notice.undo && (
              <button disabled={undo.isPending} onClick={() => undo.mutate()}>
                Undo
              </button>
            )}
            <button aria-label="Dismiss" onClick={() => setNotice(null)}>
              ×
            </button>
          </div>
        )}
      </div>
    </NoticeContext>
  );
}
